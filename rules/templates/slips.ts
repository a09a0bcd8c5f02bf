import { KEYS } from '../../engine/fingerprint.ts'
import { listObject } from '../lists/object.ts'
import { headOf } from '../pages/head.ts'
import { isOrdinaryWord } from '../pages/key-slips.ts'
import { knownKey, KEYS as PAGE_KEYS } from '../pages/keys.ts'
import { COMPUTED, Pages } from '../pages/object.ts'
import { type Ctx, unlessBroken } from '../step.ts'
import { slipOf } from '../text/nearest.ts'
import { own } from '../text/values.ts'

const PAGE_FIELDS = [
  ...Object.keys(COMPUTED),
  ...Object.keys(PAGE_KEYS),
  'name',
  'file',
  'taxonomy',
]

/** Warns of each field in a template that nothing has, and that is one slip from a known one. */
export function run(ctx: Ctx, arg: string): void {
  const [step, name] = JSON.parse(arg) as ['template' | 'page-template', string]
  const { file, paths = {} } = unlessBroken(() => ctx.get(step, name)) ?? {}
  const pages = new Pages(ctx)
  const fields: Record<string, () => string[]> = {
    page: () => PAGE_FIELDS,
    site: () => ctx.field<string[]>('settings', '', [KEYS]) ?? [],
    list: () => Object.keys(listObject(pages, '')),
    head: () => Object.keys(headOf(pages, '', () => '')),
  }
  for (const [path, line] of Object.entries(paths)) {
    const [top = '', field = ''] = path.split('.')
    const known = own(fields, top)?.() ?? []
    const meant = known.includes(field) ? undefined : slipOf(field, known)
    const isFree = (): boolean =>
      !!knownKey(field) || isOrdinaryWord(field) || !!ctx.field('page-keys', '', [field])
    if (!meant || (top === 'page' && isFree())) continue
    ctx.warn(`nothing has the field ${path}`, { file, line, hint: `Did you mean ${top}.${meant}?` })
  }
}
