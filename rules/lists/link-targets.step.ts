import { type Ctx, unlessBroken } from '../graph/context.ts'
import { Resolver } from '../links/resolver.ts'
import { isTemplatePage, parsedPart } from '../pages/content.ts'
import { entriesStep } from '../pages/steps.ts'

/** For each listed page of one group, the other pages that its text links to. */
export function run(ctx: Ctx, group: string): Record<string, string[]> {
  const ids = ctx.keys(entriesStep, group, 'pages')
  const listed = ids.filter((id) => !ctx.field(entriesStep, group, 'pages', id, 'isUnlisted'))
  const found = listed.map((id) => [id, unlessBroken(() => targetsOf(ctx, id)) ?? []] as const)
  return Object.fromEntries(found.filter(([, targets]) => targets.length > 0))
}

/** Templates and shortcodes may show backlinks themselves, so only what is written in the text counts. */
function targetsOf(ctx: Ctx, id: string): string[] {
  if (isTemplatePage(ctx, id)) return []
  const resolver = new Resolver(ctx, id)
  const links = (parsedPart(ctx, id, 'links') ?? []).map(({ url, wiki }) =>
    wiki === undefined ? resolver.page(url) : resolver.pageNamed(wiki),
  )
  const refs = (parsedPart(ctx, id, 'pending')?.calls ?? [])
    .filter(({ name }) => name === 'ref' || name === 'relref')
    .map(({ args }) => String(args.path ?? args[0] ?? ''))
    .map((name) => resolver.page(name) ?? resolver.pageNamed(name.replace(/(\.\w+)?(#.*)?$/s, '')))
  return [...new Set([...links, ...refs])]
    .flatMap((target) => (target && target !== id ? target : []))
    .sort()
}
