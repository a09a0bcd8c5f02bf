import { type BuiltInName, looksLikeModule, type OptionsOf } from './catalog.ts'
import type { Feature } from './rendering.ts'
import type { Load } from './site-extension.ts'
import type { MarkdownExtension } from './types.ts'

/** The built-in extensions in use, with their options. */
export type Chosen = { [Name in BuiltInName]?: OptionsOf<Name> }

export interface FeatureSource {
  /** Matches every text that the feature can change. Without one it is always loaded. */
  trigger: RegExp | undefined
  load(): Promise<Feature>
  /** The passes of a lower stage run first. */
  stage: number
}

interface Row {
  /** The extensions that bring this feature. */
  of: BuiltInName[]
  trigger?: RegExp
  load(): Promise<Feature>
}

/** The features that the list asks for, in its order. */
export async function featuresOf(
  list: (BuiltInName | MarkdownExtension)[],
  chosen: Chosen,
  load: Load,
): Promise<FeatureSource[]> {
  const slugify = chosen.toc?.slugify ?? ''
  const rows = table(chosen, looksLikeModule(slugify) ? await load(slugify) : undefined)
  const taken = new Set<Row>()
  return list.flatMap((entry) => {
    if (typeof entry !== 'string') {
      const { syntax, html, trigger } = entry
      return { trigger, load: async () => ({ syntax, html }), stage: rows.length }
    }
    return rows.flatMap((row, stage) => {
      if (!row.of.includes(entry) || taken.has(row)) return []
      taken.add(row)
      return { trigger: row.trigger, load: row.load, stage }
    })
  })
}

/** Every feature, in the order of their passes. A row is loaded only if its extension is chosen. */
function table(chosen: Chosen, slugModule: unknown): Row[] {
  const options = chosen as Required<Chosen>
  return [
    {
      of: ['gfm'],
      load: async () => {
        const { gfm, gfmHtml } = await import('micromark-extension-gfm')
        const html = gfmHtml()
        delete html.exit?.htmlFlowData
        delete html.exit?.htmlTextData
        return { syntax: gfm(), html }
      },
    },
    {
      of: ['toc'],
      load: async () => (await import('./syntax/toc.ts')).toc(options.toc, slugModule),
    },
  ]
}
