import { type Place, Problem } from '../../engine/for-rules.ts'
import { dataStep } from '../data/steps.ts'
import type { Ctx } from '../graph/context.ts'
import { setting } from '../settings/read.ts'
import { isMapping, type Mapping, own, shown, toNumber } from '../text/values.ts'
import { wordFilesStep, wordsStep } from '../words/steps.ts'
import type { Words } from '../words/words.ts'
import type { Scope } from './scope.ts'

interface FoundWords {
  value: unknown
  file?: string
  /** The language of the file, whose plural forms it has. */
  language: string
}

/** `{{t "key" count=2}}`: the words for a key in the page's language, with the values filled in. */
export function translate(scope: Scope, key: string, values: Mapping, place: Place): string {
  const { ctx, language, edition = '' } = scope
  const spoken = [language, setting(ctx, 'language')].flatMap((tag) => [
    tag,
    tag.split('-', 1)[0] ?? '',
  ])
  const found = lookUp(ctx, key, spoken) ??
    // A package cannot know the site's language, so its English is better than nothing.
    lookUp(ctx, key, ['en'], true) ?? {
      value: ctx.field(wordsStep, edition, key as keyof Words),
      language,
    }
  if (found.value === undefined) {
    ctx.warn(`there are no words for "${key}"`, {
      ...place,
      hint: `Add the key to data/words/${setting(ctx, 'language')}.yaml.`,
    })
    return key
  }
  const words = isMapping(found.value) ? formOf(ctx, found, toNumber(values.count)) : found.value
  if (words === undefined || typeof words === 'object') {
    throw new Problem(
      `"${key}" must be text, or plural forms with "other", not ${shown(found.value)}`,
      {
        file: found.file,
        hint: 'Write forms like { one: "1 page", other: "{count} pages" }.',
      },
    )
  }
  return String(words).replace(/\{(\w+)\}/g, (typed, name) => {
    const value = Object.hasOwn(values, name) ? (values[name] ?? '') : typed
    if (name !== 'count' || typeof value !== 'number') return String(value)
    ctx.input('icu')
    return value.toLocaleString([found.language, 'en'])
  })
}

/** In each language's files, from the site's own down to the theme's. */
function lookUp(
  ctx: Ctx,
  key: string,
  languages: string[],
  inPackagesAlone = false,
): FoundWords | undefined {
  for (const language of new Set(languages)) {
    for (const { file, layer } of ctx.field(wordFilesStep, language.toLowerCase()) ?? []) {
      if (inPackagesAlone && layer === '') continue
      const within = (...path: string[]): unknown => ctx.field(dataStep, file, ...(path as never))
      const value = within(key) ?? within(...key.split('.'))
      if (value !== undefined && value !== null) return { value, file, language }
    }
  }
  return undefined
}

function formOf(ctx: Ctx, { value, language }: FoundWords, count?: number): unknown {
  const forms = value as Mapping
  if (count === undefined) return forms.other
  ctx.input('icu')
  return (
    own(forms, String(count)) ??
    forms[new Intl.PluralRules([language, 'en']).select(count)] ??
    forms.other
  )
}
