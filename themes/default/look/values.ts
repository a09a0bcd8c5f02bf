const LENGTHS = ['fontSize', 'width', 'radius']
const FONTS = ['fontFamily', 'headingFont', 'codeFont']
const GENERIC_FONT = /^(serif|sans-serif|monospace|cursive|fantasy|math|system-ui)$/i
const FONT_KEYWORD = /^(ui-[\w-]+|-apple-system|BlinkMacSystemFont)$|["'()]/

/** A string, with no escapes but numbers, or a `url()` without quotes. Brackets in it are text. */
const OPAQUE = /(?<![^\s,(])url\( *[^\s"'()\\]* *\)|(["'])(?:(?!\1)[^\\]|\\[\da-f])*\1/gi
/** What ends a declaration, or changes how the text after it is read. */
const UNRULY = /[;{}!"'\\]|\/\*|url\((?! *¤ *\))/i
const BRACKETS = /\([^()[\]]*\)|\[[^()[\]]*\]/

/** `headingFont` is `--heading-font`. `undefined` for a key that can name no variable. */
export function variableName(key: string): string | undefined {
  if (!/^[\p{L}\p{N}_-]+$/u.test(key)) return undefined
  const words = key.replace(/^--/, '').replace(/(?<=[\p{Ll}\p{N}])\p{Lu}/gu, '-$&')
  return `--${words.replaceAll('_', '-').toLowerCase()}`
}

/** Whether text is one CSS value, which cannot end its declaration or swallow the next. */
export function isOneValue(value: string): boolean {
  let bare = value.replace(OPAQUE, '¤')
  if (/\p{Cc}/u.test(value) || UNRULY.test(bare)) return false
  while (BRACKETS.test(bare)) bare = bare.replace(BRACKETS, '¤')
  return !/[()[\]]/.test(bare)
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
