const COMMENT = /<!--.*?(?:-->|$)/.source
const CODE =
  /(?<=>)(?<=<(?:script|style)\b[^<>]*>)(?<!\/\/>)(?!<\/(?:script|style)).+?(?=<\/(?:script|style)|$)/
    .source
const CLOSING = /<\/([a-z][\w:-]*)[.#][^\s<>]*>/.source
const OPENING = /<([a-z][\w:-]*)([.#][^\s<>/"'=]*)?(?=[\s/>])((?:"[^"]*"|'[^']*'|[^<>"'])*)>/.source
const TOKEN = new RegExp([CODE, COMMENT, CLOSING, OPENING].join('|'), 'gis')
const MARK = /([.#])((?:\$\{[^{}]*\}|[^.#])+)/g
const ATTRIBUTE = /([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i

/** Writes out `<div.a#b>` and `<span//>`. Every line stays where it was. */
export function expandShorthand(text: string): string {
  return text.replace(TOKEN, (token, closed?: string, name?: string, marks = '', rest = '') => {
    if (name === undefined) return closed ? `</${closed}>` : token
    const isEmpty = rest.endsWith('//')
    const opening = `<${name}${attributes(marks, isEmpty ? rest.replace(/ *\/\/$/, '') : rest)}>`
    return isEmpty && !VOID.test(name) ? `${opening}</${name}>` : opening
  })
}

function attributes(marks: string, written: string): string {
  const found = [...marks.matchAll(MARK)]
  let classes = found.flatMap(([, sign, name]) => (sign === '.' ? [name] : [])).join(' ')
  const id = found.findLast(([, sign]) => sign === '#')?.[2]
  const rest = written.replace(ATTRIBUTE, (attribute, name, double, single, bare) => {
    const value = (double ?? single ?? bare).replaceAll('"', '&quot;')
    if (classes && name.toLowerCase() === 'class') {
      const joined = `class="${classes} ${value}"`
      classes = ''
      return joined
    }
    // Without quotes, a space in a variable's value would start another attribute.
    return bare?.includes('${') ? `${name}="${value}"` : attribute
  })
  return `${classes && ` class="${classes}"`}${id ? ` id="${id}"` : ''}${rest}`
}
