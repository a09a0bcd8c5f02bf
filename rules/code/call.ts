import { Problem } from '../../engine/index.ts'
import type { Call } from '../pages/ids.ts'
import { stemOf } from '../pages/paths.ts'
import { isStaged, readEarly } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { toList } from '../text/values.ts'
import type { NewPage, RuleContext } from './api.ts'
import { explain } from './faults.ts'
import { findRule, loadModule } from './load.ts'
import { type Products, ruleContext } from './rule-context.ts'

export interface CallResult extends Partial<Products> {
  /** It asked about the site's pages, so it runs again when the others have made theirs. */
  isLate?: boolean
}

/** Runs a site's rule for one file or for the site, or a `.page.ts` file. */
export async function run(ctx: Ctx, arg: string): Promise<CallResult> {
  const [stage, module, name, file] = JSON.parse(arg) as Call
  ctx.origin = file || module
  let isLate = false
  if (stage === 'late') readEarly(ctx)
  else {
    ctx.redirect = (step, inner) => {
      if (!isStaged(step, inner)) return inner
      isLate = true
      throw new Error('the pages are not known yet')
    }
  }

  const build = name ? ruleBuild(ctx, module, name, file) : programBuild(ctx, module)
  const { context, finish } = ruleContext(ctx)
  const label = name || 'program'
  try {
    await build(context)
  } catch (error) {
    if (isLate) return { isLate }
    ctx.label = label
    ctx.origin = module.startsWith('extra:') ? ctx.origin : module
    throw explain(ctx, error, file)
  }
  if (isLate) return { isLate }
  ctx.label = label
  return finish()
}

type Build = (context: RuleContext) => unknown

function ruleBuild(ctx: Ctx, module: string, name: string, path: string): Build {
  const rule = findRule(ctx, module, name)
  return (context) =>
    rule.match === undefined
      ? rule.build?.(context)
      : rule.build({ path, name: stemOf(path) }, context)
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
