import type { Schema } from '../settings/check.ts'

export interface FontSettings {
  fonts: unknown[]
}

export const FONT_SETTINGS: Record<keyof FontSettings, Schema> = {
  fonts: { description: 'Fonts to subset.', type: 'array', default: [] },
}
