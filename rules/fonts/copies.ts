import type { Copy } from '../sources/rule.ts'
import type { Ctx } from '../step.ts'
import { decode } from '../text/encodings.ts'

/** The files that are published as they are, in one group of sources or else in assets/. */
export function copiesIn(ctx: Ctx, group: string | undefined, name: RegExp): string[] {
  const files = group
    ? (ctx.field<Copy[]>('sources', '', ['copies', group]) ?? []).map(([file]) => file)
    : ctx.field('asset-files', '', 'copies')
  return files.filter((file) => name.test(file))
}

/** A copy is published in any encoding and at any size, so reading it warns of neither. */
export function textOfCopy(ctx: Ctx, file: string): string {
  return decode(ctx.readBytes(file) ?? Buffer.of()).text
}
