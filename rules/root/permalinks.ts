import { literalPattern } from '../text/compare.ts'
import type { Settings } from './schema.ts'

/** An object puts a key such as `2024` first, wherever it was written. `2024/` stays in its place. */
export function withPatternsInOrder(settings: Settings, text: string): Settings {
  const entries = Object.entries(settings.permalinks ?? {})
  const isNumber = (key: string): boolean => /^\d+$/.test(key)
  if (!entries.some(([key]) => isNumber(key))) return settings
  const written = text.slice(text.search(/^permalinks/im))
  const placeOf = (key: string): number =>
    written.search(`[\\s{,]["']?${literalPattern(key)}["']?\\s*:`)
  entries.sort(([a], [b]) => placeOf(a) - placeOf(b))
  const renamed = entries.map(([key, pattern]) => [isNumber(key) ? `${key}/` : key, pattern])
  return { ...settings, permalinks: Object.fromEntries(renamed) }
}
