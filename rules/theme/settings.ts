import { type Schema, switchable } from '../settings/check.ts'
import type { Mapping } from '../text/values.ts'

export interface ThemeSettings {
  theme: Mapping
  search: false | Mapping
}

export const THEME_SETTINGS: Record<keyof ThemeSettings, Schema> = {
  theme: { description: 'The look of the default theme.', type: 'object', default: {} },
  search: switchable('Search in the browser.', {}),
}
