import assert from 'node:assert/strict'
import { test } from 'node:test'
import { DomUtils, parseDocument } from 'htmlparser2'
import { inBrowser, newPage } from '../../support/browser.ts'
import { BARE, builtSite, said } from '../../support/site.ts'

const fence = (text) => `\`\`\`mermaid\n${text}\n\`\`\`\n\n`
const siteOf = (page, files = {}) => builtSite({ ...BARE, 'content/a.md': page, ...files })
const all = (html, isWanted) =>
  DomUtils.findAll(isWanted, parseDocument(html, { xmlMode: true }).children)

async function drawn(text) {
  const site = await siteOf(fence(text))
  assert.deepEqual(said(site.report.warnings), [])
  return site.output('a.html')
}

const textsIn = (html) =>
  all(html, ({ name }) => name === 'text')
    .map(DomUtils.textContent)
    .filter(Boolean)

/** Each link as `from head-head to`, with `..` for a dotted line and `=` for a thick one. */
function linksIn(html) {
  const isLink = ({ attribs }) => /^(edge|message|.*-relationship)$/.test(attribs.class)
  return all(html, isLink).map((link) => {
    const { attribs: line } = link.name === 'g' ? link.children.find(({ name }) => name) : link
    const head = (end) =>
      /arrow-open|arrow|dot|cross|inherit|composition|aggregation/.exec(line[end])?.[0] ?? ''
    const kind = line['stroke-dasharray'] ? '..' : line['stroke-width'] === '2' ? '=' : '-'
    const [from, to] = Object.values(link.attribs).slice(1)
    return `${from} ${head('marker-start')}${kind}${head('marker-end')} ${to}`
  })
}

/** The text of each diagram, all that it shows, and its links. */
const DRAWN = [
  [
    'graph TD\nKüche --> Tür\n播种 --> 收获\nनमस्ते-->web-app',
    'Küche|Tür|播种|收获|नमस्ते|web-app',
    ['Küche -arrow Tür', '播种 -arrow 收获', 'नमस्ते -arrow web-app'],
  ],
  [
    'graph LR\nB ---->|No| C[Yay!];\nA--no-->C\nA-..->B\nA== so ===>B',
    'No|no|so|B|Yay!|A',
    ['B -arrow C', 'A -arrow C', 'A ..arrow B', 'A =arrow B'],
  ],
  [
    'flowchart\nA --o B x--x C <--> D --- E ~~~ F',
    'A|B|C|D|E|F',
    ['A -dot B', 'B cross-cross C', 'C arrow-arrow D', 'D - E'],
  ],
  [
    'graph TD\nA["list[0]"] -->|"a|b"| B("2*3*4 #quot;<T>#quot; &amp; $1")\nC[/in/]',
    'a|b|list[0]|2*3*4 "<T>" & $1|in',
    ['A -arrow B'],
  ],
  [
    'graph TD\nA@{shape: rect} --> B@{ shape: cyl, label: "a, b" }\nA[Named later]',
    'Named later|a, b',
    ['A -arrow B'],
  ],
  [
    'graph TD; accTitle: Two\naccDescr: A to B\nA-->B %% and C\nclass A x; classDef x fill:#fff;',
    'A|B',
    ['A -arrow B'],
  ],
  [
    'sequenceDiagram\nWeb Server->>DB: Ask\nDB--xWeb Server: Lost; again\nloopy->DB: Plain\nDB<<->>loopy:',
    'Ask|Lost; again|Plain|Web Server|DB|loopy',
    ['Web Server -arrow DB', 'DB ..cross Web Server', 'loopy - DB', 'DB arrow-arrow loopy'],
  ],
  [
    'sequenceDiagram\nautonumber\nNote over A: First\ncritical Try\nA-)B: Go\noption Late\nB->>B: Wait\nend',
    'critical [Try]|[Late]|1. Go|2. Wait|First|A|B',
    ['A -arrow-open B', 'B -arrow B'],
  ],
  [
    'stateDiagram-v2\nstate f <<fork>>\n[*] --> f\nf --> 甲: go; 甲 : Waiting\n甲 --> [*]\nf --> [*]\nnote right of 甲 : Why',
    'go|Waiting|Why',
    ['[start] -arrow f', 'f -arrow 甲', '甲 -arrow [end]', 'f -arrow [end]', '甲 .. [note] 4'],
  ],
  [
    'classDiagram\nA<|--B\nA -- C\nB .. C\nC "1" *--> "*" D : has\nclass A~T~ {\n<<接口>>\nname: List~int~\n+run(x) bool\n}',
    '<<接口>>|A<T>|name: List<int>|+ run(x): bool|B|C|D|has|1|*',
    ['A<T> inherit- B', 'A<T> - C', 'B .. C', 'C composition-arrow D'],
  ],
  [
    'erDiagram\nORDER }o--|| "LINE ITEM" : has\nORDER one or more optionally to 1 地址 : ""\nORDER { int id PK "Why" }',
    'ORDER|PK|int|id "Why"|LINE ITEM|地址|has',
    ['ORDER - LINE ITEM', 'ORDER .. 地址'],
  ],
  [
    'xychart-beta\ntitle Share\nx-axis Month [jan, "feb, late"]\ny-axis 0 --> 0.2\nbar [.05, 0.15]',
    'jan|feb, late|0|0.05|0.1|0.15|0.2|Month|Share',
    [],
  ],
] as const

