import { Problem } from '../../engine/index.ts'
import type { Ctx } from '../graph/context.ts'
import type { AnyRule, NewPage, RuleContext, RuleItem } from '../modules/api.ts'
import { explain } from '../modules/faults.ts'
import { EXTRA, findRule, loadModule } from '../modules/load.ts'
import type { RuleRun } from '../paths/page-ids.ts'
import { stemOf } from '../paths/paths.ts'
import { settingsFile } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { toList } from '../text/values.ts'
import { byKey, itemOf } from './items.ts'
import { type Products, ruleContext } from './rule-context.ts'

export interface RunResult extends Partial<Products> {
  /** It asked about the site's pages, so it runs again late, when the others have generated theirs. */
  isLate?: boolean
  /** What a rule's `each` listed, by key. */
  items?: Record<string, RuleItem>
}

/** Runs a site's rule for one file, for one item or for the site, or a `.page.ts` file. */
export async function run(ctx: Ctx, due: RuleRun): Promise<RunResult> {
  const [stage, module, name, file, key] = due
  const isExtra = module.startsWith(EXTRA)
  // An extra's own code is in no file of the site, so its messages name the settings file.
  ctx.origin = file || (isExtra ? settingsFile(ctx) : module)
  let isLate = false
  ctx.isEarly = true
  if (stage === 'early') {
    ctx.onStagedRead = () => {
      isLate = true
      throw new Error('the pages are not known yet')
    }
  }
  // If the module's definitions are faulty, this fails without repeating their error.
  if (name) ctx.get(steps.definitions, module)
  const rule = name ? findRule(ctx, module, name) : undefined
  const isListing = rule?.each !== undefined && key === undefined
  const build = rule ? ruleBuild(ctx, rule, due) : programBuild(ctx, module)
  const { context, finish } = ruleContext(ctx, file !== '')
  // Listing the items is bookkeeping: the work is in their own runs.
  const label = isListing ? undefined : name || 'program'
  let items: RunResult['items']
  try {
    if (isListing) items = byKey(await rule.each(context))
    else await build(context)
  } catch (error) {
    if (isLate) return { isLate }
    ctx.label = label
    if (!isExtra) ctx.origin = module
    throw explain(ctx, error, key ?? (isExtra ? undefined : file))
  }
  if (isLate) return { isLate }
  ctx.label = label
  return { ...finish(), items }
}

/** While it is broken, the pages that it generated keep their places. */
export function fallback(ctx: Ctx, due: RuleRun): RunResult | undefined {
  return ctx.stored(steps.runRule, due)
}

type Build = (context: RuleContext) => unknown

function ruleBuild(ctx: Ctx, rule: AnyRule, due: RuleRun): Build {
  const [, , , path] = due
  return (context) => {
    if (rule.each) return rule.build(itemOf(ctx, due), context)
    if (rule.match === undefined) return rule.build?.(context)
    return rule.build?.({ path, name: stemOf(path) }, context)
  }
}

function programBuild(ctx: Ctx, file: string): Build {
  const exported = loadModule(ctx, file).default
  if (exported === undefined) {
    throw new Problem('it has no default export', {
      hint: "Write: export default (ctx) => ({ title: 'Hello', body: html`<p>Hi</p>` })",
    })
  }
  return async (context) => {
    const given = await (typeof exported === 'function' ? exported(context) : exported)
    for (const page of await Promise.all(toList<NewPage>(given))) context.page(page)
  }
}
