import { decodeHTML } from 'entities/decode'
import { shortHash } from '../../text/short-hash.ts'
import { type Body, completeBody } from '../body.ts'
import { languagePrefixOf } from './catalog.ts'
import { placed } from './compose/passage.ts'
import { hasCalls, hasSnippets, type Site } from './compose/site.ts'
import { needsDefault } from './forgotten-default.ts'
import { type Prepared, prepare, renderPrepared } from './render.ts'
import type { Rendering } from './rendering.ts'
import type { ExtensionContext, MarkdownOptions } from './types.ts'
import { unreadSyntax } from './unread.ts'

export interface RenderedPage {
  body: Body
  /** Whether adding `default` to the extensions would read syntax that is now shown as text. */
  needsDefault: boolean
}

/** The body of a page. With no `site` it is a piece of Markdown, which can call and include nothing. */
export async function renderBody(
  text: string,
  options: MarkdownOptions,
  context: ExtensionContext,
  site?: Site,
): Promise<RenderedPage> {
  const prepared = await prepare(text, options, context)
  const { chosen } = prepared.dialect
  const isComposed = hasCalls(prepared.source, chosen) || hasSnippets(prepared.source, chosen)
  const body = await (site && isComposed ? composedBody(prepared, site) : bodyOf(prepared, !!site))
  const diagramClass = `${languagePrefixOf(chosen.fenced_code, chosen.codehilite)}mermaid`
  if (chosen.diagrams && body.html.includes(`<code class="${diagramClass}"`))
    body.diagramClass = diagramClass
  if (body.pending || body.diagramClass || (chosen.emoji && body.html.includes(' data-icon="')))
    body.isUnfinished = true
  return { body, needsDefault: await needsDefault(text, body.html, prepared) }
}

async function bodyOf(prepared: Prepared, isPage: boolean): Promise<Body> {
  let diagrams: Body['diagrams']
  const { warnings, ...parsed } = await renderPrepared(prepared, (rendering) => {
    if (rendering.diagrams.length > 0) diagrams = diagramsOf(rendering)
  })
  const { source, dialect } = prepared
  if (isPage) warnings.push(...(await unreadSyntax(source, parsed.html, dialect.chosen)))
  return Object.assign(
    completeBody(parsed),
    warnings.length > 0 && { warnings },
    diagrams && { diagrams },
  )
}

function diagramsOf(rendering: Rendering): Body['diagrams'] {
  return rendering.diagrams.map(({ escaped, line }) => ({
    hash: shortHash(decodeHTML(escaped)),
    lines: escaped.split('\n').map((_, at) => ({ line: rendering.authorLine(line + 1 + at) })),
  }))
}

async function composedBody(prepared: Prepared, site: Site): Promise<Body> {
  const { Composer } = await import('./compose/composer.ts')
  const composer = new Composer(prepared.source, prepared.dialect, site)
  const passage = await composer.compose()
  const { mark, calls } = composer
  const callMark = calls.length > 0 ? mark : undefined
  const body = await bodyOf({ ...prepared, source: passage.text, callMark }, true).catch(
    (error) => {
      throw placed(error, passage)
    },
  )
  const asWritten = <One extends { line?: number }>(one: One): One => ({
    ...one,
    ...passage.spots[(one.line ?? 1) - 1],
  })
  const warnings = [...composer.warnings, ...(body.warnings ?? []).map(asWritten)]
  return {
    ...body,
    links: body.links.map(asWritten),
    diagrams: body.diagrams?.map(({ hash, lines }) => ({ hash, lines: lines.map(asWritten) })),
    warnings: warnings.length > 0 ? warnings : undefined,
    pending: callMark ? { mark, calls } : undefined,
  }
}
