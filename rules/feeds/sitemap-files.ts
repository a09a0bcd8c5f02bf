import { escapeHtml } from '../html/escape.ts'
import { compare } from '../text/compare.ts'

/** The most that the protocol allows in one file. */
const MOST_URLS = 50_000
const MOST_BYTES = 50_000_000
/** More than the XML around the entries takes. */
const FRAME_BYTES = 1000

interface SitemapEntry {
  url: string
  modified?: string
  alternates?: { language: string; url: string }[]
}

/** One sitemap, or an index and its parts. */
export function sitemapFiles(
  site: string,
  addresses: SitemapEntry[],
): [path: string, xml: string][] {
  const sorted = addresses.toSorted((a, b) => compare(a.url, b.url))
  const groups = inGroups(sorted.map((address) => entry('url', address)))
  const parts = groups.map((group, at): [string, string] => [
    groups.length > 1 ? `sitemap-${at + 1}.xml` : 'sitemap.xml',
    document('urlset', group),
  ])
  if (parts.length === 1) return parts
  const index = parts.map(([path]) => entry('sitemap', { url: site + path }))
  return [['sitemap.xml', document('sitemapindex', index)], ...parts]
}

/** As many entries in each as one file may hold. */
function inGroups(entries: string[]): string[][] {
  const groups: string[][] = []
  let [start, bytes] = [0, FRAME_BYTES]
  for (const [at, one] of entries.entries()) {
    const size = Buffer.byteLength(one)
    if (at - start === MOST_URLS || bytes + size > MOST_BYTES) {
      groups.push(entries.slice(start, at))
      start = at
      bytes = FRAME_BYTES
    }
    bytes += size
  }
  return [...groups, entries.slice(start)]
}

function entry(name: string, { url, modified, alternates = [] }: SitemapEntry): string {
  const links = alternates.map(
    (one) =>
      `<xhtml:link rel="alternate" hreflang="${one.language}" href="${escapeHtml(one.url)}"/>`,
  )
  const date = modified ? `<lastmod>${modified}</lastmod>` : ''
  return `<${name}><loc>${escapeHtml(url)}</loc>${date}${links.join('')}</${name}>\n`
}

function document(name: string, entries: string[]): string {
  const body = entries.join('')
  const xhtml = body.includes('<xhtml:') ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : ''
  const opening = `<${name} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${xhtml}>`
  return `<?xml version="1.0" encoding="utf-8"?>\n${opening}\n${body}</${name}>\n`
}
