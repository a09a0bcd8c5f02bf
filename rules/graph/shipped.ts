import fs from 'node:fs'
import { SHIPPED } from '../package.ts'
import type { Ctx } from './context.ts'

/** A file of sitegraph's own, such as `theme/files/base.hbs`, tracked like its code. */
export function readShipped(ctx: Ctx, file: string): string | undefined {
  if (!ctx.input(`shipped:${file}`)) return undefined
  return fs.readFileSync(`${SHIPPED}/${file}`, 'utf8')
}
