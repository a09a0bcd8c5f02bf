import type { Place } from '../../engine/index.ts'
import type { Clash } from '../links/routes.ts'
import { reportError } from '../sources/report.ts'
import type { Ctx } from '../step.ts'
import { listOf, placeOfKey } from './fields.ts'
import { describePage, fileOfPage } from './ids.ts'
import { outputFor } from './paths.ts'
import { emitRedirect } from './redirect.ts'

/** A redirect page at each of a page's old addresses. */
export function run(ctx: Ctx, id: string): void {
  ctx.origin = fileOfPage(id)
  const url = ctx.field<string>('meta', id, ['fields', 'url']) ?? ''
  for (const path of ctx.field<string[]>('meta', id, ['entry', 'aliases']) ?? []) {
    const clash = ctx.field<Clash>('routes', '', ['clashes', path])
    if (!clash || (clash.isAlias && clash.holder === id)) emitRedirect(ctx, path, url)
    else reportClash(ctx, id, path, clash)
  }
}

function reportClash(ctx: Ctx, id: string, path: string, { holder, isAlias }: Clash): void {
  const { written, ...place } = aliasAt(ctx, id, path)
  const other = isAlias && aliasAt(ctx, holder, path)
  const rival = other
    ? `the alias "${other.written}" at ${other.file}${other.line ? `:${other.line}` : ''}`
    : describePage(holder)
  reportError(ctx, `the alias "${written}" has the same address as ${rival}`, {
    ...place,
    hint: isAlias ? 'Remove one of the two aliases.' : 'Remove the alias, or move the other.',
  })
}

function aliasAt(ctx: Ctx, id: string, path: string): Place & { written?: string } {
  const aliases = listOf('aliases', ctx.field('meta', id, ['fields', 'aliases']))
  const written = aliases.find((alias) => outputFor(alias) === path)
  return { written, ...placeOfKey(ctx, id, 'aliases', written) }
}
