import type { Construct, Handle, TokenizeContext } from 'micromark-util-types'
import type { OptionsOf } from '../catalog.ts'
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

export function tables({ use_align_attribute }: OptionsOf<'tables'>): Feature {
  const html = gfmHandlers(/^(table|codeTextData$)/)
  return {
    syntax: { flow: { null: tableWhereLikely } },
    native: { alignment: use_align_attribute ? (side) => ` align="${side}"` : alignmentStyle },
    html: use_align_attribute
      ? html
      : { enter: withStyles(html.enter), exit: withStyles(html.exit) },
  }
}

function alignmentStyle(side: string): string {
  return ` style="text-align: ${side};"`
}

/** The same handlers, writing a style where they would write `align`. */
function withStyles(handlers: object = {}): Record<string, Handle> {
  const restyled = (handle: Handle): Handle =>
    function (token) {
      const tag = (html: string): undefined =>
        this.tag(html.replace(/ align="(\w+)"/, alignmentStyle('$1')))
      return handle.call({ ...this, tag }, token)
    }
  return Object.fromEntries(Object.entries(handlers).map(([type, each]) => [type, restyled(each)]))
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
