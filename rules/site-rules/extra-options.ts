import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { EXTRA, loadModule } from '../modules/load.ts'
import { placeInSettings } from '../settings/read.ts'
import { nearest } from '../text/nearest.ts'
import { type Mapping, shown } from '../text/values.ts'
import { settingsStep } from '../upward.ts'

const TYPE_WORDS: Record<string, string> = { boolean: 'true or false', string: 'text' }

/** Holds an extra's options to the names and types of the `defaults` that it exports. */
export function checkOptions(ctx: Ctx, module: string): void {
  const extra = module.slice(EXTRA.length)
  const defaults = (loadModule(ctx, module).defaults ?? {}) as Mapping
  const known = Object.keys(defaults)
  const given = ctx.field(settingsStep, 'extras', extra) ?? {}
  for (const [name, value] of Object.entries(given)) {
    const type = typeof defaults[name]
    if (known.includes(name) && typeof value === type) continue
    const place = placeInSettings(ctx, `${name}:`)
    if (known.includes(name)) {
      const message = `extras.${extra}.${name} must be ${TYPE_WORDS[type]}, not ${shown(value)}`
      throw new Problem(message, place)
    }
    const guess = nearest(name, known)
    const all = known.length > 0 ? `Its options are ${known.join(', ')}.` : 'It has no options.'
    ctx.warn(`the extra "${extra}" has no option "${name}"`, {
      ...place,
      hint: guess ? `Did you mean "${guess}"?` : all,
    })
  }
}
