import assert from 'node:assert/strict'
import { test } from 'node:test'
import { imported } from './imported.ts'

const fence = (code: string, info = 'text') => `\`\`\`${info}\n${code}\n\`\`\`\n\n`
const textOf = (html: string) =>
  [...html.matchAll(/<pre.*?<\/pre>/gs)].map(([block]) => block.replace(/<[^>]+>/g, '').trim())

test("the menu, addresses and redirects follow mdBook's manual", async () => {
  const site = await imported({
    'book.toml': '[book]\ntitle = "B"\n[output.html.redirect]\n"/x/old.html" = "../01-one.html"',
    'src/SUMMARY.md':
      '# Summary\n\n[Intro](intro.md)\n\n# Part\n\n- [One](./01-one.md)\n    - [`Two`](two/README.md)\n- [Draft]()\n\n---\n\n[End](end.md)',
    'src/intro.md': '# Intro',
    'src/01-one.md': '## One\n\n[two](two/README.md)',
    'src/two/README.md': '# Two',
    'src/unlisted.md': '# No',
  })
  assert.equal(
    site.read('sitegraph.yaml').split('nav:\n')[1],
    `  - Intro: intro.md
  - title: Part
    children:
      - title: One
        page: 01-one.md
        children:
          - Two: two/README.md
      - title: Draft
        children: []
  - End: end.md
`,
  )
  for (const file of ['index.html', 'print.html'])
    assert.match(site.output(file), /refresh.*intro.html/)
  assert.match(site.output('x/old.html'), /refresh.*01-one.html/)
  assert.match(site.main('01-one.html'), /href="\/two\/"/)
  assert.deepEqual([site.has('public/end.html'), site.has('public/unlisted.html')], [true, false])
})

test('includes take ranges and anchors, and hidden lines stay hidden', async () => {
  const includes = ['n.txt:2', 'n.txt::2', 'n.txt:3:', 'n.txt:2:3', '../x.rs:part', '../../outside']
  const site = await imported({
    'book.toml': '',
    'x.rs': 'fn a() {}\n// ANCHOR: part\nlet b;\n// ANCHOR: inner\nlet c;\n// ANCHOR_END: part\n',
    'src/n.txt': 'a\nb\nc\nd\n',
    'src/SUMMARY.md': '- [A](a.md)',
    'src/a.md': `# A\n\n${includes.map((one) => fence(`{{#include ${one}}}`)).join('')}${fence('{{#rustdoc_include ../x.rs:part}}', 'rust')}${fence('# use x;\n#[test]\n## y', 'rust,ignore')}${fence('\\{{#title T}}')}`,
  })
  assert.deepEqual(textOf(site.main('a.html')), [
    ...['b', 'a\nb', 'c\nd', 'b\nc', 'let b;\nlet c;', ''],
    ...['let b;\nlet c;', '#[test]\n# y', '{{#title T}}'],
  ])
  assert.match(site.tasks, /names a file that the book does not hold/)
})
