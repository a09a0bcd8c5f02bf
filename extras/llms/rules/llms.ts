import { defineRule, type Loose, type Page, type ReadContext } from 'sitegraph'

const INDEX = 'llms.txt'

export default defineRule({
  name: 'llms',
  outputs: {
    list: (ctx) => [
      ...inEachLanguage(ctx).map(pathOfIndex),
      ...openPages(ctx).map((page) => pathOfCopy(ctx, page)),
    ],
    async make(path, ctx) {
      const { copyOf, indexOf } = await import('../write.ts')
      const own = inEachLanguage(ctx).find((one) => pathOfIndex(one) === path)
      if (own) {
        const pages = openPages(own).map((page) => ({
          page,
          url: page.url.replace(ENDING, copyEnding),
        }))
        return indexOf(own, pages)
      }
      const url = `/${path.split('/').map(encodeURIComponent).join('/')}`
      const page = ['.html', '.htm']
        .map((ending) => ctx.locate(ctx.site.base + url.slice(1).replace(/\.md$/, ending))?.page)
        .find(Boolean)
      return page ? copyOf(ctx, page) : ''
    },
  },
})

const ENDING = /\/$|\.html?$/

function copyEnding(ending: string): string {
  return ending === '/' ? '/index.md' : '.md'
}

function inEachLanguage(ctx: ReadContext): ReadContext[] {
  return ctx.site.languages?.map(({ code }: Loose) => ctx.inLanguage(code)) ?? [ctx]
}

function pathOfIndex(ctx: ReadContext): string {
  return ctx.head.home.slice(ctx.site.base.length) + INDEX
}

function pathOfCopy(ctx: ReadContext, { url }: Page): string {
  return decodeURIComponent(url.replace(ENDING, copyEnding).slice(ctx.site.base.length))
}

/** The listed pages that are meant for anyone to find. Even a preview leaves out its drafts. */
function openPages(ctx: ReadContext): Page[] {
  return ctx.pages().filter((page) => {
    const { draft, llms, status, robots, redirectTo, isUntranslated } = ctx.about(page).fields
    const isRefused =
      /^(false|no|off)$/i.test(String(llms)) || /noindex|\bnone\b/i.test(String(robots))
    const isHidden = /^hidden$/i.test(String(status))
    return (
      !(draft || isRefused || isHidden || redirectTo || isUntranslated) && ENDING.test(page.url)
    )
  })
}
