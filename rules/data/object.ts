import { KEYS, SHAPE } from '../../engine/fingerprint.ts'
import { lazyObject } from '../../engine/view.ts'
import type { Ctx } from '../step.ts'
import type { Mapping } from '../text/values.ts'

/** The files of `data/` as one object, which records each key as it is read. */
export function dataObject(ctx: Ctx, path: string[] = []): Mapping {
  return lazyObject(
    (name) => {
      const found = ctx.field<string | object>('data-files', '', [...path, name, SHAPE])
      if (typeof found === 'string') return ctx.view('data', found)
      return found && dataObject(ctx, [...path, name])
    },
    () => ctx.field<string[]>('data-files', '', [...path, KEYS]) ?? [],
  )
}
