import { shortHash } from '../../text/short-hash.ts'
import { type Body, completeBody } from '../body.ts'
import { languagePrefixOf } from './catalog.ts'
import { hasCalls, hasSnippets, type Site } from './compose/site.ts'
import { andThen, type Eventually } from './eventually.ts'
import { needsDefault } from './forgotten-default.ts'
import type { Split } from './native/stretches.ts'
import { type Prepared, renderPrepared, shareOut } from './render.ts'
import type { Rendering } from './rendering.ts'
import { unreadSyntax } from './unread.ts'

export interface RenderedPage {
  body: Body
  /** Whether adding `default` to the extensions would read syntax that is now shown as text. */
  needsDefault: boolean
}

/** Whether the text calls or includes something. */
export function isComposed({ source, dialect: { chosen } }: Prepared): boolean {
  return hasCalls(source, chosen) || hasSnippets(source, chosen)
}

/** The body of a text that calls and includes nothing. `text` is what `prepared` was made from. */
export function plainPage(
  text: string,
  prepared: Prepared,
  split: Split | undefined,
  isPage: boolean,
): Eventually<RenderedPage> {
  return andThen(bodyOf(prepared, split, isPage), (body) => pageOf(body, text, prepared))
}

export async function composedPage(
  text: string,
  prepared: Prepared,
  site: Site,
): Promise<RenderedPage> {
  return pageOf(await composedBody(prepared, site), text, prepared)
}

function pageOf(body: Body, text: string, prepared: Prepared): Eventually<RenderedPage> {
  const { chosen } = prepared.dialect
  if (chosen.diagrams && body.html.includes('mermaid"')) {
    const diagramClass = `${languagePrefixOf(chosen.fenced_code, chosen.codehilite)}mermaid`
    if (body.html.includes(`<code class="${diagramClass}"`)) body.diagramClass = diagramClass
  }
  if (body.pending || body.diagramClass || (chosen.emoji && body.html.includes(' data-icon="')))
    body.isUnfinished = true
  return andThen(needsDefault(text, body.html, prepared), (needsDefault) => ({
    body,
    needsDefault,
  }))
}

function bodyOf(prepared: Prepared, split: Split | undefined, isPage: boolean): Eventually<Body> {
  const { source, dialect } = prepared
  return andThen(renderPrepared(prepared, split), ({ result, rendering }) =>
    andThen(isPage ? unreadSyntax(source, result.html, dialect.chosen) : [], (unread) => {
      const body = completeBody(result)
      const warnings = [...result.warnings, ...unread]
      if (warnings.length > 0) body.warnings = warnings
      if (rendering.diagrams.length > 0) body.diagrams = diagramsOf(rendering)
      return body
    }),
  )
}

function diagramsOf(rendering: Rendering): Body['diagrams'] {
  return rendering.diagrams.map(({ text, line }) => ({
    hash: shortHash(text),
    lines: text.split('\n').map((_, at) => ({ line: rendering.authorLine(line + 1 + at) })),
  }))
}

async function composedBody(prepared: Prepared, site: Site): Promise<Body> {
  const [{ Composer }, { placed }] = await Promise.all([
    import('./compose/composer.ts'),
    import('./compose/passage.ts'),
  ])
  const composer = new Composer(prepared, site)
  const passage = await composer.compose()
  const { mark, calls } = composer
  const callMark = calls.length > 0 ? mark : undefined
  const composed = { ...prepared, source: passage.text, callMark }
  let body: Body
  try {
    body = await bodyOf(composed, shareOut(composed), true)
  } catch (error) {
    throw placed(error, passage)
  }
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
