import type { NewSite } from './new-site.ts'

const MODULE = 'markdown/heading-ids.js'

/** Gives the site a module that makes the ids of headings. `expression` is JavaScript, of `text`. */
export function makeIdsBy(site: NewSite, generator: string, expression: string, above = ''): void {
  site.texts.set(
    MODULE,
    `// The ids that ${generator} gave headings, so that links to them hold.\n${above}export const slugify = (text) =>\n  ${expression}\n`,
  )
  site.extensions.push({ toc: { slugify: `./${MODULE}` } })
}
