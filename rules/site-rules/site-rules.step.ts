import { type Ctx, unlessBroken } from '../graph/context.ts'
import { EXTRA } from '../modules/load.ts'
import { filesOf } from '../sources/area.ts'
import type { HelperHome } from '../templates/helpers.step.ts'
import { decode } from '../text/encodings.ts'
import { settingsStep } from '../upward.ts'
import { definitionsStep } from './steps.ts'

export interface SiteRules {
  modules: string[]
  /** The globs of the files that rules take. */
  matches: string[][]
  transforms: [module: string, rule: string][]
  helpers: Record<string, HelperHome>
}

/** What all the site's rules match, transform and offer as helpers. */
export function run(ctx: Ctx): SiteRules {
  const extras = ctx.keys(settingsStep, 'extras')
  const modules = [
    ...extras.map((name) => EXTRA + name),
    ...filesOf(ctx, 'rules').map(({ file }) => file),
  ]
  const rules: SiteRules = { modules, matches: [], transforms: [], helpers: {} }
  for (const [at, definitions] of ctx.all(definitionsStep, modules).entries()) {
    const module = modules[at] ?? ''
    if (!definitions) rules.matches.push(...matchesInText(ctx, module))
    for (const { name, match, hasTransform, helpers } of definitions ?? []) {
      if (match) rules.matches.push(match)
      if (hasTransform) rules.transforms.push([module, name])
      for (const helper of helpers) rules.helpers[helper] = { module, rule: name }
    }
  }
  return rules
}

/** While a rule is broken, its sources must not be published as they are. */
function matchesInText(ctx: Ctx, module: string): string[][] {
  const bytes = unlessBroken(() => ctx.readBytes(module))
  const values = decode(bytes ?? Buffer.of()).text.matchAll(
    /\bmatch\s*:\s*(\[[^\]]*\]|["'`].*?["'`])/g,
  )
  const globs = [...values].map(([, value = '']) =>
    [...value.matchAll(/["'`](.+?)["'`]/g)].map(([, glob = '']) => glob),
  )
  return globs.filter((list) => list.length > 0)
}
