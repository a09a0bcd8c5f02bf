import type { Replacement } from '../html/urls.ts'
import type { Link } from '../pages/body.ts'
import { bodyPart } from '../pages/content.ts'
import { fileOfPage } from '../pages/ids.ts'
import { decodePath } from '../pages/paths.ts'
import { enterStage, isEarly } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { Resolver } from './resolver.ts'

export type Target = Replacement

/** What each of a page's links becomes. A broken one is `null`, and gets a warning. */
export function run(ctx: Ctx, arg: string): Record<string, Target | null> {
  const id = enterStage(ctx, arg)
  ctx.origin = fileOfPage(id)
  const resolver = new Resolver(ctx, id)
  const targets: Record<string, Target | null> = Object.create(null)
  const format = ctx.field('meta', id, 'format') ?? ctx.field('meta', id, ['lastGood', 'format'])
  for (const link of bodyPart(ctx, id, 'links') ?? []) {
    const { url, wiki, line } = link
    const find = (): Target | undefined =>
      wiki === undefined ? resolver.resolve(url) : resolver.wiki(wiki)
    if (!(url in targets)) targets[url] = find() ?? null
    if (targets[url]) continue
    // What a template page got from its partials is no more checked than a layout's links are.
    if (format === 'hbs' && line === undefined) delete targets[url]
    else if (!isEarly(ctx) && !bodyPart(ctx, id, 'isLastGood')) warn(ctx, id, link)
  }
  return targets
}

function warn(ctx: Ctx, id: string, { url, wiki, line }: Link): void {
  const start = ctx.field('source', id, 'line')
  const place = { line: line === undefined || start === undefined ? undefined : start + line - 1 }
  if (wiki !== undefined) {
    const hint = 'Use the title or the file name of a page.'
    ctx.warn(`broken link: no page is named "${wiki}"`, { ...place, hint })
    return
  }
  const isHost = /^(www\.|[\w-]+\.(com|org|net|io|dev)(\/|$))/i.test(url)
  ctx.warn(`broken link: "${decodePath(url)}" leads to no page or file`, {
    ...place,
    hint: isHost
      ? `If it is another site, write https://${url}`
      : 'Correct the link, or add what it names.',
  })
}
