import { colorsNamed } from 'culori'
import type { Ctx } from '../graph/context.ts'
import { readText } from '../graph/read-text.ts'
import { placeInSettings, settingsFile } from '../settings/read.ts'
import { ownWordsStep } from '../sources/steps.ts'
import { linesBefore } from '../text/lines.ts'
import { slipOf } from '../text/nearest.ts'
import { foldKey } from '../text/values.ts'
import { PRESETS } from './presets.ts'
import { LOOK, type Look } from './settings.ts'
import { variableName } from './values.ts'
import { ownVariables } from './variables.ts'

const UNQUOTED_COLOR = /^ +([\w-]+): +(#(?:[\da-f]{3}){1,2}) *$/gim

const COLOR_KEYS = Object.keys(PRESETS.default.light)
const KNOWN = [...Object.keys({ ...LOOK, ...PRESETS.default.shape }), ...COLOR_KEYS, 'folders']

/** Any key may be a variable of the site's own, so only a near miss that nothing uses is a slip. */
export function warnOfSlips(ctx: Ctx, look: Look): void {
  for (const variables of [ownVariables(look), look.dark ?? {}]) {
    for (const [key, value] of Object.entries(variables)) {
      const place = (): object => placeInSettings(ctx, `${key}:`)
      const color = COLOR_KEYS.includes(key) && colorMeantBy(value)
      if (color) {
        ctx.warn(`"${value}" is not a colour`, { ...place(), hint: `Did you mean "${color}"?` })
      }
      if (key === 'links' && /\.(md|html)$|^https?:|\/$/.test(value))
        ctx.warn('theme.links must be a list', { ...place(), hint: `Write links: [${value}]` })
      const isKnown = KNOWN.some((name) => foldKey(name) === foldKey(key))
      const meant = isKnown ? undefined : slipOf(key, KNOWN)
      if (!meant || meant in variables) continue
      if (ctx.field(ownWordsStep, variableName(key)?.slice('--'.length) ?? key)) continue
      ctx.warn(`the theme has no key "${key}", and nothing uses it as a variable`, {
        ...place(),
        hint: `Did you mean "${meant}"?`,
      })
    }
  }
}

function colorMeantBy(value: string): string | undefined {
  if (/^([\da-f]{3}){1,2}$/i.test(value)) return `#${value}`
  const names = [...Object.keys(colorsNamed), 'transparent']
  const isName = /^[a-z]+$/i.test(value) && !names.includes(value.toLowerCase())
  return isName ? slipOf(value, names) : undefined
}

/** To YAML, `accent: #c00` is a key with no value and a comment. */
export function warnOfUnquotedColors(ctx: Ctx): void {
  const file = settingsFile(ctx)
  const text = readText(ctx, file, 'settings file') ?? ''
  const { 0: section = '', index: start = 0 } = /^theme:.*(\n([ #].*|$))*/m.exec(text) ?? {}
  for (const { 1: key, 2: color, index } of section.matchAll(UNQUOTED_COLOR)) {
    ctx.warn(`${key} has no value, because # starts a comment`, {
      file,
      line: linesBefore(text, start + index) + 1,
      hint: `Put it in quotes: ${key}: "${color}"`,
    })
  }
}
