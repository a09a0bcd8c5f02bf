import type { Place } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { readText } from '../graph/read-text.ts'
import type { ValueOf } from '../graph/step.ts'
import type { Edition } from '../paths/editions.ts'
import { linesBefore } from '../text/lines.ts'
import { settingsStep } from '../upward.ts'

type Stored = ValueOf<typeof settingsStep>

export const SETTINGS_FILES: string[] = ['sitegraph.yaml', 'sitegraph.yml']

/** One setting. A change to any other does not rerun the caller. */
export function setting<Key extends keyof Stored>(ctx: Ctx, key: Key): Stored[Key] {
  return ctx.field(settingsStep, key as keyof Stored) as Stored[Key]
}

/** One of the settings that a language may override, as it is for an edition. */
export function localSetting<
  Key extends 'language' | 'title' | 'description' | 'theme' | 'nav' | 'taxonomies' | 'fallback',
>(ctx: Ctx, edition: Edition | undefined, key: Key): Stored[Key] {
  const own = edition ? ctx.field(settingsStep, 'languages', edition, key as 'title') : undefined
  return (own as Stored[Key] | undefined) ?? setting(ctx, key)
}

/** The settings file, or the name that it would have. */
export function settingsFile(ctx: Ctx): string {
  const named = ctx.input<string>('config')
  return named ?? SETTINGS_FILES.find((file) => ctx.kindOf(file)) ?? 'sitegraph.yaml'
}

/** The first line of the settings that holds some text, for a complaint about it. */
export function placeInSettings(ctx: Ctx, text: string): Place {
  const file = settingsFile(ctx)
  const written = readText(ctx, file, 'settings file') ?? ''
  const at = written.indexOf(text)
  return { file, line: at < 0 ? undefined : linesBefore(written, at) + 1 }
}

/** The site's time zone. Any but UTC brings in Node's own tables, which change with its releases. */
export function timezoneOf(ctx: Ctx): string {
  const timezone = setting(ctx, 'timezone')
  if (timezone !== 'UTC') ctx.input('icu')
  return timezone
}
