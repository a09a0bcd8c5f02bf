import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../../../rules/package.ts'
import { builtSite, TestSite } from '../../support/site.ts'
import { JACQUARD } from '../fonts/fixtures.ts'

const SITE = {
  'sitegraph.yaml': 'theme: false\ntitle: Mine\nurl: https://example.org/site/\narchive: true',
  'content/a.md': '---\ndate: 2024-01-05\ntags: [x]\n---\n{{< youtube abc >}}',
  'static/favicon.svg': '<svg/>',
}

test('with no theme, every kind of page has a plain layout, and nothing of the theme is published', async () => {
  const site = await builtSite(SITE)
  assert.deepEqual(site.report.warnings, [])
  assert.deepEqual(
    site.outputs().filter((file) => /theme/.test(file)),
    [],
  )
  for (const file of ['index.html', 'tags/x/index.html', 'archive/index.html'])
    assert.match(site.output(file), /<li><a href="\/site\/a\.html">A<\/a>/)
  assert.match(site.output('tags/index.html'), /<a href="\/site\/tags\/x\/">x<\/a>/)
  assert.match(site.output('404.html'), /<h1>Page not found<\/h1>/)
  assert.match(site.output('a.html'), /youtube-nocookie/)
  assert.doesNotMatch(
    Object.values(site.snapshot('public'))
      .filter((text) => text.includes('<html'))
      .join(),
    /sg-|theme/,
  )
  assert.equal(site.run(['check']).status, 0)
})

test("none of the theme's code or files is loaded", () => {
  const loadsTheme = (settings: string) => {
    const { stdout } = new TestSite({ ...SITE, 'sitegraph.yaml': settings }).run(
      ['build', '--json'],
      {
        NODE_OPTIONS: `--require "${PACKAGE_ROOT}test/support/count-work.cjs"`,
      },
    )
    const { chunks } = JSON.parse(stdout.trim().split('\n').at(-1))
    return chunks.some((file) =>
      /sg-anchor|sgSwitch|headingMark|colorScheme/.test(fs.readFileSync(file, 'utf8')),
    )
  }
  assert.deepEqual([loadsTheme('theme: default'), loadsTheme('theme: false')], [true, false])
})

test("one line gives a design the head's tags", async () => {
  const site = await builtSite({
    ...SITE,
    'templates/page.hbs': '{{#with page}}{{> sitegraph/head}}{{/with}}',
    'fonts/Title.woff2': JACQUARD,
  })
  for (const part of [
    '<title>A · Mine</title>',
    '<meta property="og:type" content="article">',
    '<link rel="canonical" href="https://example.org/site/a.html">',
    '<link rel="alternate" type="application/rss+xml" href="/site/rss.xml">',
    '<link rel="icon" href="/site/favicon.svg">',
    '<link rel="stylesheet" href="/site/fonts/fonts.css">',
  ])
    assert.ok(site.output('a.html').includes(part), part)
})

test("one line gives it the styles of Markdown's markup, in CSS or in Sass", async () => {
  const line = '@import "sitegraph/markdown.css";'
  const site = await builtSite({ ...SITE, 'assets/a.css': line, 'assets/b.scss': line })
  for (const part of ['.hljs-keyword', '.admonition', '.tabs', '.footnote', 'math{'])
    assert.ok(site.output('assets/a.css').includes(part), part)
  assert.equal(site.output('assets/b.css'), site.output('assets/a.css'))
})
