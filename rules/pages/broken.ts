import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { asLastGood, BODY_STEP, type Body } from './body.ts'
import { kindOfPage } from './ids.ts'
import { locate, pathByName } from './location.ts'
import type { Meta } from './meta.ts'
import { urlOf } from './paths.ts'
import type { Format } from './source.ts'

/** The text that a page had before its front matter broke. The new one may be meant as a draft. */
export interface LastGood {
  format: Format
  body?: Body
}

/** Where a page would be that has been broken from the start. It is in no list, but links find it. */
export interface Vacancy {
  name: string
  isIndex: boolean
  path: string
}

/** A broken page keeps the place that it had in links, menus, lists, feeds and search. */
export function metaWhileBroken(ctx: Ctx, id: string): Meta | undefined {
  if (kindOfPage(id) === 'derived') return undefined
  const { format, ...last } = ctx.stored('meta', id) ?? { fields: {} }
  if (!last.entry) {
    const { name, isIndex } = locate(ctx, id)
    return { fields: {}, vacancy: { name, isIndex, path: pathByName(ctx, { name, isIndex }) } }
  }
  if (last.fields.draft && !ctx.input('drafts')) return { fields: { draft: true } }
  const url = urlOf(last.entry.path, setting(ctx, 'base'))
  const lastGood = format && { format, body: asLastGood(ctx.stored(BODY_STEP[format], id)) }
  return { ...last, fields: { ...last.fields, url }, lastGood: lastGood ?? last.lastGood }
}
