import type { Ctx } from '../graph/context.ts'
import { placeOfKey } from '../pages/fields.ts'
import { type Compiled, compile } from './compile.ts'

/** A template in an index page's `cascade`. It gives text, so nothing is escaped. */
export function run(ctx: Ctx, [text, file]: [string, string]): Compiled {
  return compile(
    ctx,
    text,
    { file, line: placeOfKey(ctx, file, 'cascade').line ?? 1 },
    { noEscape: true },
  )
}
