import type { Ctx } from '../step.ts'
import { pack } from './files/postings.js'
import { emitPart } from './outputs.ts'

/** Writes one bucket of one group's terms. The argument is the two numbers, with a hyphen. */
export function run(ctx: Ctx, arg: string): void {
  const [group = '', bucket = ''] = arg.split('-')
  const entries = ctx.field<string>('search-group', group, [bucket])
  const terms = new Map<string, string>()
  for (const entry of entries ? entries.split(' ') : []) {
    const mark = entry.indexOf('!')
    const term = entry.slice(0, mark)
    terms.set(term, (terms.get(term) ?? '') + entry.slice(mark + 1))
  }
  emitPart(ctx, `terms-${arg}`, pack(terms))
}
