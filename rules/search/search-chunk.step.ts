import { PAGE_FORMATS } from '../file-types.ts'
import { type Body, ITEMS } from '../formats/body.ts'
import type { Ctx } from '../graph/context.ts'
import type { Meta } from '../pages/meta.step.ts'
import { urlOf } from '../paths/paths.ts'
import * as steps from '../steps.ts'
import { toList } from '../text/values.ts'
import { posting } from './files/postings.js'
import { bucketOf } from './files/words.js'
import { emitPart } from './outputs.ts'
import { type Section, sectionsOf } from './sections.ts'
import { weightsOf } from './weights.ts'

type Page = [url: string, title: string, sections: Section[]]

/** Writes the text of a few pages, for excerpts, and gives the entries for each bucket. */
export function run(ctx: Ctx, chunk: number): string[] {
  const { groups, buckets } = ctx.field(steps.searchPlan, 'partition')
  const pages = readPages(ctx, ctx.field(steps.searchPlan, 'chunks', chunk) ?? [])
  if (pages.length > 0) emitPart(ctx, `text-${chunk}`, pages)

  const place = Math.floor(chunk / groups)
  const postings = new Map<string, string>()
  for (const [at, [, title, sections]] of pages.entries()) {
    for (const [term, weight] of weightsOf(title, sections)) {
      postings.set(term, (postings.get(term) ?? '') + posting(place, at, weight))
    }
  }
  const entries = Array.from({ length: buckets }, (): string[] => [])
  for (const [term, list] of postings) entries[bucketOf(term, buckets)]?.push(`${term}!${list}`)
  return entries.map((bucket) => bucket.join(' '))
}

function readPages(ctx: Ctx, ids: string[]): Page[] {
  const depth = ctx.field(steps.settings, 'search', 'depth') ?? 0
  const wanted = ctx.all(steps.meta, ids).flatMap((meta, at) => {
    const isHidden = !meta || meta.fields.draft || meta.isUnsearched
    return isHidden ? [] : { id: ids[at] ?? '', meta }
  })
  const bodies = PAGE_FORMATS.flatMap(({ body: step }) => {
    const own = wanted.filter(({ meta }) => (meta.lastGood ?? meta).format === step.name)
    const sound = own.filter(({ meta }) => !meta.lastGood).map(({ id }) => id)
    const fresh = sound.length > 0 ? ctx.all(step, sound) : []
    return own.map(({ meta }) => ({
      meta,
      body: meta.lastGood ? meta.lastGood.body : fresh.shift(),
    }))
  })
  // A page whose text is broken may never have been written, so no result may lead to it.
  return bodies.flatMap(({ meta, body }) => (body ? [pageOf(meta, body, depth)] : []))
}

function pageOf({ fields, entry }: Meta, body: Body, depth: number): Page {
  const title = String(fields.title).normalize()
  const html = body.main ?? body.html
  const sections = sectionsOf(body.hasItems ? html.replace(ITEMS, '') : html, title, depth)
  const [anchor, , lead] = sections[0] as Section
  const terms = [fields.tags, fields.categories].flatMap(toList).join(', ')
  const about = [String(fields.description ?? ''), terms].filter((text) => !lead.includes(text))
  const text = [lead, ...about].filter(Boolean).join(' · ').normalize()
  return [urlOf(entry?.path ?? '', ''), title, sections.with(0, [anchor, '', text])]
}
