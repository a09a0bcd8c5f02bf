import type { Ctx } from '../step.ts'
import { pack } from './files/postings.js'
import { emitPart } from './outputs.ts'

/** Writes one bucket of one group's terms. The argument is the two numbers, with a hyphen. */
export function run(ctx: Ctx, arg: string): void {
  const [group = '', bucket = ''] = arg.split('-')
  const chunks = ctx.field<string[]>('search-plan', '', ['groups', group]) ?? []
  const lists = chunks.map((chunk) => ctx.field<string>('search-chunk', chunk, [bucket]))
  const terms = new Map<string, string>()
  for (const entry of lists.flatMap((list) => (list ? list.split(' ') : []))) {
    const mark = entry.indexOf('!')
    const term = entry.slice(0, mark)
    terms.set(term, (terms.get(term) ?? '') + entry.slice(mark + 1))
  }
  emitPart(ctx, `terms-${arg}`, pack(terms))
}
