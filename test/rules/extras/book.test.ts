import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { test } from 'node:test'
import sharp from 'sharp'
import { builtSite, said, TestSite } from '../../support/site.ts'
import { builtExample, plainSite } from './example.ts'

const has = (program: string, ...args: string[]) => spawnSync(program, args).status === 0
const hasTex = has('xelatex', '--version') && has('pdftotext', '-v')
const withTex = { skip: hasTex ? false : 'xelatex or pdftotext was not found on the PATH' }
const hasCjk =
  hasTex && has('kpsewhich', 'ctexhook.sty') && has('fc-list', '-q', 'Noto Serif CJK JP')
const withCjk = { skip: hasCjk ? false : 'xeCJK or the Noto CJK fonts were not found' }

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><circle r="9"/></svg>'
const PNG = await sharp(Buffer.from(SVG)).png().toBuffer()
const PDF = '{ book: { pdf: true } }'

const bodyOf = (site: TestSite, book = 'a') =>
  site.output(`books/${book}.tex`).split('\\mainmatter\n\n')[1].split('\n\n\\end{document}')[0]
const divisionsOf = (site: TestSite) =>
  [...bodyOf(site).matchAll(/\\(\w*(?:chapter|section)\*?)\{(.*?)\}/g)].map(
    ([, kind, title]) => `${kind} ${title}`,
  )
const textOf = (site: TestSite, book = 'a') =>
  execFileSync('pdftotext', ['-raw', site.path(`public/books/${book}.pdf`), '-'], {
    encoding: 'utf8',
  })

test('the manual’s examples build', async () => {
  await builtExample('README')
  const tex = (await builtExample('book')).output('books/sky.tex')
  assert.match(tex, /^\\documentclass\[10pt,letterpaper\]\{report\}.*\\title\{The night sky\}/s)
  assert.match(
    tex,
    /\{\\em 12\\%\}.*\\footnote\{.*worn asphalt\.\} Next come \\hyperref\[\/sky\/stars.html\]\{the stars\}/,
  )
  assert.match(tex, /\\chapter\{Stars\}\\label\{\/sky\/stars.html\}\s+\\begin\{longtable\}/)
})

test('chapters follow the menu, and folders and headings nest below them', async () => {
  const site = await builtSite({
    ...plainSite('book'),
    'content/top.md': '# In no book',
    'content/bundle/index.md': '# No book either',
    'content/01_a/index.md': '# Title\n\nPreface\n\n## Thanks',
    'content/01_a/2024-02-01-new.md': '# New',
    'content/01_a/2024-01-01-old.md': '# Old',
    'content/01_a/2-y.md': '# Y\n\n### Deep',
    'content/01_a/1-z/p.md': '## Inner',
    'content/01_a/out.md': '---\nbook: false\n---',
    'content/01_a/draft.md': '---\ndraft: true\n---',
  })
  assert.deepEqual(
    site.outputs().filter((file) => file.startsWith('books/')),
    ['books/a.tex'],
  )
  const [preface, y, z] = [
    ['chapter* Title', 'section* Thanks'],
    ['chapter Y', 'section Deep'],
    ['chapter Z', 'section P', 'subsection Inner'],
  ]
  assert.deepEqual(divisionsOf(site), [...preface, ...z, ...y, 'chapter Old', 'chapter New'])

  site.write('sitegraph.yaml', 'extras: book\nnav: [a/2024-02-01-new.html, 01_a/2-y.md]')
  await site.rebuild()
  assert.deepEqual(divisionsOf(site), [...preface, 'chapter New', ...y, ...z, 'chapter Old'])
})

test('an edit rebuilds only its own book', async () => {
  const site = await builtSite({
    ...plainSite('book'),
    'content/a/index.md': '# A',
    'content/a/x.md': '# X\n\nOld',
    'content/b/y.md': '# Y',
  })
  const booksAfter = async (change: () => void) => {
    change()
    const { ran, written, removed } = await site.rebuild()
    return [ran.book, [...written, ...removed].filter((file) => file.startsWith('books/'))]
  }
  site.edit('content/a/x.md', 'Old', 'New')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written], [{ book: 1, markdown: 1, page: 1 }, ['a/x.html', 'books/a.tex']])
  assert.deepEqual(await booksAfter(() => site.edit('content/a/index.md', 'A', 'B')), [
    1,
    ['books/a.tex'],
  ])
  assert.deepEqual(await booksAfter(() => site.write('content/b/z.md', '# Z')), [
    1,
    ['books/b.tex'],
  ])
  assert.deepEqual(await booksAfter(() => site.remove('content/b')), [undefined, ['books/b.tex']])
})

