/** What `Page Name`, `page_name` and `page-name` have in common. */
export function wikiKey(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim()
}

/** The same for finding a page, where the four i's of Turkish are one. */
export function titleKey(name: string): string {
  return wikiKey(name).replace(/ı|i\u0307/g, 'i')
}
