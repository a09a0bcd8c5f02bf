import type { Ctx } from '../graph/context.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { folderLooks } from './folders.ts'
import { emitUnlessOwn, SCRIPT } from './outputs.ts'
import { browserScript } from './script.ts'
import { SCRIPT_WORDS, translated } from './words.ts'

/** Publishes the theme's script and its stylesheet. */
export function run(ctx: Ctx): void {
  ctx.need(steps.themeStylesheet)

  const site = translated(SCRIPT_WORDS, setting(ctx, 'theme').words)
  const folders = folderLooks(ctx).flatMap(([name, { words }]) =>
    words ? [[name, translated(site, words)]] : [],
  )
  const options = { words: [['', site], ...folders] }
  emitUnlessOwn(ctx, SCRIPT, browserScript(ctx, ['theme/files/theme.js'], options))
}
