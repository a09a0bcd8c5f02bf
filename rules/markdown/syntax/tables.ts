import type { Construct, TokenizeContext } from 'micromark-util-types'
import { lineEnd } from '../constructs.ts'
import { skipSpacing } from '../events.ts'
import type { Feature } from '../rendering.ts'
import { gfmConstruct, gfmHandlers } from './gfm.ts'

/** With the prefixes of any containers. */
const DELIMITER_ROW = /^[ \t>]*(?:\|[ \t]*)?(?::?-+:?[ \t]*(?:\|[ \t]*|$))+$/

const table = gfmConstruct('table')

/** GFM reads every line of every paragraph as a head row first. A look at the next line saves that. */
const tableWhereLikely: Construct = {
  ...table,
  tokenize(effects, ok, nok) {
    return followsRow(this) || precedesDelimiterRow(this)
      ? table.tokenize.call(this, effects, ok, nok)
      : nok
  },
}

export const tables: Feature = {
  syntax: { flow: { null: tableWhereLikely } },
  html: gfmHandlers(/^(table|codeTextData$)/),
}

function followsRow(context: TokenizeContext): boolean {
  const { events } = context
  const above = events[skipSpacing(events, events.length - 1, -1)]?.[1]
  const isRow = above?.type === 'tableHead' || above?.type === 'tableRow'
  return isRow && above.end.line === context.now().line - 1
}

function precedesDelimiterRow(context: TokenizeContext): boolean {
  const { source } = context.parser.rendering
  const start = lineEnd(source, context.now().offset) + 1
  const line = source.slice(start, lineEnd(source, start))
  return /[|:]/.test(line) && DELIMITER_ROW.test(line)
}
