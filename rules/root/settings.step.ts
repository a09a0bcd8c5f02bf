import { Problem } from '../../engine/for-rules.ts'
import { FORMATS } from '../feeds/links.ts'
import { resolveExtensions } from '../formats/markdown/extensions.ts'
import type { Ctx } from '../graph/context.ts'
import { readText } from '../graph/read-text.ts'
import { EXTRAS } from '../on-demand.ts'
import { partsOf } from '../paths/paths.ts'
import { filledIn } from '../paths/permalinks.ts'
import { check, type Reporter, type SettingPath } from '../settings/check.ts'
import { settingsFile } from '../settings/read.ts'
import { literalPattern } from '../text/compare.ts'
import { nearest } from '../text/nearest.ts'
import { parseSimpleYaml } from '../text/simple-yaml.ts'
import { isMapping, type Mapping, own } from '../text/values.ts'
import type { Yaml } from '../text/yaml.ts'
import { languageTag, withLanguages } from './languages.ts'
import { SCHEMA, type Settings } from './schema.ts'

/** The settings, checked and with their defaults. */
export async function run(ctx: Ctx): Promise<Settings> {
  const file = settingsFile(ctx)
  const text = readText(ctx, file, 'settings file')
  if (text === undefined && ctx.input('config')) {
    throw new Problem('there is no such settings file', { file, hint: 'Check --config.' })
  }
  return withPatternsInOrder(await parse(ctx, file, text ?? ''), text ?? '')
}

async function parse(ctx: Ctx, file: string, text: string): Promise<Settings> {
  const flags = ctx.input<Mapping>('settings') ?? {}
  const simple = parseSimpleYaml(text, () => false)
  try {
    // Lines matter only for a complaint, so a sound and simple file needs no full parser.
    if (simple) return settle(overlay(simple, flags), { warn: giveUp, fail: giveUp })
  } catch (error) {
    if (error !== giveUp) throw error
  }
  const { parseYaml } = await import('../text/yaml.ts')
  const yaml = parseYaml(text, { file, line: 1 }, () => false)
  return settle(overlay(yaml.value, flags), reporter(ctx, file, yaml, flags))
}

function giveUp(): never {
  throw giveUp
}

function reporter(ctx: Ctx, file: string, yaml: Yaml, flags: Mapping): Reporter {
  const isFlag = (path: SettingPath): boolean =>
    path.reduce((part: unknown, step) => (part as Mapping | undefined)?.[step], flags) !== undefined
  const place = (path: SettingPath): { file?: string; line?: number } =>
    path.length > 0 && isFlag(path) ? {} : { file, line: yaml.lineOf(path) }
  return {
    warn: (path, message, hint) => ctx.warn(message, { ...place(path), hint }),
    fail(path, message, hint) {
      throw new Problem(message, { ...place(path), hint })
    },
  }
}

function overlay(written: unknown, flags: unknown): unknown {
  if (!isMapping(flags)) return flags ?? written
  if (!isMapping(written)) return written ?? flags
  const merged = Object.entries(flags).map(([key, flag]) => [key, overlay(written[key], flag)])
  return { ...written, ...Object.fromEntries(merged) }
}

function settle(given: unknown, report: Reporter): Settings {
  const settings = check(given, SCHEMA, [], report) as Settings
  const { extensions } = settings.markdown
  at(['markdown', 'extensions'], report, () => {
    if (extensions)
      resolveExtensions(extensions, (index, name, option) =>
        report.warn(
          ['markdown', 'extensions', index, name, option],
          `the option "${option}" of ${name} has no effect here`,
          'Remove it. docs/markdown.md says what is done in its place.',
        ),
      )
  })
  for (const [key, pattern] of Object.entries(settings.permalinks ?? {}))
    at(['permalinks', key], report, () => partsOf(filledIn(pattern, String)))
  checkFeedNames(settings, report)
  const settled = {
    ...settings,
    ...address(settings.url, report),
    language: languageTag(settings.language, ['language'], report),
    timezone: timezone(settings.timezone, report),
    extras: extras(settings.extras as unknown as unknown[], report),
  }
  return withLanguages(settled, report)
}

/** Puts a `Problem` at the line of a setting. */
function at(path: SettingPath, report: Reporter, action: () => unknown): void {
  try {
    action()
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    report.fail(path, error.message, error.place.hint)
  }
}

function checkFeedNames({ feed }: Settings, report: Reporter): void {
  const given = feed === false ? {} : (feed.names ?? {})
  const names = Object.entries(FORMATS).map(([format, { file }]) => own(given, format) ?? file)
  for (const [format, name] of Object.entries(given)) {
    if (/^[^./\\][^/\\]*$/.test(name) && names.indexOf(name) === names.lastIndexOf(name)) continue
    const hint = 'Give each format a name of its own, with no folder, such as feed.xml.'
    report.fail(['feed', 'names', format], `a feed cannot be named "${name}"`, hint)
  }
}

function address(written: string, report: Reporter): Pick<Settings, 'url' | 'base'> {
  const isPath = written === '' || /^\/(?!\/)/.test(written)
  if (!isPath && !(/^https?:\/\//i.test(written) && URL.canParse(written))) {
    const hint = `Write it like https://${written.replace(/^\w*:?\/\//, '') || 'example.org/'}`
    report.fail(['url'], `url must be a web address or a path, not "${written}"`, hint)
  }
  const { origin, pathname } = new URL(written, 'https://localhost/')
  const base = pathname.replace(/\/*$/, '/')
  return { url: isPath ? '' : origin + base, base }
}

function timezone(timeZone: string, report: Reporter): string {
  try {
    if (timeZone !== 'UTC') new Intl.DateTimeFormat('en', { timeZone })
    return timeZone
  } catch {
    const guess = nearest(timeZone, Intl.supportedValuesOf('timeZone')) ?? 'Europe/Paris'
    return report.fail(['timezone'], `"${timeZone}" is not a time zone`, `Use one like ${guess}.`)
  }
}

function extras(entries: unknown[], report: Reporter): Settings['extras'] {
  const chosen: Settings['extras'] = {}
  for (const [at, entry] of entries.entries()) {
    const pairs = isMapping(entry) ? Object.entries(entry) : [[String(entry), {}] as const]
    for (const [name, options] of pairs) {
      if (!Object.hasOwn(EXTRAS, name)) {
        const known = Object.keys(EXTRAS)
        const guess = nearest(name, known)
        const hint = guess ? `Did you mean "${guess}"?` : `The extras are ${known.join(', ')}.`
        report.fail(['extras', at], `there is no extra named "${name}"`, hint)
      }
      if (options !== false) chosen[name] = isMapping(options) ? options : {}
    }
  }
  return chosen
}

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
