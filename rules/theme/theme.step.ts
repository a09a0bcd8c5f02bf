import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { scriptOf, stylesheetOf } from './editions.ts'
import { folderLooks } from './folders.ts'
import { emitUnlessOwn, STYLESHEET } from './outputs.ts'
import { browserScript } from './script.ts'
import { themeStylesheetStep, themeWordsStep } from './steps.ts'
import { SCRIPT_WORDS, translated } from './words.ts'

const FILES = ['storage', 'scheme', 'found', 'menus', 'theme'].map(
  (name) => `theme/files/${name}.js`,
)

/** Publishes the theme's script and its stylesheet. */
export function run(ctx: Ctx, edition: Edition): void {
  ctx.need(themeStylesheetStep, stylesheetOf(ctx, edition) === STYLESHEET ? '' : edition)

  const site = translated(SCRIPT_WORDS, ctx.get(themeWordsStep, edition))
  const folders = folderLooks(ctx, edition).flatMap(([name, { words }]) =>
    words ? [[name, translated(site, words)]] : [],
  )
  const options = JSON.stringify({ words: [['', site], ...folders] })
  emitUnlessOwn(ctx, scriptOf(ctx, edition), browserScript(ctx, FILES, options))
}
