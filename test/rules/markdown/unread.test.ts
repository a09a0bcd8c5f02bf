import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, said } from '../../support/site.ts'

async function warningsFor(text: string, extensions = '[default]') {
  const settings = { 'sitegraph.yaml': `markdown: { extensions: ${extensions} }` }
  return (await builtSite({ ...BARE, ...settings, 'content/a.md': text, 'x.md': 'X' })).report
    .warnings
}

for (const [text, extension] of [
  ['{{< youtube a >}}', 'shortcodes'],
  ['--8<-- "x.md"', 'snippets'],
  ['$$\na\n$$', 'display_math'],
  ['So $\\alpha + b$.', 'math'],
  ['::: tip\nA\n:::', 'containers'],
  ['=== "A"', 'tabs'],
  ['Done :tada:', 'emoji'],
  ['An ==important== word', 'mark'],
  ['A ^^new^^ word', 'caret'],
  ['Press ++ctrl+c++', 'keys'],
  ['![[x]]', 'wikilinks'],
]) {
  test(`${JSON.stringify(text)} gets a warning until ${extension} is on`, async () => {
    const [{ line, hint }, ...others] = await warningsFor(`Top\n\n${text}`, '[gfm]')
    assert.deepEqual([line, hint.match(/"(\w+)"/)[1], others], [3, extension, []])
    assert.deepEqual(await warningsFor(text, `[gfm, ${extension}]`), [])
  })
}

test('Liquid gets one warning, with a count and the first place', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': '---\ntitle: A\n---\n{{ site.title }}\n{% include "x.html" %}',
    'content/b.md': '```\n{% raw %}\n```',
  })
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:4: Liquid tags are shown as text (3 lines of 2 files, and this is the first)',
  ])
})

test('code, escapes and things that only look like syntax get none', async () => {
  const text = [
    '`{% if a %}` `:tada:` `==a==`',
    '\\{% if a %} \\==a== \\:tada:',
    '{{ a }} and {a: {b}} cost $5 or $6, $HOME/a_b and $PATH',
    'a == b == c, C++ and C++, std::vec::Vec, :nonesuch:, [[bin]], ^^ hello ^^',
    '{{</* x */>}} {{%/* x */%}}',
  ]
  assert.deepEqual(await warningsFor(text.join('\n\n')), [])
})

test('a fence that opens a list item hides its own lines, and none after it', async () => {
  const warnings = await warningsFor('- ```\n  ==a==\n  ```\n\n\\==a==\n\n==b==')
  assert.deepEqual(said(warnings), ['content/a.md:7: marks in == are shown as text'])
})
