import type { Code, Definition, Html, RootContent } from 'mdast'
import type { Lane } from '../dialect.ts'
import { append } from '../events.ts'
import { endOf, isIndentedCode, lineOf, startOf } from './nodes.ts'
import { Survey } from './survey.ts'

/** Top-level blocks that one parser reads, with the blank lines after them. */
export interface Stretch {
  isNative: boolean
  blocks: RootContent[]
  start: number
  end: number
  line: number
  code: Code[]
  rawHtml: Html[]
}

/** Cuts a text into stretches for each parser, unless micromark must have the whole of it. */
export function stretchesOf(
  blocks: RootContent[],
  source: string,
  { triggers }: Lane,
): { stretches: Stretch[]; definitions: Definition[] } | undefined {
  const survey = new Survey(source)
  const units = unitsOf(blocks, source)
  for (const unit of units) unit.isNative = survey.isPlain(unit)
  if (!survey.areDefinitionsPlain) return undefined
  const matches = triggers.flatMap(({ pattern, reach }) => {
    let at = 0
    return Array.from(survey.matchesOf(pattern), ({ offset, isInCode }) => {
      while (offset >= (units[at]?.end ?? Infinity)) at++
      return { unit: units[at], isInCode, reach }
    })
  })
  for (const { unit, isInCode } of matches) if (unit && !isInCode) unit.isNative = false
  // In a block that is in doubt, what satteri took for code may be none.
  if (matches.some(({ unit, reach }) => reach === 'text' && !unit?.isNative)) return undefined

  const stretches: Stretch[] = []
  for (const [at, unit] of units.entries()) {
    // A definition takes the paragraph above it for its term.
    if (source[unit.end] === ':' && units[at + 1]?.isNative === false) unit.isNative = false
    const last = stretches.at(-1)
    if (last?.isNative !== unit.isNative) stretches.push(unit)
    else {
      last.end = unit.end
      append(last.blocks, unit.blocks)
      append(last.code, unit.code)
      append(last.rawHtml, unit.rawHtml)
    }
  }
  return { stretches, definitions: survey.definitions }
}

/** A unit starts at the margin after a blank line, where no extension goes on with the block above. */
function unitsOf(blocks: RootContent[], source: string): Stretch[] {
  const units: Stretch[] = []
  for (const block of blocks) {
    const start = startOf(block)
    const last = units.at(-1)
    const above = last?.blocks.at(-1)
    const isApart =
      source[start - 1] === '\n' && source[start - 2] === '\n' && /\S/.test(source.charAt(start))
    if (last && above && !(isApart && endOf(above) < start - 1 && !isIndentedCode(above, source)))
      last.blocks.push(block)
    else {
      if (last) last.end = start
      const place = last ? { start, line: lineOf(block) } : { start: 0, line: 1 }
      units.push({
        isNative: true,
        blocks: [block],
        end: source.length,
        code: [],
        rawHtml: [],
        ...place,
      })
    }
  }
  return units
}
