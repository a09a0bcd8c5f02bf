/** What `Page Name`, `page_name` and `page-name` have in common. */
export function wikiKey(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim()
}
