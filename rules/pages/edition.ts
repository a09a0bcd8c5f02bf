import type { Ctx } from '../graph/context.ts'
import { directionOf, type Edition } from '../paths/editions.ts'
import { languageFolders } from '../sources/editions.ts'
import type { Mapping } from '../text/values.ts'
import { settingsStep } from '../upward.ts'
import { metaStep } from './steps.ts'

/** The edition that a page belongs to. */
export function editionOf(ctx: Ctx, id: string): Edition {
  return (languageFolders(ctx) && ctx.field(metaStep, id, 'entry', 'edition')) || ''
}

/** A page's `language` and `dir`, where the site has `languages`. Its own front matter wins. */
export function languageFields(ctx: Ctx, edition: Edition = '', written: Mapping = {}): Mapping {
  if (!languageFolders(ctx)) return {}
  const field = (key: 'language' | 'dir'): string | undefined =>
    ctx.field(settingsStep, 'languages', edition, key)
  const own = written.language ?? written.locale
  const language =
    (typeof own === 'string' && own.trim().replaceAll('_', '-')) || field('language') || ''
  const dir = language === field('language') ? field('dir') : directionOf(language)
  return { language, dir: written.dir ?? dir }
}
