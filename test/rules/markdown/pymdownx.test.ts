import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { BARE, builtSite, said } from '../../support/site.ts'
import { render } from './render.ts'

const PYTHON = '/usr/bin/python3'
const skip =
  spawnSync(PYTHON, ['-c', 'import pymdownx']).status !== 0 && 'pymdownx is not installed'

/** Each must give the same words, inside the same of these elements. */
const ELEMENTS = /^\/?(mark|ins|sup|sub|del|kbd|em|strong|details|summary|label|li|a|pre)$/
const CASES = [
  ['mark', '==a *b*== c==d==e == f =='],
  ['caret', '^^a^^ x^2^ y^a\\ b^ ^c d^'],
  ['tilde', 'H~2~O ~~a b~~ ~5 to ~6'],
  ['keys', '++ctrl+alt+del++ ++cmd+"K"++ ++page-up++ ++f1++ C++'],
  ['betterem', 'a_b_c *d* **e** _f_ a*b*c'],
  ['details', '??? note "A"\n    B\n\n???+ tip\n    C'],
  ['tasklist', '- [x] a\n- [ ] b'],
  ['smartsymbols', '(tm) (c) (r) c/o +/- --> <-- <--> =/= 1/4 1st 22nd'],
  ['inlinehilite', '`#!python a = 1` and `:::js b`'],
  ['superfences', '- a\n\n    ```\n    b\n    ```'],
  ['tabbed', '=== "A"\n    a\n\n=== "B"\n    b'],
  [
    'magiclink',
    'https://a.org/b and #1 @me a/b#2',
    { repo_url_shorthand: true, user: 'u', repo: 'r' },
  ],
]

const outline = (html: string) =>
  html
    .replace(/<(\/?\w+)[^>]*>/g, (_, name) => (ELEMENTS.test(name) ? `‹${name}›` : ''))
    .replace(/\s+/g, '')

for (const [name, text, options = {}] of CASES) {
  test(`pymdownx.${name} does what Python's does`, { skip }, async () => {
    const script = `import sys, json, html, markdown
name, text, options = json.load(sys.stdin)
made = markdown.markdown(text, extensions=[name], extension_configs={name: options})
print(html.unescape(made.replace('&lt;', '&amp;lt;')))`
    const input = JSON.stringify([`pymdownx.${name}`, text, options])
    const theirs = spawnSync(PYTHON, ['-c', script], { input, encoding: 'utf8' }).stdout
    const ours = await render(text, { [`pymdownx.${name}`]: options })
    assert.equal(outline(ours.html), outline(theirs))
  })
}

test('the settings of mkdocs.yml are taken as they are, with a warning for what is not done', async () => {
  const settings = `markdown:
  extensions:
    - default
    - pymdownx.arithmatex:
        generic: true
    - pymdownx.emoji:
        emoji_index: !!python/name:material.extensions.emoji.twemoji
    - pymdownx.highlight:
        anchor_linenums: true
    - pymdownx.superfences:
        custom_fences:
          - name: mermaid
            format: !!python/name:pymdownx.superfences.fence_code_format
    - pymdownx.tabbed:
        slugify: !!python/object/apply:pymdownx.slugs.slugify
          kwds:
            case: lower
`
  const page = ':tada: $x$ \\[a\\]\n\n=== "My Tab"'
  const site = await builtSite({ ...BARE, 'sitegraph.yaml': settings, 'content/a.md': page })
  assert.match(site.output('a.html'), /🎉 <math>.*<\/math> \[a\].*id="my-tab"/s)
  assert.deepEqual(said(site.report.warnings), [
    'sitegraph.yaml:9: the option "anchor_linenums" of pymdownx.highlight has no effect here',
  ])
})
