import { type Ctx, unlessBroken } from '../graph/context.ts'
import { matcher } from '../paths/globs.ts'
import { folderOf } from '../paths/paths.ts'
import { copiedTemplateStep } from '../sources/steps.ts'
import { type Mapping, merged, toBoolean } from '../text/values.ts'
import { type Location, locate } from './location.ts'
import { cascadeStep } from './steps.ts'

export interface Defaults {
  values: Mapping
  /** For each key, the index page that set it. */
  setBy: Map<string, string>
}

/** What the index pages above a page set for it with `cascade`. */
export function defaultsFor(ctx: Ctx, { name, isIndex, edition = '' }: Location): Defaults {
  const defaults: Defaults = { values: {}, setBy: new Map() }
  const folder = folderOf(name)
  if (isIndex && folder === edition) return defaults
  for (const { file, globs, values } of ctx.get(cascadeStep, isIndex ? folderOf(folder) : folder)) {
    if (globs && !globs.some((glob) => matcher(glob)(name))) continue
    defaults.values = merged(defaults.values, values)
    for (const key of Object.keys(values)) defaults.setBy.set(key, file)
  }
  return defaults
}

/** Whether a cascade says that a file of the content is to be copied as it is. */
export function isUntouched(ctx: Ctx, file: string): boolean {
  const { name } = locate(ctx, file)
  return (
    toBoolean(unlessBroken(() => defaultsFor(ctx, { name, isIndex: false }))?.values.asset) ?? false
  )
}

/** Warns if a copied file is another generator's template, unless a cascade asked for the copy. */
export function warnIfTemplate(ctx: Ctx, file: string): void {
  if (!isUntouched(ctx, file)) ctx.need(copiedTemplateStep, file)
}
