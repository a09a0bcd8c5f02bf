import type { MarkdownOptions, RenderedMarkdown } from './markdown/types.ts'
import type { Explanation } from './site/explanation.ts'
import type { BuildOptions, Report, Watching, WatchOptions, WhyOptions } from './site/options.ts'

export { type Diagnostic, type Place, Problem } from '../engine/diagnostic.ts'
export * from './code/exports.ts'
export * from './html/element-names.ts'
export { type Attributes, type Child, type Html, html, raw, tag } from './html/elements.ts'
export { inlinePair } from './markdown/inline-pair.ts'
export type { MarkdownExtension } from './markdown/types.ts'
export type {
  BuildOptions,
  Explanation,
  MarkdownOptions,
  RenderedMarkdown,
  Report,
  Watching,
  WatchOptions,
  WhyOptions,
}

// A site's rules import this module too, so all that is heavy is loaded when it is called.

/** Builds a site. Faults in the site are in the report; only a wrong call throws. */
export async function build(options?: BuildOptions): Promise<Report> {
  return (await import('./site/build.ts')).build(options)
}

/** Builds a site, and again whenever an input changes. It resolves once all inputs are watched. */
export async function watch(options?: WatchOptions): Promise<Watching> {
  return (await import('./site/watch/watch.ts')).watch(options)
}

/** Explains an output, or lists what depends on a source. It reads the cache and builds nothing. */
export async function why(target: string, options?: WhyOptions): Promise<Explanation> {
  return (await import('./site/why.ts')).why(target, options)
}

export async function renderMarkdown(
  text: string,
  options?: MarkdownOptions,
): Promise<RenderedMarkdown> {
  return (await import('./markdown/render.ts')).renderMarkdown(text, options)
}