test('links lead into the book or to the web, and images are tracked', async () => {
  const site = await builtSite({
    ...plainSite('book', 'url: https://example.org/base/'),
    'content/index.md': '# Home',
    'content/a/x.md':
      '[1](y.md#two) [2](y.md#gone) [3](/) [4](https://a.org/a%20b?c&d#e)\n\n![](p.png) ![](_i/q.svg) ![Far](https://a.org/r.png)',
    'content/a/y.md': '# Y\n\n## Two',
    'content/a/p.png': PNG,
    'content/a/_i/q.svg': SVG,
  })
  assert.deepEqual(bodyOf(site).split('\n\n').slice(1), [
    String.raw`\hyperref[/base/a/y.html+23+two]{1} \hyperref[/base/a/y.html]{2} \href{https://example.org/base/}{3} \href{https://a.org/a\%20b?c\&d\#e}{4}`,
    String.raw`\bookimage{30.0bp}{content/a/p.png} \bookimage{30.0bp}{content/a/_i/q.svg.pdf} {[}Far{]}`,
    String.raw`\chapter{Y}\label{/base/a/y.html}`,
    String.raw`\section{Two}\label{/base/a/y.html+23+two}`,
  ])
  site.edit('content/a/_i/q.svg', '9', '5')
  assert.deepEqual((await site.rebuild()).written, ['a/_i/q.svg', 'books/a/content/a/_i/q.svg.pdf'])
  site.write('content/a/_i/q.svg', 'no picture')
  assert.match(
    said((await site.rebuild()).warnings)[0],
    /^content\/a\/_i\/q.svg: this image cannot be read/,
  )
})

test('an image is found behind a new format and a hashed name', async () => {
  const sources = ['assets/r.png', 'content/01-a/_i/q.png', 'content/01-a/p.png']
  const site = await builtSite({
    ...plainSite('book', 'images: { format: webp, widths: [20] }\nassets: { hash: true }'),
    ...Object.fromEntries(sources.map((source) => [source, PNG])),
    'content/01-a/x.md': '![](/assets/r.png) ![](_i/q.png) ![](p.png)',
  })
  assert.match(site.output('a/x.html'), /r\.\w+\.webp.*q\.webp.*p\.webp/)
  assert.deepEqual(bodyOf(site).match(/(?<=bp\}\{)[^}]+/g), sources)
})

test('wrong options and templates are named', async () => {
  const site = new TestSite({ 'content/a/x.md': '# X' })
  const saidFor = async (options: string) => {
    site.write('sitegraph.yaml', `extras:\n  book:\n    ${options}`)
    const { errors, warnings } = await site.build()
    return said([...errors, ...warnings])
  }
  assert.deepEqual(await saidFor('pdf: often'), [
    'sitegraph.yaml:3: extras.book.pdf must be true or false, not "often"',
  ])
  assert.deepEqual(await saidFor('pfd: true'), [
    'sitegraph.yaml:3: the extra "book" has no option "pfd"',
  ])
  assert.deepEqual(await saidFor('template: x.tex'), ['sitegraph.yaml: there is no file "x.tex"'])
  site.write('x.tex', '$setup$ % $body$')
  assert.deepEqual(await saidFor('template: x.tex'), ['x.tex: this book template has no $body$'])
})

test('without xelatex it says what to install, and still writes the LaTeX', () => {
  const site = new TestSite({ ...plainSite(PDF), 'content/a/x.md': '# X' })
  const { status, stderr } = site.run(['build'], { PATH: site.root })
  assert.equal(status, 1)
  assert.match(stderr, /needs xelatex, which was not found\n.*apt install texlive-xetex/)
  assert.match(bodyOf(site), /\\chapter\{X\}/)
})

