import { markdownLineEnding } from 'micromark-util-character'
import type { Construct, State, TokenizeContext } from 'micromark-util-types'
import { parse } from 'yaml'
import { isMapping } from '../../../text/values.ts'
import type { OptionsOf } from '../catalog.ts'
import {
  codeOf,
  lineEnd,
  nextLineBelongs,
  restOfLine,
  take,
  takeLineEnding,
} from '../constructs.ts'
import type { SyntaxFeature } from '../rendering.ts'
import { replacing } from '../stretch.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    jsonLd: 'jsonLd'
    jsonLdLine: 'jsonLdLine'
  }
}

const FENCE = /^---[ \t]*$/
const TYPE_OR_ID = /^["']?@(type|id)["']?[ \t]*:/m
/** YAML reserves `@`, but nobody expects to quote these keys. */
const BARE_KEYWORD = /^([ \t]*(?:- +)*)(@\w+)(?=[ \t]*:)/gm

/** A YAML mapping between two `---` lines, with an `@type` or `@id`, becomes a JSON-LD script. */
export function jsonld(options: OptionsOf<'jsonld'>): SyntaxFeature {
  const block: Construct = {
    name: 'jsonLd',
    concrete: true,
    tokenize(effects, ok, nok) {
      const lines = FENCE.test(restOfLine(this)) ? linesToFence(this) : undefined
      const json = lines && jsonOf(lines.join('\n'), options.context, this)
      if (!lines || !json) return nok
      if (this.interrupt) return ok
      const lastLine = this.now().line + lines.length + 1
      effects.enter('jsonLd', { _html: `<script type="application/ld+json">${json}</script>` })
      const done: State = (code) => {
        effects.exit('jsonLd')
        return ok(code)
      }
      const step: State = (code) => {
        if (code === null) return done(code)
        if (!markdownLineEnding(code)) return take(effects, 'jsonLdLine', Infinity, step)(code)
        if (this.now().line === lastLine) return done(code)
        return effects.check(nextLineBelongs, takeLineEnding(effects, step), done)(code)
      }
      return step
    },
  }
  return {
    syntax: { flow: { [codeOf('-')]: block } },
    html: replacing('jsonLd', function (token) {
      this.lineEndingIfNeeded()
      this.tag(token._html as string)
    }),
  }
}

/** The lines up to the closing fence, without the prefixes of the containers around them. */
function linesToFence(context: TokenizeContext): string[] | undefined {
  const { source } = context.parser.rendering
  const { offset, column } = context.now()
  const lines: string[] = []
  for (let at = lineEnd(source, offset) + 1; at < source.length; at = lineEnd(source, at) + 1) {
    const line = source.slice(at, lineEnd(source, at))
    if (!/^[ \t>]*$/.test(line.slice(0, column - 1))) return undefined
    if (FENCE.test(line.slice(column - 1))) return lines
    lines.push(line.slice(column - 1))
  }
  return undefined
}

function jsonOf(
  yaml: string,
  defaultContext: unknown,
  context: TokenizeContext,
): string | undefined {
  if (!TYPE_OR_ID.test(yaml)) return undefined
  try {
    const data: unknown = parse(yaml.replace(BARE_KEYWORD, '$1"$2"'), { logLevel: 'error' })
    if (!isMapping(data) || !('@type' in data || '@id' in data)) return undefined
    const withContext = defaultContext === '' ? data : { '@context': defaultContext, ...data }
    return JSON.stringify(withContext).replaceAll('<', '\\u003c')
  } catch (error) {
    const [reason] = (error as Error).message.split(/ at line |\n/)
    context.parser.rendering.warn(
      context.now().line,
      `this JSON-LD block is not valid YAML: ${reason}`,
      'It is shown as text until that is fixed.',
    )
    return undefined
  }
}
