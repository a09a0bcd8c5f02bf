import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertKeeps, HEADINGS, imported, needs } from './imported.ts'

for (const isPretty of [true, false]) {
  test(
    `addresses and ids are MkDocs', with use_directory_urls: ${isPretty}`,
    needs('mkdocs'),
    async () => {
      const site = await imported({
        'base.yml': `site_name: Base\nuse_directory_urls: ${isPretty}`,
        'mkdocs.yml':
          'INHERIT: base.yml\nsite_name: !ENV [NO_SUCH_NAME, Notes]\ndocs_dir: text\ntheme: { name: null, custom_dir: bare }',
        'bare/main.html': '{{ page.content }}',
        'text/README.md': `# Home\n${HEADINGS}`,
        'text/01-Guide/10-A b.md': '# A',
        'text/guide/index.md': '---\nslug: other\n---\n# G',
        'text/_hidden.md': '# H',
      })
      assert.deepEqual(assertKeeps(site, 'mkdocs', 'build', '-q', '-d'), { pages: 4, ids: 4 })
      assert.match(site.read('sitegraph.yaml'), /^title: Notes\n/)
    },
  )
}

test("Material's blog, redirects, snippets and extensions are carried over, and no Python is run", async () => {
  const site = await imported({
    'mkdocs.yml': `site_name: N
exclude_docs: "private/"
extra: { x: !!python/object/apply:os.system ["touch ran"] }
nav: [Home: index.md, Blog: blog/index.md]
plugins: { blog: {}, redirects: { redirect_maps: { old.md: index.md, away.md: "https://example.com/" } } }
markdown_extensions:
  - pymdownx.mark
  - my-own/code.js
  - pymdownx.snippets: { auto_append: [inc/abbr.md] }
  - pymdownx.emoji: { emoji_index: !!python/name:material.extensions.emoji.twemoji }`,
    'inc/abbr.md': '*[HTML]: Markup',
    'inc/part.md': 'From a snippet.',
    'docs/index.md': '# Home\n\n==HTML== :tada:\n\n--8<-- "inc/part.md"\n\n--8<-- "../outside.md"',
    'docs/private/x.md': '# X',
    'docs/blog/index.md': '# Blog',
    'docs/blog/posts/one.md':
      '---\ndate: { created: 2024-01-05 }\ncategories: [Big News]\n---\n# Hello, World!',
  })
  assert.match(site.main('index.html'), /<mark><abbr.*🎉.*From a snippet/s)
  for (const list of ['blog', 'blog/archive/2024', 'blog/category/big-news'])
    assert.match(
      site.main(`${list}/index.html`),
      /href="\/blog\/2024\/01\/05\/hello-world\/"/,
      list,
    )
  assert.match(site.output('old/index.html'), /refresh/)
  assert.match(site.output('away/index.html'), /example.com/)
  assert.deepEqual(
    [site.has('ran'), site.old.has('ran'), site.has('public/private')],
    [false, false, false],
  )
  for (const task of [/my-own\/code.js was not/, /snippet names a file/])
    assert.match(site.tasks, task)
})

test("a section's index page becomes its link, as navigation.indexes has it", async () => {
  const site = await imported({
    'mkdocs.yml':
      'repo_url: https://example.org/r\ntheme: {features: [navigation.indexes]}\nnav: [{Set up: [s/index.md, s/a.md]}]',
    'docs/s/index.md': '# S',
    'docs/s/a.md': '# A',
  })
  assert.match(site.output('s/a/index.html'), /sg-folder"><a href="\/s\/" class="sg-above">Set up</)
  assert.match(site.output('s/a/index.html'), /sg-repository" href="https:\/\/example.org\/r"/)
})
