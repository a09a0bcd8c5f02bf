import { Problem } from '../../engine/index.ts'
import type { Ctx } from '../graph/context.ts'
import { evaluate } from '../modules/evaluate.ts'
import { explain } from '../modules/faults.ts'
import { loadApi } from '../on-demand.ts'
import { fileOfPage, snippetOf } from '../paths/page-ids.ts'
import { placeInSettings, setting } from '../settings/read.ts'
import { textOfPage } from '../sources/page-text.ts'
import * as steps from '../steps.ts'
import { asLastGood, type Body, completeBody } from './body.ts'
import { dependsOnLanguage } from './markdown/cjk.ts'
import { modulesOf, resolveExtensions } from './markdown/extensions.ts'
import type { MarkdownOptions, RenderedMarkdown } from './markdown/render.ts'

interface Job {
  text: string
  extensions?: unknown[]
  language?: string
  parser?: MarkdownOptions['parser']
  /** The compiled code of the site's own extensions. */
  modules: Record<string, string>
  root: string
}

type Result =
  | { body: Body; warnings: RenderedMarkdown['warnings']; needsDefault: boolean }
  | { message: string; stack?: string }

const MS_PER_CHARACTER = { native: 0.0003, micromark: 0.001 }

let renderer:
  | Promise<
      [typeof import('./markdown/render.ts'), typeof import('./markdown/forgotten-default.ts')]
    >
  | undefined

/** The body of a Markdown page, and the only place where one is parsed. It reads the text, the dialect and, rarely, the language. */
export async function run(ctx: Ctx, id: string): Promise<Body> {
  ctx.origin = fileOfPage(id)
  const text = snippetOf(id) ?? textOfPage(ctx, id)
  const { extensions, parser } = setting(ctx, 'markdown')
  const language = dependsOnLanguage(text) ? ctx.get(steps.pageLanguage, id) : undefined
  const names = extensions ? modulesIn(extensions) : []
  const modules = Object.fromEntries(
    names.map((name) => [name, ctx.field(steps.module, `import:${name}`, 'code')]),
  )
  if (names.length > 0) ctx.input('code:api')

  ctx.label = 'markdown'
  const job = { text, extensions, language, parser, modules, root: ctx.root }
  const lane = parser === 'micromark' || names.length > 0 ? 'micromark' : 'native'
  const result = await ctx
    .offload(work, job, text.length * MS_PER_CHARACTER[lane])
    .catch((error) => {
      if (!(error instanceof Problem) || error.place.line === undefined) throw error
      const start = ctx.origin === id ? (ctx.field(steps.source, id, 'line') ?? 1) : 1
      throw new Problem(error.message, { ...error.place, line: start + error.place.line - 1 })
    })
  if ('message' in result) throw explain(ctx, Object.assign(new Error(), result))
  if (result.needsDefault) {
    // The same for every page, so that the site gets it once.
    ctx.warn('some Markdown is shown as text, because this list replaces the default extensions', {
      ...placeInSettings(ctx, 'extensions'),
      hint: 'Add "default" to the list. It brings tables, footnotes, admonitions, attributes and more.',
    })
  }
  return { ...result.body, warnings: result.warnings.length > 0 ? result.warnings : undefined }
}

const modulesByList = new WeakMap<unknown[], string[]>()

function modulesIn(extensions: unknown[]): string[] {
  const names = modulesByList.get(extensions) ?? modulesOf(resolveExtensions(extensions))
  modulesByList.set(extensions, names)
  return names
}

export function fallback(ctx: Ctx, id: string): Body | undefined {
  return asLastGood(ctx.stored(steps.markdown, id))
}

export async function work({
  text,
  extensions,
  language,
  parser,
  modules,
  root,
}: Job): Promise<Result> {
  renderer ??= Promise.all([
    import('./markdown/render.ts'),
    import('./markdown/forgotten-default.ts'),
  ])
  const [{ renderMarkdown }, { needsDefault }] = await renderer
  const load = async (name: string): Promise<unknown> =>
    evaluate(root, `import:${name}`, modules[name] ?? '', await loadApi())
  try {
    const options = { extensions, language, parser, load } as MarkdownOptions
    const { warnings, ...parsed } = await renderMarkdown(text, options)
    const body = completeBody(parsed)
    return { body, warnings, needsDefault: await needsDefault(text, body.html, options) }
  } catch (error) {
    if (error instanceof Problem || Object.keys(modules).length === 0) throw error
    // Sent as a value, because the stack has to cross threads to be traced to the site's code.
    return { message: String((error as Error).message), stack: (error as Error).stack }
  }
}
