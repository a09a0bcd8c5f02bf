import type { Ctx } from '../graph/context.ts'
import { isShipped, requireText } from '../graph/read-text.ts'
import { layersStep } from '../settings/steps.ts'
import { templatesStep } from '../sources/steps.ts'
import { type Compiled, compile } from './compile.ts'
import { BELOW, LOWER } from './helper-names.ts'

/**
 * The highest template of a name. `theme/x` is the highest `x` below the site, and below a package
 * if its name ends with that package's folder, as `keyOfPartial` writes it.
 */
export function run(ctx: Ctx, key: string): Compiled | null {
  const [name = '', above] = key.split(BELOW)
  const own = above === undefined ? ctx.field(templatesStep, name, 0) : undefined
  const found =
    own ?? (name.startsWith(LOWER) ? below(ctx, name.slice(LOWER.length), above) : undefined)
  if (!found) return null
  const { file, layer } = found
  const shown = isShipped(file) ? file.replace(/.*\/templates\//, "the theme's ") : file
  const compiled = compile(
    ctx,
    requireText(ctx, file, 'template'),
    { file: shown, line: 1 },
    { layer },
  )
  return layer ? { ...compiled, layer } : compiled
}

function below(
  ctx: Ctx,
  name: string,
  above?: string,
): { file: string; layer: string } | undefined {
  const files = ctx.field(templatesStep, name) ?? []
  if (above === undefined) return files.find(({ layer }) => layer !== '')
  const layers = ctx.field(layersStep, 'all').map(({ folder }) => folder)
  return files.find(({ layer }) => layers.indexOf(layer) > layers.indexOf(above))
}
