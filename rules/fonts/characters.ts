import { allGroups, membersOf } from '../sources/groups.ts'
import { type Ctx, unlessBroken } from '../step.ts'
import { copiesIn } from './copies.ts'
import { gather, type Shown } from './shown.ts'

const HTML = /\.x?html?$/i

/** For each selector, the characters of one group of pages, or with no argument those of the site. */
export function run(ctx: Ctx, group: string): Record<string, string> {
  return gather(group ? shownByGroup(ctx, group) : shownBySite(ctx))
}

function shownByGroup(ctx: Ctx, group: string): Shown[] {
  const ids = membersOf(ctx, group)
  const pages = ctx.all('page', ids).flatMap((shown) => shown ?? [])
  const plain = ids.filter(
    (id) => HTML.test(id) && unlessBroken(() => ctx.field('meta', id, 'copyTo')),
  )
  const copies = group.startsWith('file/') ? copiesIn(ctx, group, HTML) : []
  return [...pages, ...shownByCopies(ctx, [...plain, ...copies])]
}

function shownBySite(ctx: Ctx): Shown[] {
  return [
    ...ctx.all('characters', allGroups(ctx)).flatMap((group) => Object.entries(group ?? {})),
    ...['early', 'late'].flatMap((stage) => ctx.field('made', stage, 'shown')),
    ...shownByCopies(ctx, copiesIn(ctx, undefined, HTML)),
  ]
}

function shownByCopies(ctx: Ctx, files: string[]): Shown[] {
  return ctx.all('copied-html', files).flatMap((shown) => shown ?? [])
}
