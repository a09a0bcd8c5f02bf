import type { Schema } from '../settings/check.ts'

export interface AssetSettings {
  images: object
}

export const ASSET_SETTINGS: Record<keyof AssetSettings, Schema> = {
  images: { description: 'How images are converted.', type: 'object', default: {} },
}
