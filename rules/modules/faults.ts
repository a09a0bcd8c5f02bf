import {
  FailedInput,
  INTERRUPTED,
  isSystemFault,
  type Place,
  Problem,
} from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { MODULE_MARK } from './evaluate.ts'
import { moduleStep } from './steps.ts'

const FRAME = new RegExp(`${MODULE_MARK}([^\\s:()]+):(\\d+):(\\d+)`, 'g')

/** Turns what a site's code threw into an error at the file and line that threw it. */
export function explain(ctx: Ctx, error: unknown, subject?: string): unknown {
  const own = error instanceof Problem ? error.place : {}
  if (error === INTERRUPTED || error instanceof FailedInput || own.file || own.line) return error
  if (isSystemFault(error)) ctx.distrust()
  const { message = String(error), stack = '' } = (error ?? {}) as Partial<Error>
  const place = placeIn(ctx, stack)
  const hint =
    own.hint ??
    (subject && subject !== place?.file ? `It happened while building ${subject}.` : undefined)
  return new Problem(message, { ...place, hint })
}

/** The innermost frame that is in the site's own code or its theme's, and not in a package that those import. */
function placeIn(ctx: Ctx, stack: string): Place | undefined {
  const { SourceMap } = process.getBuiltinModule('node:module')
  for (const [, name = '', line, column] of stack.matchAll(FRAME)) {
    const { map, cuts } = ctx.get(moduleStep, decodeURIComponent(name))
    let inMap = Number(column) - 1
    for (const [at, start, length] of cuts)
      if (at === Number(line) - 1 && start <= inMap) inMap += length
    const entry = new SourceMap(JSON.parse(map)).findEntry(Number(line) - 1, inMap)
    if (!('originalSource' in entry) || /<stdin>|^proxy:/.test(entry.originalSource)) continue
    const home = packageIn(entry.originalSource)
    if (home && home !== packageIn(decodeURIComponent(name))) continue
    return { file: decodeURI(entry.originalSource), line: entry.originalLine + 1 }
  }
  return undefined
}

function packageIn(file: string): string | undefined {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1]
}
