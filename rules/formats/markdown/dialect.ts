import { type BuiltInName, withDefaults } from './catalog.ts'
import { isExtension, resolveEntries } from './extensions.ts'
import { type Chosen, type FeatureSource, featuresOf } from './features.ts'
import { type Grammar, grammarOf } from './parse.ts'
import type { SyntaxFeature } from './rendering.ts'
import { type Load, loadExtension } from './site-extension.ts'
import type { ExtensionContext, ExtensionEntry, MarkdownExtension } from './types.ts'

/** What one text is parsed and written with. */
export interface Selection {
  /** In the order of the list of extensions. */
  features: SyntaxFeature[]
  /** In the order in which their passes must run. */
  stages: SyntaxFeature[]
  grammar: Grammar
  /** There is none if micromark must read every block. */
  lane?: Lane
}

/** What the native lane must know of a dialect. */
export interface Lane {
  hasGfm: boolean
  /** They match all the syntax that it lacks, and say how much of the text that takes from it. */
  triggers: { pattern: RegExp; reach: 'block' | 'text' }[]
}

/** A list of extensions, ready to be fitted to each text. */
export class Dialect {
  readonly siteExtensions: MarkdownExtension[]
  readonly chosen: Chosen
  readonly #sources: FeatureSource[]
  readonly #selections = new Map<string, Promise<Selection>>()

  constructor(sources: FeatureSource[], siteExtensions: MarkdownExtension[], chosen: Chosen) {
    this.chosen = chosen
    this.#sources = sources
    this.siteExtensions = siteExtensions
  }

  /** Only the features whose syntax the text can contain. With no text, all of them. */
  select(text?: string, language = ''): Promise<Selection> {
    const isWanted = this.#sources.map(
      ({ trigger, languages }) =>
        (!languages || languages.test(language)) &&
        (text === undefined || !trigger || text.search(trigger) >= 0),
    )
    const key = isWanted.map(Number).join('')
    let selection = this.#selections.get(key)
    if (!selection) {
      selection = loadSelection(
        this.#sources.filter((_, index) => isWanted[index]),
        'gfm' in this.chosen,
      )
      this.#selections.set(key, selection)
    }
    return selection
  }
}

async function loadSelection(sources: FeatureSource[], hasGfm: boolean): Promise<Selection> {
  const loaded = await Promise.all(
    sources.map(async ({ load, stage }) => ({ feature: await load(), stage })),
  )
  const features = loaded.map(({ feature }) => feature)
  return {
    features,
    stages: loaded.sort((a, b) => a.stage - b.stage).map(({ feature }) => feature),
    grammar: grammarOf(features.flatMap(({ syntax }) => syntax ?? [])),
    lane: laneOf(sources, hasGfm),
  }
}

function laneOf(sources: FeatureSource[], hasGfm: boolean): Lane | undefined {
  const triggers: Lane['triggers'] = []
  for (const { reach = 'block', trigger, beyondNative = trigger } of sources) {
    if (reach === 'none') continue
    if (reach === 'always' || !beyondNative) return undefined
    triggers.push({ pattern: new RegExp(beyondNative, `${beyondNative.flags}g`), reach })
  }
  return { hasGfm, triggers }
}

const MAX_KEPT_DIALECTS = 32
/** Only lists of built-ins are kept: a site's module may be another one at the next call. */
const kept = new Map<string, Dialect>()

export async function dialectOf(
  entries: ExtensionEntry[] | undefined,
  load: Load,
  context: ExtensionContext,
): Promise<Dialect> {
  const key = keyOf(entries)
  const known = key === undefined ? undefined : kept.get(key)
  if (known) return known

  let usesSiteCode = false
  const trackedLoad: Load = (specifier) => {
    usesSiteCode = true
    return load(specifier)
  }
  const chosen: Record<string, unknown> = {}
  const list: (BuiltInName | MarkdownExtension)[] = []
  for (const entry of resolveEntries(entries)) {
    if (isExtension(entry)) list.push(entry)
    else if ('module' in entry) {
      list.push(await loadExtension(entry.module, entry.options, trackedLoad, context))
    } else {
      const name = entry.name as BuiltInName
      chosen[name] = withDefaults(name, entry.options)
      list.push(name)
    }
  }
  const siteExtensions = list.filter((entry) => typeof entry !== 'string')
  const dialect = new Dialect(
    await featuresOf(list, chosen as Chosen, trackedLoad),
    siteExtensions,
    chosen,
  )
  if (key !== undefined && !usesSiteCode && siteExtensions.length === 0) {
    if (kept.size >= MAX_KEPT_DIALECTS) kept.clear()
    kept.set(key, dialect)
  }
  return dialect
}

function keyOf(entries: ExtensionEntry[] | undefined): string | undefined {
  try {
    return JSON.stringify(entries) ?? ''
  } catch {
    // micromark constructs may refer to each other in a circle.
    return undefined
  }
}