for (const [text, shown, links] of DRAWN) {
  test(`drawn in full: ${JSON.stringify(text)}`, async () => {
    const html = await drawn(text)
    assert.equal(textsIn(html).join('|'), shown)
    assert.deepEqual(linksIn(html), links)
  })
}

/** In each, the last line is the one at fault. */
const REFUSED = [
  ['graph TD\nA --> B\nclick A "https://example.org"', 'a picture cannot hold a "click"'],
  ['graph TD\nA --> B\nB -> C', '"B -> C" is not understood'],
  ['graph TD\nA[Open --> B[Shut]', '"A[Open --> B[Shut]" is not understood'],
  ['graph TD\nA--ok-->B', '"o" or "x" after a line could be its head or the start of its text'],
  ['graph TD\nA@{ shape: cloud }', 'the shape "cloud" cannot be drawn'],
  ['graph TD\nA["<img src=a.png>"]', 'a label cannot hold <img src=a.png>'],
  ['graph TD\nA\nstyle A fill:url(a.svg)', 'the style "fill:url(a.svg)" is not understood'],
  [
    '---\ntitle: T\n---\n%% Note\ngraph TD\nA\nsubgraph B',
    'nothing closes the block that starts here',
  ],
  ['sequenceDiagram\nA->>B: Hi\ndestroy B', '"destroy B" is not understood'],
  ['sequenceDiagram\nA->>()B: Hi', '"A->>()B: Hi" is not understood'],
  ['sequenceDiagram\nA->>B: Hi\nend', 'this "end" closes nothing'],
  ['stateDiagram\nstate A {\nb\n--', '"--" is not understood'],
  ['classDiagram\nclass A\nnamespace N {', '"namespace N {" is not understood'],
  ['erDiagram\nA {\nint id\nname', '"name" is not understood'],
  ['xychart\nx-axis [a]\nbar [1, 2]', 'this has more values than the x-axis'],
  ['xychart\ny-axis 0 --> 1\nline [2]', 'a value here is outside the range of the y-axis'],
  ['pie', '"pie" is not understood'],
]

for (const [text, reason] of REFUSED) {
  test(`left as code: ${JSON.stringify(text)}`, async () => {
    const site = await siteOf(`---\ntitle: A\n---\n${fence(text)}`)
    assert.deepEqual(said(site.report.warnings), [
      `content/a.md:${4 + text.split('\n').length}: this diagram is shown as code, because ${reason}`,
    ])
    assert.match(site.output('a.html'), /^<pre><code class="language-mermaid">/)
  })
}

