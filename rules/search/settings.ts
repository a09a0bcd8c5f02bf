import { type Schema, switchable } from '../settings/check.ts'

export interface SearchSettings {
  search: false | { depth: number }
}

export const SEARCH_SETTINGS: Record<keyof SearchSettings, Schema> = {
  search: switchable('Search in the browser.', {
    depth: {
      description: 'The deepest level of heading that starts a result of its own.',
      type: 'integer',
      minimum: 0,
      maximum: 6,
      default: 6,
    },
  }),
}
