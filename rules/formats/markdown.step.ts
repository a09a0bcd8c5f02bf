import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { evaluate } from '../modules/evaluate.ts'
import { explain } from '../modules/faults.ts'
import { moduleStep } from '../modules/steps.ts'
import { loadApi } from '../on-demand.ts'
import { fileOfPage, snippetOf } from '../paths/page-ids.ts'
import { placeInSettings, setting } from '../settings/read.ts'
import { textOfPage } from '../sources/page-text.ts'
import { sourceStep } from '../sources/steps.ts'
import { pageLanguageStep } from '../upward.ts'
import { asLastGood, type Body } from './body.ts'
import { dependsOnLanguage } from './markdown/cjk.ts'
import { ASKS_OF_SITE } from './markdown/compose/site.ts'
import { modulesOf, resolveExtensions } from './markdown/extensions.ts'
import type { RenderedPage } from './markdown/page.ts'
import type { MarkdownOptions } from './markdown/types.ts'
import { type Access, accessThrough, withoutAccess } from './site-access.ts'
import { markdownStep } from './steps.ts'

interface MarkdownJob {
  text: string
  /** A piece of Markdown has none. */
  file?: string
  extensions?: unknown[]
  language?: string
  parser?: MarkdownOptions['parser']
  /** The compiled code of the site's own extensions. */
  modules: Record<string, string>
  root: string
}

type MarkdownResult = RenderedPage | { message: string; stack?: string }

const MS_PER_CHARACTER = { native: 0.0003, micromark: 0.001 }

let renderer: Promise<typeof import('./markdown/page.ts')> | undefined

/** The body of a Markdown page, and the only place where one is parsed. It reads the text, the dialect, what it includes and, rarely, the language. */
export async function run(ctx: Ctx, id: string): Promise<Body> {
  ctx.origin = fileOfPage(id)
  const text = snippetOf(id) ?? textOfPage(ctx, id)
  const { extensions, parser } = setting(ctx, 'markdown')
  const language = dependsOnLanguage(text) ? ctx.get(pageLanguageStep, id) : undefined
  const names = extensions ? modulesIn(extensions) : []
  const modules = Object.fromEntries(
    names.map((name) => [name, ctx.field(moduleStep, `import:${name}`, 'code')]),
  )
  if (names.length > 0) ctx.input('code:api')

  ctx.label = 'markdown'
  const job = { text, file: ctx.origin, extensions, language, parser, modules, root: ctx.root }
  const lane = parser === 'micromark' || names.length > 0 ? 'micromark' : 'native'
  const cost = text.length * MS_PER_CHARACTER[lane]
  const attempt = async (): Promise<MarkdownResult> =>
    (!ASKS_OF_SITE.test(text) && (await ctx.offload(work, job, cost))) ||
    render(job, accessThrough(ctx))
  const result = await attempt().catch((error) => {
    if (!(error instanceof Problem) || error.place.line === undefined || error.place.file)
      throw error
    const start = ctx.origin === id ? (ctx.field(sourceStep, id, 'line') ?? 1) : 1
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
  return result.body
}

const modulesByList = new WeakMap<unknown[], string[]>()

function modulesIn(extensions: unknown[]): string[] {
  const names = modulesByList.get(extensions) ?? modulesOf(resolveExtensions(extensions))
  modulesByList.set(extensions, names)
  return names
}

export function fallback(ctx: Ctx, id: string): Body | undefined {
  return asLastGood(ctx.stored(markdownStep, id))
}

/** `undefined` if the text asks about the site, which only the step itself can answer. */
export async function work(job: MarkdownJob): Promise<MarkdownResult | undefined> {
  let hasAsked = false
  const access = withoutAccess(() => {
    hasAsked = true
    throw new Problem('the site cannot be read here')
  })
  // The flag decides, since a site's extension may catch the exception.
  const result = await render(job, access).catch((error) => {
    if (!hasAsked) throw error
  })
  return hasAsked ? undefined : (result as MarkdownResult)
}

async function render(
  { text, file, modules, root, ...given }: MarkdownJob,
  access: Access,
): Promise<MarkdownResult> {
  renderer ??= import('./markdown/page.ts')
  const { renderBody } = await renderer
  const load = async (name: string): Promise<unknown> =>
    evaluate(root, `import:${name}`, modules[name] ?? '', await loadApi())
  const read = (name: string): string => {
    const found = access.read(String(name))
    if (found !== undefined) return found
    const hint = "Paths start at the site's root."
    throw new Problem(`a Markdown extension reads "${name}", and there is no such file`, { hint })
  }
  try {
    const site = file === undefined ? undefined : Object.assign(access, { file })
    return await renderBody(text, { ...given, load } as MarkdownOptions, { read }, site)
  } catch (error) {
    if (error instanceof Problem || Object.keys(modules).length === 0) throw error
    // Sent as a value, because the stack has to cross threads to be traced to the site's code.
    return { message: String((error as Error).message), stack: (error as Error).stack }
  }
}
