import { escapeHtml } from '../html/escape.ts'
import { compare } from '../text/compare.ts'

/** The most that the protocol allows in one file. */
const MOST_URLS = 50_000

interface Address {
  url: string
  modified?: string
  alternates?: { language: string; url: string }[]
}

/** One sitemap, or an index and its parts. */
export function sitemapFiles(site: string, addresses: Address[]): [path: string, xml: string][] {
  const sorted = addresses.toSorted((a, b) => compare(a.url, b.url))
  if (sorted.length <= MOST_URLS) return [['sitemap.xml', list('urlset', 'url', sorted)]]
  const parts: [string, string][] = []
  for (let at = 0; at < sorted.length; at += MOST_URLS) {
    parts.push([
      `sitemap-${parts.length + 1}.xml`,
      list('urlset', 'url', sorted.slice(at, at + MOST_URLS)),
    ])
  }
  const index = list(
    'sitemapindex',
    'sitemap',
    parts.map(([path]) => ({ url: site + path })),
  )
  return [['sitemap.xml', index], ...parts]
}

function list(outer: string, inner: string, addresses: Address[]): string {
  const lines = addresses.map(({ url, modified, alternates = [] }) => {
    const links = alternates.map(
      (one) =>
        `<xhtml:link rel="alternate" hreflang="${one.language}" href="${escapeHtml(one.url)}"/>`,
    )
    const date = modified ? `<lastmod>${modified}</lastmod>` : ''
    return `<${inner}><loc>${escapeHtml(url)}</loc>${date}${links.join('')}</${inner}>\n`
  })
  const xhtml = addresses.some(({ alternates }) => alternates?.length)
    ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"'
    : ''
  const opening = `<${outer} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${xhtml}>`
  return `<?xml version="1.0" encoding="utf-8"?>\n${opening}\n${lines.join('')}</${outer}>\n`
}
