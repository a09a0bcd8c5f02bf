import type { OptionsOf } from '../catalog.ts'
import { tagEvents } from '../events.ts'
import { rewriteProse, textEvents } from '../prose.ts'
import type { SyntaxFeature } from '../rendering.ts'

type SymbolKind = keyof OptionsOf<'smartsymbols'>

const VULGAR = '¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞'
const FRACTIONS = new Map(
  Array.from(VULGAR, (one) => [one.normalize('NFKD').replace('⁄', '/'), one]),
)
const ORDINAL = /(?<=\b\d+)(st|nd|rd|th)\b/

const SYMBOLS: [SymbolKind, RegExp, (typed: string) => string | undefined][] = [
  ['trademark', /\(tm\)/g, () => '™'],
  ['copyright', /\(c\)/g, () => '©'],
  ['registered', /\(r\)/g, () => '®'],
  ['care_of', /\bc\/o\b/g, () => '℅'],
  ['plusminus', /\+\/-/g, () => '±'],
  ['notequal', /=\/=/g, () => '≠'],
  ['arrows', /<-->/g, () => '↔'],
  ['arrows', /(?<!-)-->/g, () => '→'],
  ['arrows', /<--(?!-)/g, () => '←'],
  ['fractions', /(?<![\d/])\d\/\d(?![\d/])/g, (typed) => FRACTIONS.get(typed)],
]

/** `(c)`, `-->`, `1/2` and the like, as single characters. */
export function symbols(options: OptionsOf<'smartsymbols'>): SyntaxFeature {
  const chosen = SYMBOLS.filter(([kind]) => options[kind])
  return {
    transform: (events) =>
      rewriteProse(events, ({ text, near }) => {
        const written = chosen.reduce(
          (done, [, pattern, symbolOf]) => done.replace(pattern, (one) => symbolOf(one) ?? one),
          text,
        )
        const parts = options.ordinal_numbers ? written.split(ORDINAL) : [written]
        if (parts[0] === text) return undefined
        return parts.flatMap((part, at) =>
          at % 2 === 0
            ? textEvents(part, near)
            : [
                ...tagEvents('<sup>', near),
                ...textEvents(part, near),
                ...tagEvents('</sup>', near),
              ],
        )
      }),
  }
}
