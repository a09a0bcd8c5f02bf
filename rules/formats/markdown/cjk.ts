// Where Chinese, Japanese and Korean need other rules than CommonMark's. Only a text that matches
// these patterns can depend on its language.

export const CJK_LANGUAGES: RegExp = /^(ja|ko|zh|cmn|yue|hak|nan|wuu|lzh)(?![a-z])/i
/** Korean puts spaces between its words. */
export const UNSPACED_LANGUAGES: RegExp = new RegExp(`(?!ko)${CJK_LANGUAGES.source}`, 'i')

/** For a character class: radicals, punctuation, kana, ideographs and full-width forms. */
export const UNSPACED =
  '\\u2e80-\\u312f\\u3190-\\u9fff\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff01-\\uff9f\\uffe0-\\uffe6\\u{20000}-\\u{3ffff}'
/** Punctuation that is full-width beside such a character, and narrow in other text. */
export const SHARED_PUNCTUATION = '“”‘’…—'

const CJK = `[${UNSPACED}\\p{sc=Hangul}]`
/** Much quicker to search for than those characters alone. */
const MAY_HAVE_CJK = /[\u1100-\u11ff\u2e80-\uffff]/
const HAS_CJK = new RegExp(CJK, 'u')
const JOINABLE = UNSPACED + SHARED_PUNCTUATION

/** From the start of a run of emphasis or strikethrough marks that touches a CJK character. */
export const MARKS_BESIDE_CJK: RegExp = new RegExp(
  `[*_~](?:(?<=${CJK}\\p{VS}?.)|[*_~]{0,9}${CJK})`,
  'u',
)
export const ADJOINING_CJK_LINES: RegExp = new RegExp(
  `^[^\\n${JOINABLE}]*[${JOINABLE}][^\\n]*\\n[^\\n]*[${JOINABLE}]`,
  'mu',
)

export function dependsOnLanguage(text: string): boolean {
  if (!MAY_HAVE_CJK.test(text) || !HAS_CJK.test(text)) return false
  return MARKS_BESIDE_CJK.test(text) || ADJOINING_CJK_LINES.test(text)
}
