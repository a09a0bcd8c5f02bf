import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, printed, said } from '../../support/site.ts'

const fence = (text: string) => `\`\`\`mermaid\n${text}\n\`\`\`\n\n`
const EMOJI = { 'sitegraph.yaml': 'markdown: { extensions: [default, emoji] }' }
const labelsOf = (html: string) => html.match(/(?<=<text[^>]*>)[^<]+/g)

test('a diagram is an SVG in the theme’s colours, which asks no other host', async () => {
  const html = await printed('{{page.content}}', fence('graph TD;A-->B["<b>; --> $1"];B-.->C'))
  assert.deepEqual(
    labelsOf(html)?.filter((label) => /^[AC]$/.test(label)),
    ['A', 'C'],
  )
  assert.match(html, /--bg:var\(--background.*--fg:var\(--text/)
  assert.doesNotMatch(html.replace('http://www.w3.org/2000/svg', ''), /https?:|@import|<b>/)
  assert.doesNotMatch(html, /[>}]\s*(svg|text) \{/)
})

test('a diagram is drawn once for its text', async () => {
  const [one, other] = [fence('graph TD\nA --> B'), fence('sequenceDiagram\nA->>B: Hi')]
  const site = await builtSite({ ...BARE, 'content/a.md': one, 'content/b.md': one })
  assert.equal(site.report.ran.diagram, 1)
  site.write('content/a.md', `${one}${other}More.`)
  assert.deepEqual((await site.rebuild()).ran, { diagram: 1, markdown: 1, page: 1 })
  const ids = site.output('a.html').match(/ id="[^"]+"/g)
  assert.equal(new Set(ids).size, ids.length)
})

test('a kind that cannot be drawn is plain code', async () => {
  const html = await printed('{{page.content}}', fence('pie\n"a": 1'))
  assert.equal(
    html.trim(),
    '<pre><code class="language-mermaid">pie\n&quot;a&quot;: 1\n</code></pre>',
  )
})

for (const [extension, prefix] of [
  ['fenced_code', 'lang-'],
  ['codehilite', ''],
]) {
  test(`diagrams are drawn where ${extension} has the lang_prefix "${prefix}"`, async () => {
    const page = `${fence('graph TD\nA --> B')}${fence('pie')}~~~not-mermaid\ngraph TD\nC --> D\n~~~`
    const html = await printed('{{page.content}}', page, {
      'sitegraph.yaml': `markdown: { extensions: [default, { ${extension}: { lang_prefix: "${prefix}" } }] }`,
    })
    assert.deepEqual(labelsOf(html), ['A', 'B'])
    assert.deepEqual(html.match(/(?<=<code class=")[^"]+/g), [
      `${prefix}mermaid`,
      `${prefix}not-mermaid`,
    ])
  })
}

test('the site’s own copy of the library wins, and is an input', async () => {
  const site = await builtSite({ ...BARE, 'content/a.md': fence('graph TD\nA --> B') })
  for (const version of ['1', '2']) {
    site.write(
      'node_modules/beautiful-mermaid/package.json',
      `{"version": "${version}.0.0", "type": "module"}`,
    )
    site.write(
      'node_modules/beautiful-mermaid/index.js',
      `export const renderMermaidSVG = () => '<svg >v${version}</svg>'`,
    )
    await site.build()
    assert.match(site.output('a.html'), new RegExp(`>v${version}</svg>`))
  }
})

test('an icon is inline SVG, stays out of ids, and names a link that has nothing else', async () => {
  const html = await printed(
    '{{page.content}}',
    '# :octicons-star-16:{ .big } A\n\n[:octicons-star-16:](#a)',
    EMOJI,
  )
  assert.match(
    html,
    /^<h1 id="a"><span class="icon big" data-icon="octicons-star-16"><svg viewBox="0 0 16 16" height="1em" aria-hidden="true"><path/,
  )
  assert.match(html, /<a href="#a"><span [^>]*><svg [^>]*role="img" aria-label="star 16">/)
})

test('an icon with no package is text, with one warning, until that is installed', async () => {
  const site = await builtSite({
    ...BARE,
    ...EMOJI,
    'content/a.md': 'A\n:lucide-a:\n:lucide-b: :octicons-nonesuch:',
  })
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:2: icons are shown as text, because @iconify-json/lucide is not installed (2 lines, and this is the first)',
    'content/a.md:3: @iconify-json/octicon has no icon "nonesuch"',
  ])
  site.write('node_modules/@iconify-json/lucide/package.json', '{"version": "1.0.0"}')
  site.write(
    'node_modules/@iconify-json/lucide/icons.json',
    '{"width": 24, "icons": {"a": {"body": "<g/>"}}, "aliases": {"b": {"parent": "a"}}}',
  )
  assert.equal((await site.rebuild()).ran.markdown, undefined)
  assert.equal(site.output('a.html').match(/viewBox="0 0 24 16"[^>]*><g\/>/g).length, 2)
})
