import { type DomElement, type DomNode, hasClass, isElement, textContent } from './dom.ts'
import { escapeCode } from './escape.ts'

const COLOURS: [classes: RegExp, colour: string][] = [
  [/hljs-(comment|quote|meta)|linenos/, 'comment'],
  [/hljs-(keyword|literal|built_in|type|name|selector-tag|deletion)/, 'keyword'],
  [/hljs-(string|regexp|addition)/, 'string'],
  [/hljs-(number|attr|title|section|variable)/, 'name'],
]

/** Each line is escaped and set by itself, because `verbatim` cannot stand in a note or a table. */
export function codeBlock(pre: DomElement): string {
  const lines = ['']
  let column = 0
  const add = (text: string, colour?: string): void => {
    for (const [at, line] of text.split('\n').entries()) {
      if (at > 0) {
        lines.push('')
        column = 0
      }
      const spaced = line
        .split('\t')
        .reduce((done, next) => done + ' '.repeat(4 - ((column + done.length) % 4)) + next)
      column += spaced.length
      const code = escapeCode(spaced)
      lines[lines.length - 1] += colour && code ? `\\textcolor{code${colour}}{${code}}` : code
    }
  }
  const visit = (node: DomNode, colour?: string): void => {
    if (node.type === 'text') add(node.data, colour)
    if (!isElement(node)) return
    if (node.name === 'br') add('\n')
    const own = COLOURS.find(([classes]) => classes.test(node.attribs.class ?? ''))?.[1]
    if (hasClass(node, 'annotation')) add(`(${textContent(node)})`, 'comment')
    else for (const child of node.children) visit(child, own ?? colour)
  }
  visit(pre)
  if (lines.at(-1) === '') lines.pop()
  return codeLines(lines)
}

/** The lines are LaTeX already. */
export function codeLines(lines: string[]): string {
  return `\\begin{codeblock}\n${lines.map((line) => `\\codeline{${line}}\n`).join('')}\\end{codeblock}`
}
