// Works out the Liquid in a site's pages once, in memory and with no access to files.
import { type Context, Liquid, type TagToken } from 'liquidjs'
import { folderOf, isHtmlPath, joinPath, stemOf } from '../../rules/paths/paths.ts'
import type { Mapping } from '../../rules/text/values.ts'
import { fenced, lineBefore } from '../code.ts'
import type { NewSite } from '../new-site.ts'
import type { OldSite } from '../old-site.ts'
import { readData, textOf } from '../settings-file.ts'
import { addStub, callOf, shortcodeName } from '../stubs.ts'
import type { Document } from './addresses.ts'

interface Jekyll {
  old: OldSite
  site: NewSite
  config: Mapping
  source: string
}

type Render = (markup: string, context: Context) => string | Promise<string>

const LIMITS = { renderLimit: 10_000, memoryLimit: 200_000_000, parseLimit: 50_000_000 }
const RAW = /\{%-?\s*(raw|comment)\s*-?%\}[\s\S]*?\{%-?\s*end\1\s*-?%\}/g
const HIGHLIGHT = new RegExp(
  `${RAW.source}|${/\{%-?\s*highlight\s+([\w+#.-]+)(.*?)-?%\}([\s\S]*?)\{%-?\s*endhighlight\s*-?%\}/.source}`,
  'g',
)
const ARGUMENT = /([\w-]+)\s*=\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w.[\]-]+)/g
const LOGIC = /\{%-?\s*(for|if|unless|case|tablerow)\b/
/** These write into the head, which the theme does itself. */
const SILENT_TAGS = ['seo', 'feed_meta']
const DEEPEST_INCLUDE = 20

export async function rewriteLiquid(documents: Document[], jekyll: Jekyll): Promise<void> {
  const rewriter = new Rewriter(documents, jekyll)
  for (const document of documents) {
    const { page, isFile } = document
    if (page.take('render_with_liquid') !== false && /\{[{%]/.test(page.body))
      page.body = await rewriter.rewrite(document)
    if (isFile)
      jekyll.site.texts.set(
        `static/${textOf(page.get('permalink'))?.replace(/^\//, '') ?? page.name}`,
        page.body,
      )
  }
}

class Rewriter {
  readonly #liquid = new Liquid({
    ...LIMITS,
    templates: {},
    ownPropertyOnly: true,
    timezoneOffset: 0,
  })
  readonly #jekyll: Jekyll
  readonly #site: Mapping
  #current!: Document
  #depth = 0

  constructor(documents: Document[], jekyll: Jekyll) {
    const { config } = jekyll
    this.#jekyll = jekyll
    // sitegraph adds the base to every link, so here it belongs to the host.
    const url =
      (textOf(config.url) ?? '').replace(/\/$/, '') +
      (config.url ? (textOf(config.baseurl) ?? '').replace(/\/$/, '') : '')
    this.#site = { ...config, url, baseurl: '', time: new Date(), data: dataOf(jekyll) }
    const fromTop = (path: unknown): string =>
      String(path ?? '').replace(/^(?![a-z][\w+.-]*:|\/)/i, '/')
    this.#liquid.registerFilter('relative_url', fromTop)
    this.#liquid.registerFilter('absolute_url', (path) =>
      fromTop(path).replace(/^\/(?!\/)/, `${url}/`),
    )
    // The page around it is Markdown already.
    for (const name of ['markdownify', 'smartify'])
      this.#liquid.registerFilter(name, (text) => text)
    this.#tag('link', async (markup, context) => {
      const path = (await this.#render(markup, context)).replace(/^\//, '')
      return (
        documents.find((one) => one.path === path || one.path.endsWith(`/_${path.slice(1)}`))
          ?.url ?? `/${path}`
      )
    })
    this.#tag('post_url', (markup) => {
      const isNamed = ({ inner, collection }: Document): boolean =>
        collection === 'posts' && stemOf(inner) === stemOf(`${markup}.md`)
      return documents.find(isNamed)?.url ?? `/${markup}`
    })
    this.#tag('include', (markup, context) =>
      this.#include(
        markup,
        context,
        joinPath(jekyll.source, textOf(config.includes_dir) ?? '_includes'),
      ),
    )
    this.#tag('include_relative', (markup, context) =>
      this.#include(markup, context, folderOf(this.#current.page.from)),
    )
    for (const name of SILENT_TAGS) this.#tag(name, () => '')
  }

  async rewrite(document: Document): Promise<string> {
    const { page, url, path } = document
    this.#current = document
    // An include that failed in an earlier page may have left it raised.
    this.#depth = 0
    try {
      const text = await this.#liquid.parseAndRender(this.#prepared(page.body), {
        site: this.#site,
        page: { ...page.data, url, path },
      })
      if (LOGIC.test(page.body.replace(RAW, '')))
        this.#leave(
          "Liquid's loops and conditions were worked out once, and know the site's data but not its pages",
        )
      // Attributes that stood on an include's markup go to the heading that it ends.
      return text.replace(/^(#.*>\}\})(\{:.*\})[ \t]*$/gm, '$1 $2')
    } catch (error) {
      this.#leave(
        `Its Liquid could not be worked out, and is shown as text: ${(error as Error).message.split(/, line:|\n/, 1)[0]}`,
      )
      return page.body
    }
  }

  /** Turns `highlight` into fences, and gives the tags of plugins something to stand for them. */
  #prepared(text: string): string {
    const live = text.replace(RAW, '')
    for (const [, name = ''] of live.matchAll(/\{%-?\s*(\w+)/g)) {
      const isPartOfOther = /^(end\w+|else|elsif|when|highlight)$/.test(name)
      if (!isPartOfOther && !Object.hasOwn(this.#liquid.tags, name)) this.#standIn(name)
    }
    for (const [, name = ''] of live.matchAll(/\{\{[^}]*?\|\s*([a-z_]+)\s*(?:[:|]|-?\}\})/g)) {
      if (!Object.hasOwn(this.#liquid.filters, name))
        this.#leave(`The Liquid filter "${name}" was passed over`)
    }
    return text.replace(HIGHLIGHT, (whole, isRaw, language, options, code, at) => {
      if (isRaw) return whole
      if (this.#isHtml)
        return `<pre><code class="language-${language}">{% capture code %}${code}{% endcapture %}{{ code | strip | escape }}</code></pre>`
      const marked = /(?:hl|mark)_lines="([\d ]+)"/.exec(options)?.[1]
      const info =
        language +
        (/\blinenos\b/.test(options) ? ' linenums="1"' : '') +
        (marked ? ` hl_lines="${marked}"` : '')
      const before = lineBefore(text, at)
      return before.trim() ? `\n${fenced(code, info)}\n` : fenced(code, info, before)
    })
  }

  get #isHtml(): boolean {
    return isHtmlPath(this.#current.page.name) || this.#current.isFile === true
  }

  #standIn(tag: string): void {
    const name = shortcodeName(tag)
    this.#tag(tag, (markup) =>
      this.#call(name, { what: `the Liquid tag "${tag}"` }, markup ? [['', markup]] : []),
    )
    this.#tag(`end${tag}`, () => (this.#isHtml ? '' : `{{< /${name} >}}`))
  }

  async #include(markup: string, context: Context, folder: string): Promise<string> {
    const [, written = '', rest = ''] = /^((?:\{\{.*?\}\}|\S)+)(.*)/s.exec(markup) ?? []
    const name = await this.#render(written, context)
    const args: [string, unknown][] = []
    for (const [, key = '', value = ''] of rest.matchAll(ARGUMENT))
      args.push([key, await this.#liquid.evalValue(value, context)])
    const file = joinPath(folder, name)
    const { old } = this.#jekyll
    const text = old.text(file)
    // Text is taken in as it is. Markup with Liquid in it is a layout's part, and gets a template.
    if (
      text !== undefined &&
      (!/\.(html?|liquid)$/i.test(name) || this.#isHtml || !/\{[{%]/.test(text))
    ) {
      if (++this.#depth > DEEPEST_INCLUDE) throw new Error(`${name} includes itself`)
      this.#leave('An include was taken into the page, and is no longer shared')
      context.push({ include: Object.fromEntries(args) })
      return this.#render(this.#prepared(text), context).finally(() => {
        context.pop()
        this.#depth--
      })
    }
    const shows = '{{#with (or args.content args.text)}}{{markdown this}}{{/with}}'
    const plain = args.filter(([, value]) => typeof value !== 'object')
    return this.#call(
      shortcodeName(name),
      { what: `the include "${name}"`, file: text === undefined ? undefined : file, shows },
      plain,
    )
  }

  #call(name: string, original: Parameters<typeof addStub>[2], args: [string, unknown][]): string {
    if (!this.#isHtml) {
      addStub(this.#jekyll.site, name, original, this.#current.page.file)
      return callOf(name, args)
    }
    this.#leave(`Shortcodes work only in Markdown, so ${original.what} was left out`)
    return ''
  }

  #render(text: string, context: Context): Promise<string> {
    return this.#liquid.render(this.#liquid.parse(text), context)
  }

  #tag(name: string, render: Render): void {
    this.#liquid.registerTag(name, {
      parse(token: TagToken) {
        this.markup = token.args.trim()
      },
      render(context) {
        return render(this.markup, context)
      },
    })
  }

  #leave(task: string): void {
    const { page, isFile } = this.#current
    this.#jekyll.site.leave(task, isFile ? `static/${page.name}` : page.file)
  }
}

/** A file that cannot be read is left out. The build reports it. */
function dataOf({ old, site }: Jekyll): Mapping {
  const data: Mapping = Object.create(null)
  for (const [file, from] of site.copies) {
    const [top, ...names] = file.replace(/\.\w+$/, '').split('/')
    if (top !== 'data') continue
    const last = names.pop() ?? ''
    let folder = data
    for (const name of names) {
      folder[name] ??= Object.create(null)
      folder = folder[name] as Mapping
    }
    try {
      folder[last] = readData(old, from)
    } catch {}
  }
  return data
}