test('a warning names the fence that is a diagram, wherever that is and however it moves', async () => {
  const bad = fence('graph TD\nA -> B')
  const page = `\`\`\`\`md\n${bad}\`\`\`\`\n\n${bad.replace(/^/gm, '> ')}\n\n<!--more-->\n\n{{< include "_b.md" >}}`
  const site = await siteOf(page, { 'content/_b.md': `Text\n\n${bad}` })
  const placesIn = ({ warnings }) => warnings.map(({ file, line }) => `${file}:${line}`).sort()
  assert.deepEqual(placesIn(site.report), ['content/_b.md:5', 'content/a.md:11'])
  site.write('content/a.md', `More\n\n${page}`)
  const report = await site.build()
  assert.deepEqual(placesIn(report), ['content/_b.md:5', 'content/a.md:13'])
  assert.equal(report.ran.diagram, undefined)
})

test('a picture that lacks a part of its diagram is not published', async () => {
  const site = await siteOf(fence('graph TD\nA\nB'), {
    'node_modules/beautiful-mermaid/package.json': '{"version": "1.2.0", "type": "module"}',
    'node_modules/beautiful-mermaid/index.js': `export const renderMermaidSVG = (text) =>
      '<svg ><g class="node" data-id="' + /\\w+(?=\\[A)/.exec(text) + '"></g></svg>'`,
  })
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:4: this diagram is shown as code, because beautiful-mermaid does not draw this as it is written',
  ])
})

test('a title is the caption, and a description is what a screen reader gets', async () => {
  const html = await drawn('---\ntitle: A <b>\n---\ngraph TD\naccDescr {\nOne "box"\n}\nA')
  assert.match(
    html,
    /<figcaption>A &lt;b&gt;<\/figcaption><svg role="img" aria-label="One &quot;box&quot;"/,
  )
})

test('each copy of a diagram has its own markers, on a page and in a list', async () => {
  const tab = (name) => `=== "${name}"\n${fence('graph TD\nA --> B').replace(/^(?=.)/gm, '    ')}`
  const page = `${tab('One')}${tab('Two')}<!--more-->`
  const site = await siteOf(page, {
    'content/b.md': page,
    'templates/list.hbs': '{{#each list.items}}{{summary}}{{/each}}',
  })
  const figures = site.output('index.html').match(/<figure.*?<\/figure>/gs)
  const used = figures.map((figure) => /url\(#(.*?)\)/.exec(figure)[1])
  assert.equal(new Set(used).size, 4)
  for (const [at, id] of used.entries()) assert.ok(figures[at].includes(`<marker id="${id}"`))
})

test('each link joins its own boxes, along a path of its own', inBrowser, async () => {
  const page = await newPage()
  await page.setContent(
    await drawn(`flowchart TD
      P --> X & Y
      Q --> Y & Z
      P --> inner
      subgraph outer [A title that is far longer than its boxes]
        a --> b{b}
        subgraph inner
          b
        end
      end`),
  )
  const faults = await page.evaluate(`{
    const boxOf = (id) => document.querySelector('[data-id="' + id + '"] > *').getBBox()
    const holds = ({ x, y, width, height }, point) =>
      point.x > x - 2 && point.x < x + width + 2 && point.y > y - 2 && point.y < y + height + 2
    const edges = [...document.querySelectorAll('.edge')]
    const starts = new Set(edges.map(({ points }) => points[0].x + ' ' + points[0].y))
    const title = document.querySelector('[data-id="outer"] > text').getBBox()
    const astray = edges.filter(({ dataset, points }) =>
      !holds(boxOf(dataset.from), points[0]) || !holds(boxOf(dataset.to), points[points.length - 1]))
    ;[edges.length - starts.size, astray.length, title.width > boxOf('outer').width]
  }`)
  assert.deepEqual(faults, [0, 0, false])
  assert.equal(await page.locator('.edge').count(), 6)
})

test(
  'the texts of a sequence are inside it and apart, as is its activation',
  inBrowser,
  async () => {
    const page = await newPage()
    await page.setContent(
      await drawn(`sequenceDiagram
      activate A
      loop Outer
        loop Inner
          A->>B: A message that is much longer than the gap between two participants
        end
      end
      deactivate A`),
    )
    const faults = await page.evaluate(`{
    const texts = [...document.querySelectorAll('text')].map((text) => text.getBBox())
    const meet = (a, b) => a !== b && a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 10
    texts.filter((one) => one.x < 0 || texts.some((other) => meet(one, other))).length
  }`)
    assert.equal(faults, 0)
    assert.equal(await page.locator('.activation').count(), 1)
  },
)
