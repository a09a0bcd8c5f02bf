import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'

/** A page in each language that has it, its own too. One with no translation has none. */
export function versionsOf(ctx: Ctx, id: string): Record<Edition, string> {
  const group = ctx.field(steps.translations, 'groupOf', id)
  return (group && ctx.field(steps.translations, 'groups', group)) || {}
}

/** The versions that search engines are told of, by `hreflang`. */
export function alternatesOf(ctx: Ctx, id: string): { language: string; url: string }[] {
  const mapped = Object.entries(versionsOf(ctx, id)).filter(
    ([, one]) => !ctx.field(steps.meta, one, 'entry', 'isUnmapped'),
  )
  if (mapped.length < 2 || !mapped.some(([, one]) => one === id)) return []
  const links = mapped.map(([edition, one]) => ({
    language: ctx.field(steps.settings, 'languages', edition, 'language') ?? '',
    url: urlOf(
      ctx.field(steps.meta, one, 'entry', 'path') ?? '',
      setting(ctx, 'url') || setting(ctx, 'base'),
    ),
  }))
  const main = mapped[0]?.[0] === '' && links[0]
  return main ? [...links, { ...main, language: 'x-default' }] : links
}
