import { defineRule } from 'sitegraph'

export default defineRule({
  name: 'theme-fields',

  // A value is worked out once for all pages. This one holds the first few pages of each tag.
  values: {
    pagesByTag(ctx) {
      const tags = new Set(ctx.pages().flatMap((page) => page.tags))
      // One more than is shown, since a page is not related to itself.
      const limit = ctx.options.related + 1
      const linksOf = (tag: string) =>
        ctx.pages({ tag, limit }).map(({ title, url }) => ({ title, url }))
      return Object.fromEntries([...tags].map((tag) => [tag, linksOf(tag)]))
    },
  },

  // A field is a name that templates can use, like {{related}}.
  fields: {
    tagLinks: ({ page }, ctx) => page && ctx.about(page).terms.tags,
    // It reads only the entries of the page's own tags, so a change to another tag leaves the page alone.
    related({ page }, ctx) {
      const links = (page?.tags ?? []).flatMap((tag) => ctx.value('pagesByTag', tag) ?? [])
      const byUrl = new Map(links.map((link) => [link.url, link]))
      byUrl.delete(page?.url)
      return [...byUrl.values()].slice(0, ctx.options.related)
    },
  },
})
