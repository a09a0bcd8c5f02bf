import { IMAGE_SCHEMA, type ImageSettings } from '../images/settings.ts'
import type { Schema } from '../settings/check.ts'

export interface AssetSettings {
  assets: { hash: boolean; minify: boolean }
  images: ImageSettings
}

export const ASSET_SETTINGS: Record<keyof AssetSettings, Schema> = {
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
}
