import type { Ctx } from '../graph/context.ts'
import { addTo } from '../text/values.ts'
import { filesInLayers } from './area.ts'

export interface TemplateFile {
  file: string
  layer: string
}

/** The templates of the site and its packages, by their paths without `.hbs`, the highest first. */
export function run(ctx: Ctx): Record<string, TemplateFile[]> {
  const templates = new Map<string, TemplateFile[]>()
  for (const { file, name, kind, layer } of filesInLayers(ctx, 'templates')) {
    if (kind === 'template')
      addTo(templates, name.normalize().slice(0, -'.hbs'.length), { file, layer })
  }
  return Object.fromEntries(templates)
}
