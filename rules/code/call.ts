import { Problem } from '../../engine/index.ts'
import { stemOf } from '../pages/paths.ts'
import { isStaged, readEarly } from '../pages/stage.ts'
import { settingsFile } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { toList } from '../text/values.ts'
import type { AnyRule, NewPage, RuleContext, RuleItem } from './api.ts'
import { explain } from './faults.ts'
import { byKey, type ItemCall, itemOf } from './items.ts'
import { EXTRA, findRule, loadModule } from './load.ts'
import { type Products, ruleContext } from './rule-context.ts'

export interface CallResult extends Partial<Products> {
  /** It asked about the site's pages, so it runs again when the others have made theirs. */
  isLate?: boolean
  /** What a rule's `each` listed, by key. */
  items?: Record<string, RuleItem>
}

/** Runs a site's rule for one file, for one item or for the site, or a `.page.ts` file. */
export async function run(ctx: Ctx, arg: string): Promise<CallResult> {
  const call = JSON.parse(arg) as ItemCall
  const [stage, module, name, file, key] = call
  const isExtra = module.startsWith(EXTRA)
  // An extra's own code is in no file of the site, so what it says is put down to the settings.
  ctx.origin = file || (isExtra ? settingsFile(ctx) : module)
  let isLate = false
  if (stage === 'late') readEarly(ctx)
  else {
    ctx.redirect = (step, inner) => {
      if (!isStaged(step, inner)) return inner
      isLate = true
      throw new Error('the pages are not known yet')
    }
  }

  // A module whose rules are faulty has said so, and none of them may run.
  if (name) ctx.get('definitions', module)
  const rule = name ? findRule(ctx, module, name) : undefined
  const isListing = rule?.each !== undefined && key === undefined
  const build = rule ? ruleBuild(ctx, rule, call) : programBuild(ctx, module)
  const { context, finish } = ruleContext(ctx, file !== '')
  // Listing the items is bookkeeping: the work is in their own calls.
  const label = isListing ? undefined : name || 'program'
  let items: CallResult['items']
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

/** While it is broken, the pages that it made keep their places. */
export function fallback(ctx: Ctx, arg: string): CallResult | undefined {
  return ctx.stored('call', arg)
}

type Build = (context: RuleContext) => unknown

function ruleBuild(ctx: Ctx, rule: AnyRule, call: ItemCall): Build {
  const path = call[3]
  return (context) => {
    if (rule.each) return rule.build(itemOf(ctx, call), context)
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
    const made = await (typeof exported === 'function' ? exported(context) : exported)
    for (const page of await Promise.all(toList<NewPage>(made))) context.page(page)
  }
}
