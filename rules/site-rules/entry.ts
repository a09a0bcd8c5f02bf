import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import type { AnyRule, NewPage, RuleContext } from '../modules/api.ts'
import { findRule, loadModule } from '../modules/load.ts'
import type { RuleRun } from '../paths/page-ids.ts'
import { stemOf } from '../paths/paths.ts'
import { toList } from '../text/values.ts'
import { itemOf } from './items.ts'
import { definitionsStep } from './steps.ts'

type RuleBuild = (context: RuleContext) => unknown

/** Loads the site's code for a run. One that lists a rule's items gives those. */
export function enter(ctx: Ctx, due: RuleRun): { start: RuleBuild; isListing: boolean } {
  const [, module, name, , key] = due
  ctx.isEarly = true
  if (!name) return { start: programBuild(ctx, module), isListing: false }
  // If the module's definitions are faulty, this fails without repeating their error.
  ctx.get(definitionsStep, module)
  const rule = findRule(ctx, module, name)
  const isListing = rule.each !== undefined && key === undefined
  return {
    start: isListing ? (context) => rule.each(context) : ruleBuild(ctx, rule, due),
    isListing,
  }
}

function ruleBuild(ctx: Ctx, rule: AnyRule, due: RuleRun): RuleBuild {
  const [, , , path] = due
  return (context) => {
    if (rule.each) return rule.build(itemOf(ctx, due), context)
    if (rule.match === undefined) return rule.build?.(context)
    return rule.build?.({ path, name: stemOf(path) }, context)
  }
}

function programBuild(ctx: Ctx, file: string): RuleBuild {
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
