import { type Ctx, unlessBroken } from '../graph/context.ts'
import { metaStep } from '../pages/steps.ts'
import { STAGES } from '../paths/page-ids.ts'
import { allGroups, membersOf } from '../sources/groups.ts'
import { generatedStep, pageStep } from '../upward.ts'
import { copiesIn } from './copies.ts'
import { gather, type Shown } from './shown.ts'
import { charactersStep, copiedHtmlStep } from './steps.ts'

const HTML = /\.x?html?$/i

/** For each selector, the characters of one group of pages, or with no argument those of the site. */
export function run(ctx: Ctx, group: string): Record<string, string> {
  return gather(group ? shownByGroup(ctx, group) : shownBySite(ctx))
}

function shownByGroup(ctx: Ctx, group: string): Shown[] {
  const ids = membersOf(ctx, group)
  const pages = ctx.all(pageStep, ids).flatMap((shown) => shown ?? [])
  const plain = ids.filter(
    (id) => HTML.test(id) && unlessBroken(() => ctx.field(metaStep, id, 'copyTo')),
  )
  const copies = group.startsWith('file/') ? copiesIn(ctx, group, HTML) : []
  return [...pages, ...shownByCopies(ctx, [...plain, ...copies])]
}

function shownBySite(ctx: Ctx): Shown[] {
  return [
    ...ctx.all(charactersStep, allGroups(ctx)).flatMap((group) => Object.entries(group ?? {})),
    ...STAGES.flatMap((stage) => ctx.field(generatedStep, stage, 'shown')),
    ...shownByCopies(ctx, copiesIn(ctx, undefined, HTML)),
  ]
}

function shownByCopies(ctx: Ctx, files: string[]): Shown[] {
  return ctx.all(copiedHtmlStep, files).flatMap((shown) => shown ?? [])
}
