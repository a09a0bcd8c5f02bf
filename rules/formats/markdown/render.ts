import { compileEvents, reserveRawIds } from './compile.ts'
import { type Dialect, dialectOf, type Selection } from './dialect.ts'
import { takeHeadings } from './headings.ts'
import { linksAfterRewrite, linksOf } from './links.ts'
import type { NativeParse } from './native/lane.ts'
import { blocksOf, grammarOf, parseEvents, parserOf } from './parse.ts'
import { Rendering } from './rendering.ts'
import { CURRENT_FOLDER, importFromCurrentFolder, runHooks } from './site-extension.ts'
import { summarize } from './summary.ts'
import type { ExtensionContext, MarkdownOptions, RenderedMarkdown } from './types.ts'
import { checkWeight } from './weight.ts'

/** Markdown to HTML. The result depends on the text and the options alone. */
export async function renderMarkdown(
  text: string,
  options: MarkdownOptions = {},
): Promise<RenderedMarkdown> {
  if (typeof text !== 'string') throw new TypeError('renderMarkdown needs the text as a string')
  return renderPrepared(await prepare(text, options, CURRENT_FOLDER))
}

/** A text that a site's `before` hooks have seen, with all that is needed to go on. */
export interface Prepared {
  source: string
  dialect: Dialect
  options: MarkdownOptions
  context: ExtensionContext
  callMark?: string
}

export async function prepare(
  text: string,
  options: MarkdownOptions,
  context: ExtensionContext,
): Promise<Prepared> {
  const dialect = await dialectOf(
    options.extensions,
    options.load ?? importFromCurrentFolder,
    context,
  )
  const source = normalized(
    await runHooks('before', dialect.siteExtensions, normalized(text), context),
  )
  return { source, dialect, options, context }
}

/** `inspect` may take from the finished rendering what is no part of the public result. */
export async function renderPrepared(
  prepared: Prepared,
  inspect?: (rendering: Rendering) => void,
): Promise<RenderedMarkdown> {
  const { source, dialect, options, context, callMark } = prepared
  const { siteExtensions } = dialect
  checkWeight(source)
  const selection = await dialect.select(source, options.language)
  let rendering = new Rendering(source, callMark)
  const lane = options.parser !== 'micromark' && selection.lane ? await loadLane() : undefined
  const parsed = await lane?.parseInLanes(selection, rendering)
  if (!parsed) rendering = new Rendering(source, callMark)
  const result = await renderWith(selection, rendering, parsed)
  inspect?.(rendering)
  if (!siteExtensions.some(({ after }) => after)) return result

  const html = await runHooks('after', siteExtensions, result.html, context)
  return {
    ...result,
    html,
    summary: result.summary && (await runHooks('after', siteExtensions, result.summary, context)),
    links: linksAfterRewrite(html, result.links, rendering),
  }
}

let loadedLane: Promise<typeof import('./native/lane.ts') | undefined> | undefined

/** Where satteri's binary does not load, micromark gives the same result. */
function loadLane(): NonNullable<typeof loadedLane> {
  loadedLane ??= import('./native/lane.ts').catch(() => undefined)
  return loadedLane
}

/** One text through a given set of features. */
export async function renderWith(
  { features, stages, grammar }: Selection,
  rendering: Rendering,
  parsed?: NativeParse,
): Promise<RenderedMarkdown> {
  for (const { prepare } of stages) {
    prepare?.(rendering, (extra) => {
      blocksOf(
        parserOf(grammarOf([...features.flatMap(({ syntax }) => syntax ?? []), extra]), rendering),
      )
    })
  }
  let events = parsed?.events ?? parseEvents(grammar, rendering)
  reserveRawIds(events, rendering)
  for (const { transform } of stages) if (transform) events = await transform(events, rendering)

  const writers = new Map(stages.map((feature) => [feature, feature.writer?.(rendering)]))
  const handlers = features.flatMap((feature) => writers.get(feature)?.html ?? feature.html ?? [])
  let marked =
    parsed?.writeAll?.() ??
    compileEvents(events, parsed ? [...handlers, parsed.html] : handlers, rendering)
  for (const writer of writers.values()) marked = writer?.finish?.(marked) ?? marked

  const { html, found } = rendering.origins.extract(takeHeadings(marked, rendering))
  const fold = found.find(({ value }) => value.isFold)?.at
  // The summary is cut again once the shortcodes have run.
  const foldMark = rendering.callMark && fold !== undefined && `<!--${rendering.callMark}fold-->`
  return {
    html: foldMark ? html.slice(0, fold) + foldMark + html.slice(fold) : html,
    headings: rendering.headings,
    toc: rendering.toc,
    ...summarize(html, fold),
    links: linksOf(html, found, rendering),
    warnings: rendering.warnings,
  }
}

/** What micromark would do anyway, done first so that its offsets are offsets into the source. */
function normalized(text: string): string {
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\0', '\uFFFD')
}
