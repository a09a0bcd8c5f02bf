import type { Options } from 'subset-font'
import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { placeInSettings } from '../settings/read.ts'
import { shortHash } from '../text/short-hash.ts'
import { own } from '../text/values.ts'
import { fontCharactersStep } from '../upward.ts'
import { cutFont } from './harfbuzz.ts'
import { reasonToKeepWhole, type Subset } from './outputs.ts'
import type { Saving } from './savings.ts'
import { fontFactsStep, fontPlanStep, wholeFontStep } from './steps.ts'

interface SubsetJob {
  font: Uint8Array
  text: string
  variationAxes: Options['variationAxes']
}

/** Milliseconds. Nearly all of the time is WOFF2's compression, which grows with the glyphs. */
const COST = { fixed: 30, perCharacter: 1 }

/** Publishes one font, as a subset where that loses nothing. */
export async function run(ctx: Ctx, [file, output]: Subset): Promise<Saving & { version: string }> {
  ctx.origin = file
  const axes = ctx.field(fontPlanStep, 'faces', output, 'axes') ?? {}
  const variationAxes = Object.fromEntries(
    Object.entries(axes).map(([tag, values]) => [tag, limitOf(ctx, file, tag, values)]),
  )
  const loss = reasonToKeepWhole(ctx, [file, output])
  if (loss) return ctx.get(wholeFontStep, [file, output, loss])
  const text = ctx.get(fontCharactersStep, [file, output]).join('')
  const font = ctx.readBytes(file) ?? Buffer.of()
  ctx.label = 'font'
  const cost = COST.fixed + COST.perCharacter * text.length
  const subset = await ctx.offload(work, { font, text, variationAxes }, cost, 'follow')
  ctx.emit(output, subset)
  return { file, before: font.length, after: subset.length, version: shortHash(subset) }
}

export function work({ font, text, variationAxes }: SubsetJob): Promise<Uint8Array> {
  return cutFont(font, text, { targetFormat: 'woff2', variationAxes })
}

function limitOf(
  ctx: Ctx,
  file: string,
  tag: string,
  values: number[],
): number | { min: number; max: number } {
  const known = ctx.field(fontFactsStep, file, 'axes')
  const [least, most] = own(known, tag) ?? [Number.NaN, Number.NaN]
  const [min, max] = [Math.min(...values), Math.max(...values)]
  if (least <= min && min <= max && max <= most) return min === max ? min : { min, max }
  const axes = Object.entries(known).map(([name, range]) => `${name} from ${range.join(' to ')}`)
  throw new Problem(`${file} has no ${tag} of ${values.join(' to ')}`, {
    ...placeInSettings(ctx, `${tag}:`),
    hint:
      axes.length > 0 ? `It has ${axes.join(', ')}.` : 'It is not a variable font: remove axes.',
  })
}
