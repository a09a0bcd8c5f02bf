import { stemOf } from '../paths/paths.ts'

/** What a name such as `Inter-SemiBoldItalic.ttf` says of its font. */
interface NamedFace {
  family: string
  weight?: number
  isItalic: boolean
}

const WEIGHTS: Record<string, number> = {
  thin: 100,
  extralight: 200,
  ultralight: 200,
  light: 300,
  medium: 500,
  semibold: 600,
  demibold: 600,
  bold: 700,
  extrabold: 800,
  ultrabold: 800,
  black: 900,
  heavy: 900,
}

const AXES = /\[.*\]$|[-_ ]?VariableFont.*$/i
const STYLE = new RegExp(
  `[-_ ](?=\\w)(?:(${Object.keys(WEIGHTS).join('|')}|[1-9]00)|regular)?[-_ ]?(?:(italic|oblique)|normal)?$`,
  'i',
)

export function readName(file: string): NamedFace {
  const stem = stemOf(file).normalize()
  const name = stem.replace(AXES, '').replace(/(extra|ultra|semi|demi)[-_ ](?=bold|light)/i, '$1')
  const [suffix = '', word = '', italic] = STYLE.exec(name) ?? []
  return {
    family: name.slice(0, name.length - suffix.length) || stem,
    weight: WEIGHTS[word.toLowerCase()] ?? (Number(word) || undefined),
    isItalic: italic !== undefined,
  }
}
