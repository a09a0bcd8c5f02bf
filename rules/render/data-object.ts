import { lazyObject } from '../../engine/view.ts'
import type { DataTree } from '../data/data-files.step.ts'
import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import { type Mapping, own } from '../text/values.ts'

/** The files of `data/` as one object, which records each key as it is read. */
export function dataObject(ctx: Ctx, tree: DataTree = ctx.view(steps.dataFiles)): Mapping {
  return lazyObject(
    (name) => {
      const found = own(tree, name)
      if (typeof found === 'string') return ctx.view(steps.data, found)
      return found && dataObject(ctx, found)
    },
    () => Object.keys(tree),
  )
}
