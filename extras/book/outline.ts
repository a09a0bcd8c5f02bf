import type { NavItem, Page, ReadContext } from 'sitegraph'

/** A page or a folder. The book's own index page has depth 0, and a chapter 1. */
export interface OutlineEntry {
  url: string
  title: string
  depth: number
}

export interface Book {
  /** The folder's published name. */
  key: string
  entries: OutlineEntry[]
}

interface OutlineBranch {
  page: Page
  children: Map<string, OutlineBranch>
}

/** One book for each top-level folder that has pages below it. */
export function booksOf(ctx: ReadContext): Book[] {
  const ranks = new Map<string | undefined, number>()
  for (const url of urlsIn(ctx.nav)) if (!ranks.has(url)) ranks.set(url, ranks.size)
  const rankOf = ({ page, children }: OutlineBranch): number =>
    [...children.values()]
      .map(rankOf)
      .reduce((a, b) => Math.min(a, b), ranks.get(page.url) ?? ranks.size)

  const entriesOf = ({ page, children }: OutlineBranch, depth: number): OutlineEntry[] => [
    { url: page.url, title: page.title, depth },
    ...[...children.values()]
      .map((child) => ({ child, rank: rankOf(child) }))
      .sort((a, b) => a.rank - b.rank)
      .flatMap(({ child }) => entriesOf(child, depth + 1)),
  ]
  return [...treeOf(ctx).values()]
    .filter(({ children }) => children.size > 0)
    .map((top) => ({ key: keyOf(top.page.url, ctx.site.base), entries: entriesOf(top, 0) }))
}

function treeOf(ctx: ReadContext): Map<string, OutlineBranch> {
  const pages = ctx.pages()
  // Lists put the newest first, but a book is read from its start.
  const dated = pages.filter((page) => page.date).reverse()
  const tree = new Map<string, OutlineBranch>()
  for (const page of [...pages.filter((page) => !page.date), ...dated]) {
    const trail: Page[] = page.breadcrumbs.length > 0 ? [...page.breadcrumbs.slice(1), page] : []
    if (trail.some(({ book }) => /^(false|no)$/i.test(book))) continue
    let level = tree
    for (const step of trail) {
      const branch = level.get(step.url) ?? { page: step, children: new Map() }
      level.set(step.url, branch)
      level = branch.children
    }
  }
  return tree
}

function urlsIn(items: NavItem[]): (string | undefined)[] {
  return items.flatMap(({ url, children }) => [url, ...urlsIn(children)])
}

function keyOf(url: string, base: string): string {
  const path = decodeURIComponent(url.slice(base.length)).replace(/\/$|\.html?$/, '')
  return path.replaceAll('/', '-') || 'index'
}
