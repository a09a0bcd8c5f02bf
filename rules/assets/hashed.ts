import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { shortHash } from '../text/short-hash.ts'

export function isHashing(ctx: Ctx): boolean {
  return ctx.field(steps.settings, 'assets', 'hash') === true
}

export function withHash(output: string, content: string): string {
  return output.replace(/(\.[^./]+)?$/, (extension) => `.${shortHash(content)}${extension}`)
}
