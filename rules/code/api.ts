import type { Place } from '../../engine/index.ts'
import type { Html } from '../html/elements.ts'
import type { Heading } from '../pages/body.ts'

// biome-ignore lint/suspicious/noExplicitAny: a site's own data has whatever shape its author gave it
export type Loose = Record<string, any>

export interface RuleFile {
  /** From the site's root: `content/a/b.shout`. */
  path: string
  /** Without its folder or extension: `b`. */
  name: string
}

/** A page of the site. Each field is tracked when it is read. */
export interface Page extends Loose {
  title: string
  url: string
  /** `2024-01-05`, or `2024-01-05T13:30:00-05:00`. */
  date?: string
  description?: string
  tags: string[]
  content: string
  summary: string
  toc: string
  headings: Heading[]
  prev?: Page
  next?: Page
}

/** A page to make. It takes any front matter key too. */
export interface NewPage extends Loose {
  title?: string
  /** By default, where a Markdown file in the source's place would go. */
  path?: string
  /** HTML. */
  body?: string | Html
  /** In place of `body`. */
  markdown?: string
}

export interface PageQuery {
  glob?: string | string[]
  folder?: string
  tag?: string | string[]
  category?: string | string[]
  series?: string
  /** `date`, `order`, `name`, `path` or any field, with ` asc` or ` desc`. */
  sort?: string
  reverse?: boolean
  offset?: number
  limit?: number
  /** Pages with `indexed: false` too. */
  all?: boolean
}

export interface ExecOptions {
  /** The files, or globs of files, that the program reads. */
  inputs?: string | string[]
  stdin?: string
  env?: Record<string, string>
  /** In milliseconds. The default is a minute. */
  timeout?: number
  /** Texts to write for it. With this or `outputs`, it runs in a scratch folder, on copies of its inputs. */
  files?: Record<string, string>
  /** Files that it writes, to bring back. */
  outputs?: string[]
}

export interface ExecResult {
  stdout: string
  stderr: string
  /** Standard output as it came. */
  bytes: Uint8Array
  outputs: Record<string, Uint8Array>
}

/** What helpers and transforms may do. Every read is tracked. Paths start at the site's root. */
export interface ReadContext {
  read(path: string): string
  readBytes(path: string): Uint8Array
  exists(path: string): boolean
  glob(patterns: string | string[]): string[]
  env(name: string): string | undefined
  /** In UTC. Only as much of it is tracked as is used: `getFullYear()` holds for a year. */
  now(): Date
  readonly site: Loose
  readonly data: Loose
  pages(query?: string | PageQuery): Page[]
  /** Renders a template of the site or the theme. */
  render(template: string, values?: Loose): string
  warn(message: string, place?: Place): void
}

/** A rule's only way to the world. */
export interface RuleContext extends ReadContext {
  markdown(text: string): Promise<{ html: string; headings: Heading[]; toc: string }>
  exec(program: string, args?: string[], options?: ExecOptions): Promise<ExecResult>
  /** Writes a file, by its path in the output folder. */
  emit(path: string, content: string | Uint8Array | Html): void
  /** Makes a page with a layout, which joins lists, feeds and search. */
  page(page: NewPage): void
}

export type HelperOptions = {
  ctx: ReadContext
  hash: Loose
  /** In a block: its body and its `{{else}}`. */
  fn?(context: unknown): string
  inverse?(context: unknown): string
}

// biome-ignore lint/suspicious/noExplicitAny: a template may pass anything, and the options come last
export type Helper = (...args: any[]) => unknown

interface CommonRule {
  /** What `ran` and `why` call it. */
  name: string
  /** Changes each page's finished HTML. To leave one alone, return nothing. */
  transform?(html: string, page: Page, ctx: ReadContext): string | Html | undefined
  helpers?: Record<string, Helper>
}

/** Runs once for each file that it matches, and takes those files from the built-in rules. */
export interface FileRule extends CommonRule {
  match: string | string[]
  build(file: RuleFile, ctx: RuleContext): unknown
}

/** Runs once for the site. */
export interface SiteRule extends CommonRule {
  match?: undefined
  build?(ctx: RuleContext): unknown
}

export function defineRule(rule: FileRule): FileRule
export function defineRule(rule: SiteRule): SiteRule
export function defineRule(rule: FileRule | SiteRule): FileRule | SiteRule {
  return rule
}
