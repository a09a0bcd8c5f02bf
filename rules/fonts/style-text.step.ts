import { type Ctx, unlessBroken } from '../graph/context.ts'
import { groupsOf } from '../sources/groups.ts'
import * as steps from '../steps.ts'
import { alphabetOf } from './alphabet.ts'
import { copiesIn } from './copies.ts'
import { type CssText, cssText } from './css-text.ts'

/** What all the site's stylesheets show, whether they are compiled or copied. */
export function run(ctx: Ctx): CssText {
  const copies = groupsOf(ctx, 'file').flatMap((group) => copiesIn(ctx, group, /\.css$/i))
  const copied = ctx.all(steps.copiedCss, copies).flatMap((one) => one ?? [])
  const compiled = ctx
    .field(steps.assetFiles, 'bundles')
    .map((file) => unlessBroken(() => ctx.field(steps.bundle, file, 'style') ?? ''))
  // A stylesheet that does not compile stays published as it was.
  const held = (compiled.includes(undefined) && ctx.stored(steps.styleText)) || []
  const all = [copied, held, compiled.map((css) => cssText(css ?? ''))].flat()
  return {
    text: alphabetOf(all.map(({ text }) => text).join('')),
    attributes: [...new Set(all.flatMap(({ attributes }) => attributes))].sort(),
  }
}
