const LENGTHS = ['fontSize', 'width', 'radius']
const FONTS = ['fontFamily', 'headingFont', 'codeFont']
const GENERIC_FONT = /^(serif|sans-serif|monospace|cursive|fantasy|math|system-ui)$/i
const FONT_KEYWORD = /^(ui-[\w-]+|-apple-system|BlinkMacSystemFont)$|["'()]/

/** Strings, and `url()` without quotes, inside which brackets and semicolons mean nothing. */
const OPAQUE = /\burl\(\s*[^\s"'()]*\s*\)|"[^"]*"|'[^']*'/gi

/** `headingFont` is `--heading-font`. `undefined` for a key that can name no variable. */
export function variableName(key: string): string | undefined {
  if (!/^[\p{L}\p{N}_-]+$/u.test(key)) return undefined
  const words = key.replace(/^--/, '').replace(/(?<=[\p{Ll}\p{N}])\p{Lu}/gu, '-$&')
  return `--${words.replaceAll('_', '-').toLowerCase()}`
}

/** Whether text is one CSS value, which cannot end its declaration or swallow the next. */
export function isOneValue(value: string): boolean {
  // Escapes may be in strings alone, and never before a quote.
  const bare = value.replace(/\\[\da-f]/gi, '0').replace(OPAQUE, '0')
  if (/[\p{Cc}<]|\\(?![\da-f])/iu.test(value) || /url\((?!\s*0\s*\))/i.test(bare)) return false
  if (value.replace(OPAQUE, '').includes('\\') || /url\(\s*[^\s"')]+["']/i.test(value)) return false
  let rest = bare
  for (let last = ''; last !== rest; )
    [last, rest] = [rest, rest.replace(/\([^()[\]]*\)|\[[^()[\]]*\]/g, '0')]
  return !/[;{}!"']|\/\*/.test(bare) && !/[()[\]]/.test(rest)
}

/** Fills in what people leave out: a unit, the quotes of a font's name, and fonts to fall back on. */
export function completed(key: string, value: string, usual: string | undefined): string {
  if (LENGTHS.includes(key) && /^[\d.]+$/.test(value)) return `${value}px`
  if (!FONTS.includes(key) || value === usual) return value
  const names = /["'(]/.test(value) ? [value] : value.split(',').map((name) => name.trim())
  const quoted = names.map((name) =>
    GENERIC_FONT.test(name) || FONT_KEYWORD.test(name) ? name : `"${name}"`,
  )
  const last = value.split(',').at(-1)?.trim() ?? ''
  return [...quoted, ...(GENERIC_FONT.test(last) ? [] : [usual])].join(', ')
}
