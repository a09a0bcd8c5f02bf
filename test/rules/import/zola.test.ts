import assert from 'node:assert/strict'
import { test } from 'node:test'
import { imported } from './imported.ts'

const page = (keys = '', body = 'Text.') => `+++\n${keys}\n+++\n${body}`

test("addresses, ids and shortcodes follow Zola's manual", async () => {
  const site = await imported({
    'config.toml':
      'base_url = "https://example.org"\ngenerate_feeds = true\n[languages.fr]\ntitle = "Notes"',
    'content/blog/_index.md': page('template = "blog.html"'),
    'content/blog/2024-01-05_Élève à l’école.md': page(
      'aliases = ["old"]\n[taxonomies]\ntags = ["Web"]',
    ),
    'content/blog/2024-01-06-bundle/index.md': page(),
    'content/blog/x.fr.md': page('slug = "Mon Été"'),
    'content/moved.md': page('path = "2020/v1.2"'),
    'content/a.md': page(
      '',
      '## Ça va, 1.2?\n\n{{ chart(n=1, kind=\'pie\') }}\n\n{% quote(by="Me") %}\nWise *words*\n{% end %}\n\n`{{/* chart() */}}` [m](@/moved.md)',
    ),
  })
  for (const path of [
    'blog/eleve-a-l-ecole',
    'blog/bundle',
    'fr/blog/mon-ete',
    '2020/v1.2',
    'old',
    'tags/web',
  ])
    assert.ok(site.has(`public/${path}/index.html`), path)
  assert.match(
    site.main('a/index.html'),
    /id="ca-va-1-2".*Wise <em>words<\/em>.*<code>\{\{ chart\(\) \}\}<\/code> <a href="\/2020\/v1.2\/"/s,
  )
  assert.match(site.read('content/a.md'), /\{\{< chart n="1" kind="pie" \/>\}\}/)
  assert.deepEqual(
    [site.has('public/atom.xml'), site.warnings, site.report.addresses.lost],
    [true, [], []],
  )
})
