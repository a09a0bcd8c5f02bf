import type { Ctx } from '../graph/context.ts'
import { localSetting } from '../settings/read.ts'
import { editionsOf } from '../sources/editions.ts'
import { themeWordsStep } from './steps.ts'
import { lookOfFolder, schemesOf } from './variables.ts'
import { PAGE_WORDS, SCRIPT_WORDS, translated } from './words.ts'

/** What the stylesheets put between things, and the scripts around excerpts and in counts. */
const SIGNS = '/·…+<>0123456789'

/** All the text that the theme shows and that is not in a page's own text, for font subsets. */
export function run(ctx: Ctx): string {
  const texts = editionsOf(ctx).flatMap((edition) => {
    const theme = localSetting(ctx, edition, 'theme')
    const words = translated(
      { ...SCRIPT_WORDS, search: PAGE_WORDS.search },
      ctx.get(themeWordsStep, edition),
    )
    const folders = Object.values(theme.folders ?? {}).map((folder) => lookOfFolder(theme, folder))
    return [theme, ...folders].flatMap((look) => [
      ...Object.values(translated(words, look.words)),
      ...Object.values(schemesOf(look)).map(({ headingMark = '' }) => headingMark.slice(1, -1)),
    ])
  })
  return SIGNS + [...new Set(texts)].join('')
}
