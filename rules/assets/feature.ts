import { type Feature, madeBy } from '../feature.ts'
import type { Ctx } from '../graph/context.ts'
import { IMAGE_SCHEMA, type ImageSettings } from '../images/settings.ts'
import { assetFilesStep, assetsStep } from './steps.ts'
import { isHashing, outputOf } from './target.ts'

declare module '../feature.ts' {
  interface FeatureSettings {
    assets: { hash: boolean; minify: boolean }
    images: ImageSettings
  }
}

export const ASSETS: Feature = {
  settings: {
    assets: {
      description: 'How the files in assets/ are published.',
      type: 'object',
      default: {},
      additionalProperties: false,
      properties: {
        hash: {
          description: "Put a hash of each file's content in its name.",
          type: 'boolean',
          default: false,
        },
        minify: { description: 'Minify stylesheets and scripts.', type: 'boolean', default: true },
      },
    },
    images: IMAGE_SCHEMA,
  },
  outputs: (ctx) => madeBy(assetOutputs(ctx), () => ctx.need(assetsStep)),
  need: (ctx) => ctx.need(assetsStep),
}

/** The outputs that a link may name as they are. Any other link to an asset goes by `assetLink`. */
function assetOutputs(ctx: Ctx): string[] {
  const { parts, files } = ctx.get(assetFilesStep)
  if (isHashing(ctx)) return []
  const bundles = Object.values(parts).map(({ script, style }) => script ?? style)
  const plain = files.filter(({ kind }) => kind !== 'image')
  return [...bundles, ...plain.map((target) => outputOf(ctx, target))]
}
