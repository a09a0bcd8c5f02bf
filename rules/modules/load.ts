import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { loadApi, SHIPPED_CODE } from '../on-demand.ts'
import { isMapping, type Mapping, own, toList } from '../text/values.ts'
import type { AnyRule } from './api.ts'
import { evaluate } from './evaluate.ts'
import { explain } from './faults.ts'
import { moduleStep } from './steps.ts'

const imported = new Map<string, Mapping>()

/** The exports of a site's module. Its code becomes an input of the caller. */
export function loadModule(ctx: Ctx, name: string): Mapping {
  const load = own(SHIPPED_CODE, name)
  if (load) return ownCode(ctx, name, load)
  const code = ctx.field(moduleStep, name, 'code')
  const api = code.includes('require("sitegraph")') ? ownCode(ctx, 'api', loadApi) : {}
  const fail = (error: unknown): never => {
    throw explain(ctx, error)
  }
  try {
    const exports = evaluate(ctx.root, name, code, api)
    return exports instanceof Promise ? ctx.restartAfter(exports.catch(fail)) : exports
  } catch (error) {
    return fail(error)
  }
}

/** The rules that a module default-exports: one, or a list. */
export function rulesIn(ctx: Ctx, module: string): AnyRule[] {
  return toList(loadModule(ctx, module).default as AnyRule | undefined)
}

export function findRule(ctx: Ctx, module: string, name: string): AnyRule {
  const rule = rulesIn(ctx, module).find((one) => isMapping(one) && one.name === name)
  if (!rule) throw new Problem(`it has no rule named "${name}"`, { file: module })
  return rule
}

/** Loads a part of sitegraph that most sites never need, without making the caller async. */
function ownCode<Exports extends object>(
  ctx: Ctx,
  name: string,
  load: () => Promise<Exports>,
): Exports & Mapping {
  ctx.input(`code:${name}`)
  const known =
    imported.get(name) ??
    ctx.restartAfter(load().then((exports) => imported.set(name, exports as Mapping)))
  return known as Exports & Mapping
}
