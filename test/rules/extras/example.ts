import assert from 'node:assert/strict'
import fs from 'node:fs'
import { builtSite } from '../../support/site.ts'

/** Builds the files that a page of the manual shows: its code blocks that have a title. */
export async function builtExample(name: string) {
  const page = fs.readFileSync(new URL(`../../../docs/extras/${name}.md`, import.meta.url), 'utf8')
  const blocks = [...page.matchAll(/^```\w+ title="(.+)"\n([\s\S]*?)^```$/gm)]
  assert.notEqual(blocks.length, 0)
  const site = await builtSite(Object.fromEntries(blocks.map(([, file, text]) => [file, text])))
  assert.deepEqual(site.report.warnings, [])
  return site
}

/** A site with some extras on, and templates that add nothing to a page. */
export function plainSite(extras: string, settings = '') {
  return {
    'sitegraph.yaml': `extras: ${extras}\nsearch: false\nfeed: false\nsitemap: false\n${settings}`,
    'templates/page.hbs': '{{page.content}}',
    'templates/list.hbs': '{{page.content}}',
    'templates/404.hbs': '',
  }
}
