import { placeOfKey } from '../pages/fields.ts'
import type { Ctx } from '../step.ts'
import { type Compiled, compile } from './compile.ts'

/** A template in an index page's `cascade`. It gives text, so nothing is escaped. */
export function run(ctx: Ctx, arg: string): Compiled {
  const [text, file] = JSON.parse(arg) as [string, string]
  return compile(
    ctx,
    text,
    { file, line: placeOfKey(ctx, file, 'cascade').line ?? 1 },
    { noEscape: true },
  )
}
