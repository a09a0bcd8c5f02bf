import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { readShipped } from '../graph/read-text.ts'
import { rewriteCss } from '../html/urls.ts'
import { catalogStep } from '../lists/steps.ts'
import type { Edition } from '../paths/editions.ts'
import { withBase } from '../paths/urls.ts'
import { localSetting, placeInSettings, setting } from '../settings/read.ts'
import { languageFolders } from '../sources/editions.ts'
import { nearest } from '../text/nearest.ts'
import { stylesheetOf } from './editions.ts'
import { folderLooks } from './folders.ts'
import { emitUnlessOwn } from './outputs.ts'
import { PRESETS, type Variables } from './presets.ts'
import type { Look } from './settings.ts'
import { warnOfSlips, warnOfUnquotedColors } from './slips.ts'
import { completed, isOneValue, variableName } from './values.ts'
import { lookOfFolder, ownVariables, schemesOf } from './variables.ts'

const PARTS = [
  'elements',
  'markdown',
  'tabs',
  'math',
  'layout',
  'menus',
  'page',
  'lists',
  'search',
  'header',
  'classes',
  'hero',
  'print',
]
const FILES = ['formats/markdown/highlight.css', ...PARTS.map((part) => `theme/files/${part}.css`)]

/** Writes `theme.css`. It alone holds the theme's variables, so a new colour changes no page. */
export function run(ctx: Ctx, edition: Edition): void {
  const theme = localSetting(ctx, edition, 'theme')
  const folders = folderLooks(ctx, edition)
  for (const look of [theme, ...folders.map(([, own]) => own)]) {
    checkValues(ctx, look)
    warnOfSlips(ctx, look)
  }
  warnOfUnquotedColors(ctx)
  for (const [name] of edition ? [] : folders) warnUnlessFolder(ctx, name)

  // Each page matches one of these alone, so no variable of the site's leaks into a folder.
  const selectors = folders.map(([name]) => `[data-folder="${escapeString(name)}"]`)
  const variables = [
    rulesFor(folders.length > 0 ? `:root:where(:not(${selectors.join()}))` : ':root', theme),
    ...folders.map(([, own], at) =>
      rulesFor(`:root:where(${selectors[at]})`, lookOfFolder(theme, own)),
    ),
  ]
  const files = languageFolders(ctx) ? [...FILES, 'theme/files/languages.css'] : FILES
  const [highlight, ...rest] = files.map((file) => compact(readShipped(ctx, file) ?? ''))
  const own = rewriteCss(variables.join(''), (url) => withBase(url, setting(ctx, 'base')))
  emitUnlessOwn(ctx, stylesheetOf(ctx, edition), [highlight, own, ...rest].join('\n'))
}

function rulesFor(selector: string, look: Look): string {
  const { light, dark } = schemesOf(look)
  const { shape } = PRESETS[look.preset ?? 'default']
  const rule = (
    scheme: string,
    variables: Variables,
    unless: Variables = {},
    where = '',
  ): string => {
    const declarations = Object.entries(variables)
      .filter(([key, value]) => value !== unless[key] && value.trim() !== '')
      .map(([key, value]) => `  ${variableName(key)}: ${completed(key, value, shape[key])};\n`)
    return `${selector}${where && `:where(${where})`} {\n  color-scheme: ${scheme};\n${declarations.join('')}}\n`
  }
  if (!light || !dark)
    return rule(light ? 'light' : 'dark', { ...(light ?? dark), sgSwitch: 'none' })
  const preferred = rule('dark', dark, light, ':not([data-scheme="light"])')
  const chosen = rule('dark', dark, light, '[data-scheme="dark"]')
  return `${rule('light', light)}@media screen and (prefers-color-scheme: dark) {\n${preferred}}\n@media screen {\n${chosen}}\n`
}

function checkValues(ctx: Ctx, look: Look): void {
  for (const [key, value] of [ownVariables(look), look.dark ?? {}].flatMap(Object.entries)) {
    if (variableName(key) === undefined) {
      const hint = 'Use letters, digits and hyphens.'
      const place = placeInSettings(ctx, key)
      throw new Problem(`"${key}" in theme cannot name a CSS variable`, { ...place, hint })
    }
    if (isOneValue(value)) continue
    const { file, line = placeInSettings(ctx, `${key}:`).line } = placeInSettings(ctx, value)
    const hint = 'Close its quotes and brackets, and put whole rules in theme.stylesheets.'
    const message = `theme.${key} must be one CSS value, not ${JSON.stringify(value)}`
    throw new Problem(message, { file, line, hint })
  }
}

function warnUnlessFolder(ctx: Ctx, name: string): void {
  const isTop = (folder: string): boolean => folder !== '' && !folder.includes('/')
  if (isTop(name) && ctx.field(catalogStep, 'sections', name)) return
  const guess = nearest(name, Object.keys(ctx.field(catalogStep, 'sections')).filter(isTop))
  ctx.warn(`theme.folders names "${name}", which is no top-level folder of pages`, {
    ...placeInSettings(ctx, `${name}:`),
    hint: guess ? `Did you mean "${guess}"?` : 'Name a folder at the top of the content.',
  })
}

function escapeString(text: string): string {
  return text.replace(/[\p{Cc}"\\<]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)
}

/** A rule a line, with no comments. A real minifier would cost every clean build its start. */
function compact(css: string): string {
  return css
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\} /g, '}\n')
    .trim()
}
