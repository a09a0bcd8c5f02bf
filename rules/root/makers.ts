// Which step makes which output, as far as that can be told without running them.

import { assetOutputs } from '../assets/addresses.ts'
import { feedOutputs, feedPaths } from '../feeds/links.ts'
import { type Ctx, unlessBroken } from '../graph/context.ts'
import { argOf } from '../graph/keys.ts'
import { laterListPages, pathOfList } from '../lists/addresses.ts'
import { derivedPath } from '../pages/derived.ts'
import { pathOfPage, readPublished } from '../pages/published.ts'
import { fileOfPage, kindOfPage } from '../paths/page-ids.ts'
import { joinPath } from '../paths/paths.ts'
import { countListPages } from '../render/list-pages.ts'
import { SEARCH_SCRIPT } from '../search/outputs.ts'
import { setting } from '../settings/read.ts'
import { editionsOf } from '../sources/editions.ts'
import { emittedByCode } from '../sources/generated.ts'
import { groupOf, membersOf } from '../sources/groups.ts'
import * as steps from '../steps.ts'
import { SCRIPT, STYLESHEET } from '../theme/outputs.ts'
import { needCopy } from './copies.ts'

export interface Maker {
  path: string
  source?: string
  /** Adds the step to the build. */
  need(): void
}

export function makersOf(ctx: Ctx): Maker[] {
  return [pageMakers, copyMakers, otherMakers].flatMap(
    (list) => unlessBroken(() => list(ctx)) ?? [],
  )
}

/** These are apart, because to know them every list must be put in order. */
export function laterListMakers(ctx: Ctx): Maker[] {
  return laterListPages(ctx).map(([path, id, number]) => pageMaker(ctx, path, id, number))
}

/** The page that made a path before, if it still does. It spares a look at the whole site. */
export function makerAsBefore(ctx: Ctx, path: string, key = ':'): Maker | undefined {
  const [id, number] = argOf(steps.list, key) ?? [argOf(steps.page, key), 1]
  if (id === undefined || !membersOf(ctx, groupOf(id)).includes(id)) return undefined
  const isThere = (): boolean =>
    pathOfPage(ctx, id) !== undefined &&
    pathOfList(ctx, id, number) === path &&
    (number === 1 || number <= countListPages(ctx, id))
  return unlessBroken(isThere) ? pageMaker(ctx, path, id, number) : undefined
}

function pageMaker(ctx: Ctx, path: string, id: string, number = 1): Maker {
  const isSound = (): boolean =>
    kindOfPage(id) === 'derived' || !!ctx.field(steps.meta, id, 'format')
  const need = (): void => {
    // The page itself would render every page of its list.
    if (unlessBroken(() => isSound() && countListPages(ctx, id) >= number))
      ctx.need(steps.list, [id, number])
    else ctx.need(steps.page, id)
  }
  return { path, source: fileOfPage(id), need }
}

function pageMakers(ctx: Ctx): Maker[] {
  const { pages, copies } = readPublished(ctx)
  const ofPage = (path: string, id: string): Maker => ({
    path,
    source: fileOfPage(id),
    need: () => ctx.need(steps.page, id),
  })
  const derived = Object.values(ctx.field(steps.catalog, 'pages')).flat()
  return [
    ...pages.flatMap(({ id, path, aliases = [] }) => [
      pageMaker(ctx, path, id),
      ...aliases.map((alias) => ofPage(alias, id)),
    ]),
    ...copies.map(([id, path]) => ofPage(path, id)),
    ...derived.map((id) => pageMaker(ctx, derivedPath(id), id)),
  ]
}

function copyMakers(ctx: Ctx): Maker[] {
  const copies = Object.values(ctx.field(steps.sources, 'copies')).flat()
  return copies.map((copy) => ({ source: copy[0], path: copy[1], need: () => needCopy(ctx, copy) }))
}

function otherMakers(ctx: Ctx): Maker[] {
  const each = (paths: string[], need: (path: string) => void): Maker[] =>
    paths.map((path) => ({ path, need: () => need(path) }))
  const feeds = new Set(feedPaths(ctx))
  return [
    ...each(emittedByCode(ctx), () => ctx.need(steps.publishRules)),
    ...each(feedOutputs(ctx), (path) =>
      feeds.has(path) ? ctx.need(steps.feed, path) : ctx.need(steps.sitemap),
    ),
    ...each(assetOutputs(ctx), () => ctx.need(steps.assets)),
    ...each([STYLESHEET], () => ctx.need(steps.theme, '')),
    ...editionsOf(ctx).flatMap((edition) => [
      ...each([joinPath(edition, SCRIPT)], () => ctx.need(steps.theme, edition)),
      ...each(setting(ctx, 'search') ? [joinPath(edition, SEARCH_SCRIPT)] : [], () =>
        ctx.need(steps.search, edition),
      ),
    ]),
  ]
}
