import type { Ctx } from '../graph/context.ts'
import { filesInLayers } from '../sources/area.ts'
import { addTo } from '../text/values.ts'

/** The files in `data/words/` of the site and its packages, by language in lower case, the highest first. */
export function run(ctx: Ctx): Record<string, { file: string; layer: string }[]> {
  const files = new Map<string, { file: string; layer: string }[]>()
  for (const { file, name, kind, layer } of filesInLayers(ctx, 'data')) {
    const language = /^words\/([^/]+)\.\w+$/.exec(name)?.[1]
    if (language && kind === 'data')
      addTo(files, language.replaceAll('_', '-').toLowerCase(), { file, layer })
  }
  return Object.fromEntries(files)
}
