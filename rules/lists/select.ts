import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import type { Query } from '../pages/query-options.ts'
import type { Edition } from '../paths/editions.ts'
import { setting } from '../settings/read.ts'
import { editionNamed, languageFolders } from '../sources/editions.ts'
import { queryStep } from './steps.ts'

/** The ids that a query selects. Unless it names a language, they are of the edition that asks. */
export function selectPages(ctx: Ctx, { language, ...query }: Query, asking?: Edition): string[] {
  const folders = languageFolders(ctx)
  const edition = language === undefined ? asking : editionNamed(ctx, language)
  const known = (): string[] => folders ?? [setting(ctx, 'language')]
  if (language && language !== 'all' && edition === undefined && !known().includes(language)) {
    throw new Problem(`"${language}" is not one of the site's languages`, {
      hint: `Use ${known().join(', ')} or all.`,
    })
  }
  return ctx.get(queryStep, { ...query, edition: folders && edition })
}