test(
  'every special character and construct compiles, to the same bytes each time',
  withTex,
  async () => {
    const signs = '\\{}$&#^_%~<>|"`[]*--,,^^41'
    const typed = signs.replace(/\D/g, '\\$&')
    const site = new TestSite({
      ...plainSite(PDF),
      'content/a/index.md': `---\ntitle: 'T${signs}'\n---`,
      'content/a/x.md': `# H${typed}[^h]

P${typed} \\input{x} ~~S${typed}~~ \`\`C${signs}C\`\` [L${typed}](https://a.org/~$_%25{}#x)[^n][^n]

- [x] \\[done
  - b
    - c
      - d
        - e
          - f
            - seventh
- \`\`\`
  B${signs}
  \\end{codeblock}
  \`\`\`

| Head[^t] | b |
|---|--:|
| \\* | D${typed} |

<table><tr><td rowspan=2>r<td colspan=2><p>c<p>d<tr><td><table><tr><td>inner</table><td>e</table>

![](p.png) ![](<q %231.svg>)

[^h]: On a heading.
[^t]: On a head.
[^n]: N${typed}

    \`\`\`
    code in a note
    \`\`\``,
      'content/a/p.png': PNG,
      'content/a/q #1.svg': SVG,
    })
    const { errors, warnings } = await site.rebuild()
    assert.deepEqual([errors, warnings], [[], []])
    const text = textOf(site).replace(/\s/g, '')
    for (const place of 'THPSCLBDN') assert.ok(text.includes(place + signs), `${place} in ${text}`)
    for (const words of [
      '\\input{x}',
      '\\end{codeblock}',
      'seventh',
      'inner',
      'Onaheading',
      'Onahead.',
      'codeinanote',
    ])
      assert.ok(text.includes(words), words)
  },
)

test('CJK is set, and a character that no font has is a warning', withCjk, async () => {
  const words = ['日本語の文章', '简体中文', '한국어']
  const site = await builtSite({
    ...plainSite(PDF),
    'content/本/x.md': `# ${words.join('\n\n')}\n\n\u{10fffd}`,
  })
  for (const word of words) assert.ok(textOf(site, '本').includes(word), word)
  assert.deepEqual(said(site.report.warnings), [
    'sitegraph.yaml: books/本.pdf lacks \u{10fffd} (U+10FFFD), which its fonts do not have',
  ])
})

test(
  'shell escape is off, and a fault in a template is reported with its cause',
  withTex,
  async () => {
    const template = String.raw`\documentclass{book}\ifnum\shellescape=0 \noshell\fi $setup$ $body$`
    const site = new TestSite({
      ...plainSite(PDF),
      'content/a/x.md': '# X',
      'templates/book.tex': template,
    })
    assert.deepEqual(said((await site.build()).errors), [
      'sitegraph.yaml: books/a.tex does not compile at line 1: Undefined control sequence.',
    ])
  },
)

test('tabs, formulas and diagrams are printed as text', async () => {
  const site = await builtSite({
    ...plainSite('book'),
    'content/a/index.md': '# A',
    'content/a/p.md': [
      '=== "One"\n    First\n=== "Two"\n    Second',
      '$$\\frac{a+1}{2} = x^2 \\text{\\textbackslash input}$$',
      '```mermaid\ngraph TD\nA --> B\n```',
    ].join('\n\n'),
  })
  const tex = bodyOf(site)
  assert.match(tex, /\\blocktitle\{One\}\s+First\s+\\blocktitle\{Two\}\s+Second/)
  assert.ok(tex.includes('(\\textit{a}+1)/2 = \\textit{x}\\textsuperscript{2}'), tex)
  assert.doesNotMatch(tex, /\\input/)
  assert.match(tex, /\\codeline\{graph/)
})

test('a video is printed as a link, and the mark of an annotation in brackets', async () => {
  const site = await builtSite({
    'sitegraph.yaml': 'extras: [book]\nmarkdown: { extensions: [default, annotations] }',
    'content/a/p.md': '{{< youtube abc title="50% off" >}}\n\n```text\na # (1)!\n```\n\n1. Why',
  })
  const tex = bodyOf(site)
  assert.ok(tex.includes('\\href{https://www.youtube-nocookie.com/embed/abc}{50\\% off}'), tex)
  assert.match(tex, /\\codeline\{a.*\(1\)\}/)
})
