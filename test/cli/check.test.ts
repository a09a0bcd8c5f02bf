import assert from 'node:assert/strict'
import { test } from 'node:test'
import { said, TestSite } from '../support/site.ts'

const LAYOUT = `<!doctype html>
<html lang="en"><head><meta name="viewport" content="width=device-width"></head>
{{page.content}}`

function check(files: Record<string, string>) {
  const site = new TestSite({
    'sitegraph.yaml': 'search: false',
    'templates/page.hbs': LAYOUT,
    ...files,
  })
  const { status, stdout } = site.run(['check', '--json'])
  const result = JSON.parse(stdout)
  return { site, status, ...result, said: said(result.findings) }
}

test('sound links, anchors and feeds give no finding', () => {
  const { status, said, feeds } = check({
    'sitegraph.yaml':
      'search: false\nurl: https://example.org/blog/\nfeed: {formats: [rss, atom, json]}',
    'content/a.md': `---\ndate: 2024-01-05\naliases: [old.html]\n---\n# A & <B>\n\n## Café
[1](#café) [2](b.md#named) [3](#top) [4](#) [5](b.md#:~:text=x) [6](https://example.org/shop/)
[7](/old.html#café) [8](/doc.pdf#page=2) [9](mailto:a@example.org) <img alt="" src="/doc.pdf">

    [10](#in-code)`,
    'content/b.md': '<a name="named"></a><form action="https://example.org/send"></form>',
    'static/doc.pdf': '',
    'static/piece.html': '<p>Only a piece.',
    'static/data.xml': '<feed>Of another kind.</feed>',
    'static/s.css': '/* url(gone.png) */ a { background: url("data:image/svg+xml,<a b=url(x)>") }',
  })
  assert.deepEqual([status, said, feeds], [0, [], 3])
})

test('each broken link is reported once, where it was written', () => {
  const { status, said, findings } = check({
    'sitegraph.yaml': 'search: false\nurl: https://example.org/blog/',
    'templates/page.hbs': `${LAYOUT}\n{{> foot}}`,
    'templates/foot.hbs': '\n<a href="/imprint.html">Imprint</a>',
    'content/a.md':
      '# A\n\n[x](gone.md) and [y](b.md#instal)\n\n```\n[y](#none)\n```\n[z](#none)\n\n[z](#none)',
    'content/b.md': '# B\n\n## Install\n\n[a](https://example.org/blog/a.html#b)',
    'static/s.css': '\na { background: url(gone.png) }',
    'static/plain.html': '\n\n<a href="/a.html">A</a>',
  })
  assert.equal(status, 1)
  assert.deepEqual(said, [
    'content/a.md:3: broken anchor: b.html has no "#instal"',
    'content/a.md:3: broken link: "gone.md" leads to no page or file',
    'content/a.md:8: broken anchor: this page has no "#none"',
    'content/a.md:10: broken anchor: this page has no "#none"',
    'content/b.md:5: broken anchor: a.html has no "#b"',
    'static/plain.html:3: broken link: "/a.html" leads to no page or file',
    'static/s.css:2: broken link: "gone.png" leads to no page or file',
    'templates/foot.hbs:2: broken link: "/blog/imprint.html" leads to no page or file',
  ])
  assert.equal(findings[0].hint, 'Did you mean #install?')
  assert.deepEqual(findings.at(-1).outputs, ['a.html', 'b.html'])
})

test('barriers to readers are traced to the page or the template', () => {
  const { site, said } = check({
    'templates/page.hbs': '<!doctype html>\n<html>\n<head></head>{{page.content}}',
    'content/a.md':
      '# A\n\nText.\n\n### Too `deep`\n\n<img src="x.svg">\n\n![](x.svg)\n\n![X](x.svg)',
    'content/b.md': '# B',
    'content/x.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  })
  assert.deepEqual(said, [
    'content/a.md:5: the heading "Too deep" is an h3 after an h1',
    'content/a.md:7: the image x.svg has no alt text',
    'content/a.md:9: the image x.svg has no alt text',
    'templates/page.hbs:2: the page does not say what language it is in',
    'templates/page.hbs:3: the page has no viewport, so phones will shrink it',
  ])
  const { stdout, stderr } = site.run(['check'])
  assert.match(stdout, /: 5 findings \(1 heading, 2 alt, 1 language, 1 viewport\)\n$/)
  assert.match(stderr, /what language it is in \(in 2 pages\)/)
})

test("the theme's colours must reach WCAG AA", () => {
  const theme = (muted: string) => `search: false
theme:
  colorScheme: light
  background: white
  surface: "#fff"
  accent: var(--text)
  muted: "${muted}"`
  assert.deepEqual(check({ 'sitegraph.yaml': theme('#767676'), 'content/a.md': '' }).said, [])
  assert.deepEqual(check({ 'sitegraph.yaml': theme('#777'), 'content/a.md': '' }).said, [
    'sitegraph.yaml:7: muted (#777) on background (white) has a contrast of 4.47 (light)',
  ])
  assert.match(
    check({ 'sitegraph.yaml': theme('rgb(0 0 0 / 20%)'), 'content/a.md': '' }).said[0],
    /of 1\.6 /,
  )
})

test('a feed is checked in a site and by itself', () => {
  const { site, said } = check({
    'content/a.md': '',
    'static/news.xml': '<rss version="2.0">\n<channel>\n</rss>',
  })
  assert.match(said.join(), /^static\/news.xml:3: invalid feed: this is not well-formed XML[^,]*$/)
  const { status, stdout } = site.run(['check', 'static/news.xml'])
  assert.deepEqual([status, stdout], [1, 'Checked 1 feed: 1 finding (1 feed)\n'])
  assert.equal(site.run(['check', 'nothing.xml']).status, 2)
})

test('a build that fails is reported, and nothing is checked', () => {
  const { status, errors, said } = check({ 'content/a.md': '---\ndate: never\n---\n[x](#x)' })
  assert.deepEqual([status, errors.length, said], [1, 1, []])
})
