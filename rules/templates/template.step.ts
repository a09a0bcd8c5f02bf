import type { Ctx } from '../graph/context.ts'
import { readShipped, requireText } from '../graph/read-text.ts'
import { templatesStep } from '../sources/steps.ts'
import { type Compiled, compile } from './compile.ts'

const THEME = 'theme/'

/** The site's template of this name, else the theme's. `theme/x` reaches the theme's behind the site's. */
export function run(ctx: Ctx, name: string): Compiled | null {
  const file = ctx.field(templatesStep, name)
  if (file !== undefined) return compile(ctx, requireText(ctx, file, 'template'), { file, line: 1 })
  const own = name.startsWith(THEME) ? name.slice(THEME.length) : name
  const text = readShipped(ctx, `theme/files/${own}.hbs`)
  return text === undefined
    ? null
    : compile(ctx, text, { file: `the theme's ${own}.hbs`, line: 1 }, { isTheme: true })
}
