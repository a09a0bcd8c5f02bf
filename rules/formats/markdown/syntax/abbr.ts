import { decodeHTMLStrict } from 'entities/decode'
import type { Construct, Event, State } from 'micromark-util-types'
import { literalPattern } from '../../../text/compare.ts'
import type { OptionsOf } from '../catalog.ts'
import {
  codeOf,
  matchHere,
  nextLineBelongs,
  restOfLine,
  take,
  takeLineEnding,
} from '../constructs.ts'
import { tagEvents } from '../events.ts'
import { endSilentBlock } from '../handlers.ts'
import { escapeText } from '../html-text.ts'
import { rewriteProse, textEvents } from '../prose.ts'
import type { SyntaxFeature } from '../rendering.ts'
import { replacing } from '../stretch.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    abbreviationDefinition: 'abbreviationDefinition'
    abbreviationText: 'abbreviationText'
  }
}

const DEFINITION = /^\*\[([^\]\s][^\]]*)\] ?:\s*(\S.*)$/
/** Scripts that put no space between words have no word boundary to wait for. */
const WORD_CHARACTER = '(?![\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー])[\\p{L}\\p{M}\\p{N}_]'

/** The line below is no title if it could start a block of its own. */
const TITLE_BELOW = /\*\[[^\]\s][^\]\n]*\] ?:[ \t]*\n[ \t>]*(?!\d+[.)]\s)[\p{L}\p{N}\p{Pi}"'(.&]/uy

/** The title is the rest of the line, or else the line below it. */
const definition: Construct = {
  name: 'abbreviationDefinition',
  tokenize(effects, ok, nok) {
    const isOneLine = DEFINITION.test(restOfLine(this))
    if (!isOneLine && !matchHere(TITLE_BELOW, this)) return nok
    if (this.interrupt) return ok
    effects.enter('abbreviationDefinition')
    const line = (next: State): State => take(effects, 'abbreviationText', Infinity, next)
    const done: State = (code) => {
      effects.exit('abbreviationDefinition')
      return ok(code)
    }
    if (isOneLine) return line(done)
    return line(effects.check(nextLineBelongs, takeLineEnding(effects, line(done)), nok))
  },
}

/** `*[HTML]: Hyper Text Markup Language` explains each `HTML` of the page. */
export const abbr = ({ glossary }: OptionsOf<'abbr'>): SyntaxFeature => ({
  syntax: { flow: { [codeOf('*')]: definition } },
  html: replacing('abbreviationDefinition', function () {
    endSilentBlock(this)
  }),
  transform(events) {
    const titles = titlesOf(events, glossary)
    if (titles.size === 0) return events
    const longestFirst = [...titles.keys()].sort((a, b) => b.length - a.length)
    const terms = longestFirst.map(literalPattern).join('|')
    const wholeWord = new RegExp(`(?<!${WORD_CHARACTER})(${terms})(?!${WORD_CHARACTER})`, 'u')
    return rewriteProse(events, ({ text, near }) => {
      const pieces = text.split(wholeWord)
      if (pieces.length === 1) return undefined
      return pieces.flatMap((piece, index) => {
        if (index % 2 === 0) return piece ? textEvents(piece, near) : []
        const open = `<abbr title="${escapeText(titles.get(piece) as string)}">`
        return [...tagEvents(open, near), ...textEvents(piece, near), ...tagEvents('</abbr>', near)]
      })
    })
  },
})

function titlesOf(events: Event[], glossary: Record<string, string>): Map<string, string> {
  const titles = new Map(Object.entries(glossary).filter(([term, title]) => term && title))
  for (const [kind, token, context] of events) {
    if (kind === 'exit' || token.type !== 'abbreviationDefinition') continue
    const [, term = '', title = ''] = DEFINITION.exec(context.sliceSerialize(token)) ?? []
    if (/^(''|"")$/.test(title.trim())) titles.delete(term.trim())
    else if (term) titles.set(term.trim(), decodeHTMLStrict(title.trim()))
  }
  return titles
}
