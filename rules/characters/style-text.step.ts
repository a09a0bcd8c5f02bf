import { assetFilesStep, bundleStep } from '../assets/steps.ts'
import { type Ctx, unlessBroken } from '../graph/context.ts'
import { groupsOf } from '../sources/groups.ts'
import { alphabetOf } from './alphabet.ts'
import { copiesIn } from './copies.ts'
import { type CssText, cssText } from './css-text.ts'
import { copiedCssStep, styleTextStep } from './steps.ts'

/** What all the site's stylesheets show, whether they are compiled or copied. */
export function run(ctx: Ctx): CssText {
  const copies = groupsOf(ctx, 'file').flatMap((group) => copiesIn(ctx, group, /\.css$/i))
  const copied = ctx.all(copiedCssStep, copies).flatMap((one) => one ?? [])
  const compiled = ctx
    .field(assetFilesStep, 'bundles')
    .map((file) => unlessBroken(() => ctx.field(bundleStep, file, 'style') ?? ''))
  // A stylesheet that does not compile stays published as it was.
  const held = (compiled.includes(undefined) && ctx.stored(styleTextStep)) || []
  const all = [copied, held, compiled.map((css) => cssText(css ?? ''))].flat()
  return {
    text: alphabetOf(all.map(({ text }) => text).join('')),
    attributes: [...new Set(all.flatMap(({ attributes }) => attributes))].sort(),
  }
}
