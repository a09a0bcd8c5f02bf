import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf, printed, said, TestSite } from '../../support/site.ts'

const SHOW = '{{page.title}}|{{join page.tags "+"}}|{{page.date}}|{{page.content}}'
const shown = async (page) => (await printed(SHOW, page)).trim()

const FORMS = {
  YAML: '---\ntitle: Hi\ntags: [a, b]\ndate: 2024-01-05\n---\nText',
  'YAML closed by dots': '---\ntitle: Hi\ntags:\n- a\n- b\ndate: 2024-01-05\n...\nText',
  'YAML under blank lines, with spaces after its fences':
    '\n \n--- \ntitle: Hi\ntags: a, b\ndate: 2024-01-05\n---\t\nText',
  'YAML with comments and a folded text':
    '---\n# note\ntitle: >\n  Hi\ntags: [a, b] # two\ndate: 2024-01-05\n---\nText',
  TOML: '+++\ntitle = "Hi"\ntags = ["a", "b"]\ndate = 2024-01-05\n+++\nText',
  "Zola's TOML": '+++\ntitle = "Hi"\ndate = 2024-01-05\n[taxonomies]\ntags = ["a", "b"]\n+++\nText',
  JSON: '{\n\t"title": "Hi", "tags": ["a", "b"],\n\t"date": "2024-01-05", "x": "}"\n}\nText',
  'JSON over a line': '{"title": "Hi", "tags": ["a", "b"], "date": "2024-01-05"}\n-----\nText',
  'a yaml block': '```yaml\ntitle: Hi\ntags: [a, b]\ndate: 2024-01-05\n```\nText',
  'a toml block': '```toml\ntitle = "Hi"\ntags = "a, b"\ndate = 2024-01-05\n```\nText',
  'a json block': '~~~json\n{"title": "Hi", "tags": "a,b", "date": "2024-01-05"}\n~~~\nText',
  'bare lines': 'Title: Hi\nTags: a\n    b\nDate: 2024-01-05\n\nText',
  'keys in any case': '---\nTitle: Hi\nTAGS: [a, b]\nDATE: 2024-01-05\n---\nText',
}

for (const [form, page] of Object.entries(FORMS)) {
  test(`front matter as ${form}`, async () => {
    assert.equal(await shown(page), 'Hi|a+b|2024-01-05|<p>Text</p>')
  })
}

test('what only looks like front matter stays text', async () => {
  assert.equal(
    await shown('Note: mind the gap.\n\nText'),
    'A|||<p>Note: mind the gap.</p>\n<p>Text</p>',
  )
  assert.equal(
    await shown('---\n\nText\n\n---\n\nMore'),
    'A|||<hr />\n<p>Text</p>\n<hr />\n<p>More</p>',
  )
  assert.equal(await shown('---\n\nNote: text'), 'A|||<hr />\n<p>Note: text</p>')
  assert.match(await shown('---\n# Kept\n---\nText'), /^Kept.*<h1/s)
  assert.match(await shown('```yaml\nserver:\n  path: /x\n```'), /^A\|.*server/s)
  assert.match(await shown('{braces} are text'), /{braces} are text/)
})

test('bare lines continue on indented ones', async () => {
  assert.match(await shown('Title: One: a\n  long title\n\nText'), /^One: a long title\|/)
})

test('text stays as it was typed', async () => {
  for (const title of ['1984', '1.10', 'true', '007', '12:30', '2024-01-05', '1e3']) {
    assert.match(
      await shown(`---\ntitle: ${title}\ntags: [51, 1.0]\n---`),
      new RegExp(`^${title}\\|51\\+1\\.0\\|`),
    )
  }
  assert.match(await shown('+++\ntitle = 1.10\n+++'), /^1\.10\|/)
  assert.match(await shown('{"title": 1.10}'), /^1\.10\|/)
  assert.equal(
    await printed(
      '{{page.v}} {{page.n}} {{#if page.off}}on{{/if}}',
      '---\nv: 1.10\nn: 2\noff: False\n---',
    ),
    '1.10 2 ',
  )
})

test('faults name their line and a remedy', async () => {
  const faults = {
    '---\nx: 1\ntitle: Rust: a tour\n---': [3, /YAML/, /title: "Rust: a tour"/],
    '---\ntitle: [WIP] x\n---': [2, /YAML/, /title: "\[WIP\] x"/],
    '\n---\ntitle: Open\n\nText': [2, /never closed/, /only ---/],
    '+++\ntitle = Hi\n+++': [2, /TOML/, /quotes/],
    '+++\nx = 1\ndate = 2024-02-31\n+++': [3, /February 2024 has 29 days|TOML/, /./],
    '{\n"title": "a",\n"x": ,\n}\n': [3, /JSON/, /commas/],
    '---\ntitle: a\ntitle: b\n---': [3, /unique/, /one of the two/],
    '---\nx: 1\ndraft: maybe\n---': [3, /true or false/, /draft: true/],
    '---\nWeight: heavy\n---': [2, /a number/, /10/],
    '---\ntitle:\n  a: b\n---': [2, /must be text/, /quotes/],
  }
  for (const [page, [line, message, hint]] of Object.entries(faults)) {
    const { errors } = await new TestSite({ ...BARE, 'content/a.md': page }).build()
    assert.deepEqual(
      errors.map((error) => [error.file, error.line]),
      [['content/a.md', line]],
      page,
    )
    assert.match(errors[0].message, message)
    assert.match(errors[0].hint, hint)
  }
})

test('front matter in JavaScript is refused and never run', async () => {
  for (const language of ['js', 'javascript', ' JS']) {
    const [error] = await errorsOf({
      'content/a.md': `---${language}\n{ title: (globalThis.wasRun = true) }\n---`,
    })
    assert.match(error, /^content\/a.md:1: front matter in \w+ is never run/)
  }
  assert.equal(globalThis.wasRun, undefined)
})

test('drafts are held back however they are spelled, until --drafts', async () => {
  const held = [
    'draft: yes',
    'draft: "True"',
    'published: false',
    'Status: draft',
    'date: 2999-01-01',
    'published: 2999-01-01',
  ]
  const out = ['draft: no', 'draft: "false"', 'published: true', 'published: 2024-01-05']
  const pages = [...held, ...out].map((line, at) => [`content/p${at}.md`, `---\n${line}\n---\n`])
  const site = await builtSite({ ...BARE, ...Object.fromEntries(pages) })
  assert.equal(site.output('index.html'), '[P9][P6][P7][P8]')
  await site.rebuild({ drafts: true })
  assert.equal(site.outputs().filter((file) => /^p\d/.test(file)).length, 10)
  assert.equal((await site.rebuild()).removed.length, 6)
})

test('snake_case and other generators’ keys work', async () => {
  const page =
    '---\nnav_title: N\nseries_title: S\nlastmod: 2024-02-01\nweight: 3\nauthors: Ada, Bo\n---'
  const template =
    '{{page.navTitle}} {{page.seriesTitle}} {{page.updated}} {{page.order}} {{page.authors.[1]}} {{page.weight}}'
  assert.equal(await printed(template, page), 'N S 2024-02-01 3 Bo 3')
})

test('a title comes from front matter, else the first H1, else the name', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': '---\ntitle: Front\n---\n# Heading',
    'content/b.md': '```\n# code\n```\n\n## Two\n\nFirst *one* &amp; only\n===\n\n# Later',
    'content/c_my-notes.MD': 'Text',
    'content/d.html': '---\n---\n<h1>From <b>HTML</b></h1>',
  })
  assert.equal(site.output('index.html'), '[Front][First one &amp; only][C my notes][From HTML]')
})

test('every usual encoding and line end reads as clean UTF-8', async () => {
  const files = {
    'sitegraph.yaml': 'title: Café\nsearch: false\n',
    'templates/page.hbs':
      '{{site.title}}\n{{data.a.x}}{{data.b.x}}{{data.c.x}} é\n{{page.title}} {{page.content}}',
    'content/a.md': '+++\ntitle = "Ünï"\n+++\n“One”\ntwo\n',
    'data/a.yaml': 'x: |\n  à\n',
    'data/b.json': '{\n"x": "è"}',
    'data/c.toml': 'x = "ì"\n',
  }
  const savers = [
    (text) => `\ufeff${text}`,
    (text) => text.replaceAll('\n', '\r\n'),
    (text) => text.replaceAll('\n', '\r'),
    (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    (text) => Buffer.from(text, 'utf16le'),
  ]
  for (const save of savers) {
    const site = await builtSite(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)])),
    )
    assert.equal(site.output('a.html'), 'Café\nà\nèì é\nÜnï <p>“One”\ntwo</p>\n')
    assert.deepEqual(site.report.warnings, [])
  }
})

test('bytes that are not UTF-8 are read as Windows-1252, with a warning', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': Buffer.from('One\n\x93caf\xe9\x94 \x80', 'latin1'),
  })
  assert.equal(site.output('a.html').trim(), '<p>One\n“café” €</p>')
  assert.deepEqual(said(site.report.warnings), [
    'content/a.md:2: this is not UTF-8, so it was read as Windows-1252',
  ])
})

test('cascade sets defaults below an index page, by glob too', async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'title: A & B\nfeed: false',
    'templates/page.hbs': '{{page.title}}|{{page.copyright}}|{{page.mood}}',
    'content/index.md': `---
cascade:
  mood: calm
  copyright: "© {{date page.date 'YYYY'}} {{site.title}}"
  "raw/*.md": { asset: true }
---`,
    'content/log/index.md':
      '---\ncascade:\n- { mood: wild }\n- { match: "2*", title: "{{title}}, {{date date}}" }\n---',
    'content/log/2024-01-05-rain.md': '',
    'content/log/own.md': '---\nmood: own\n---',
    'content/raw/x.md': '---\nnot: [yaml\n',
    'content/a.md': '[x](raw/x.md)',
  })
  assert.equal(
    site.output('log/2024-01-05-rain.html'),
    'Rain, 5 January 2024|© 2024 A &amp; B|wild',
  )
  assert.match(site.output('log/own.html'), /^Own\|.*\|own$/)
  assert.match(site.output('a.html'), /\|calm$/)
  assert.equal(site.output('raw/x.md'), site.read('content/raw/x.md'))
  assert.deepEqual(site.report.warnings, [])
})

test('a broken index page that may cascade drafts publishes none of them', async () => {
  const site = new TestSite({
    ...BARE,
    'content/wip/index.md': '---\ncascade:\n  draft: true\ntitle: [\n---',
    'content/wip/a.md': 'Secret',
  })
  assert.equal((await site.build()).errors.length, 1)
  assert.ok(!site.has('public/wip/a.html'))
})

test('one stray byte does not spoil the UTF-8 around it', async () => {
  const page = Buffer.concat([Buffer.from('Düvä '), Buffer.of(0xeb)])
  assert.equal((await printed('{{page.content}}', page)).trim(), '<p>Düvä ë</p>')
})

test('what pasting or an export leaves behind is named', async () => {
  const hints = {
    'data/a.yaml': ['a:\u00a01\nb: 2', /no-break spaces/],
    'data/b.json': ['```json\n{}\n```', /Remove the ```/],
    'data/c.toml': ['a\u00a0= 1', /no-break spaces/],
    'data/d.yaml': ['- a: 1\n\tb: 2', /not tabs/],
    'data/e.json': ['{"a": NaN}', /no NaN/],
    'data/f.json': ['[1, -Infinity]', /no Infinity/],
    'data/g.json': ['', /is empty/],
  }
  for (const [file, [text, hint]] of Object.entries(hints)) {
    const { errors } = await new TestSite({ 'content/a.md': '', [file]: text }).build()
    assert.match(errors[0].hint, hint)
  }
})

/** Builds each text as a page of its own, and gives what came of each. */
async function outcomes(pages, template = '{{page.title}}|{{page.content}}', extension = 'md') {
  const files = pages.map((page, at) => [`content/p${at}.${extension}`, page])
  const site = new TestSite({
    ...BARE,
    'templates/page.hbs': template,
    ...Object.fromEntries(files),
  })
  const { errors } = await site.build()
  return files.map(([file], at) => {
    const error = errors.find((one) => one.file === file)
    if (site.has(`public/p${at}.html`)) return site.output(`p${at}.html`).trim()
    return error && `${error.line}: ${error.message}`
  })
}

test('front matter ends at its own fence, and the body loses nothing', async () => {
  const pages = {
    '---\ntitle: A\n...\nOne\n\n---\nTwo': 'A|<p>One</p>\n<hr />\n<p>Two</p>',
    '---\ntitle: A\n-----\nOne': 'A|<p>One</p>',
    '---\nx: 1\n---y: 2\ntitle: A\n---\nOne': 'A|<p>One</p>',
    '+++\nx = """\n+++ b/file\n"""\ntitle = "A"\n+++\nOne': 'A|<p>One</p>',
    '---\ntitle: A\n--- \nOne': 'A|<p>One</p>',
    '---\r\nx: 1\r\ntitle: "A"\r\n---\r\nOne': 'A|<p>One</p>',
    '---TOML\ntitle = "A"\n---\nOne': 'A|<p>One</p>',
    '---json\n{"title": "A"}\n---\nOne': 'A|<p>One</p>',
    '---\ntitle: A\nexcerpt_separator: n\n---\nOne': 'A|<p>One</p>',
    '---\ntitle: A\n\nOne': '1: this front matter is never closed',
    '---yaml': '1: this front matter is never closed',
  }
  assert.deepEqual(await outcomes(Object.keys(pages)), Object.values(pages))
  assert.match(await shown('---constructor\nOne\n\n---\nTwo'), /constructor.*One.*Two/s)
})

test('front matter of any length gives the same fields and body', async () => {
  const pages = Array.from({ length: 40 }, (_, at) => `x: ${'x'.repeat(475 + at)}\ntitle: A\n---`)
  const results = await outcomes(
    pages.flatMap((keys) => [`---\n${keys}\nOne`, `---\n${keys}y: 1\n---\nOne`]),
  )
  assert.deepEqual([...new Set(results)], ['A|<p>One</p>'])
})

test('times, days and offsets reach templates as they were typed', async () => {
  const page = '---\na: 12:30\nb: 2024-02-31\nc: 2024-01-05T23:30:00-05:00 # late\n---'
  assert.equal(
    await printed('{{page.a}} {{page.b}} {{page.c}}', page),
    '12:30 2024-02-31 2024-01-05T23:30:00-05:00',
  )
})

test('pages with the same faulty front matter are each an error', async () => {
  const fault = '3: this is not valid YAML: map keys must be unique'
  assert.deepEqual(await outcomes(Array(2).fill('---\na: 1\na: 2\n---\nOne')), [fault, fault])
})

test('a mistyped fence holds the page back', async () => {
  const fault = '1: this looks like front matter, but it is not fenced as such'
  const fences = [
    '--',
    '-',
    '----',
    '—',
    '–--',
    '- - -',
    ' ---',
    '\u200b---',
    '---\u00a0',
    '---ymal',
    '***',
    '===',
  ]
  const pages = [
    ...fences.map((fence) => `${fence}\ndraft: true\n---\nSecret`),
    '--\nTitle: A\n\n# later\ntags:\n- a\nDate: 2999-01-01\n--\nSecret',
    '----\nStatus: Draft\n----\nSecret',
    '  ---\n  published: false\n  ---\nSecret',
    '---draft: true\n---\nSecret',
    '--\ndraft: yes\n\nSecret',
    'title: A\ndraft: true\n--\nSecret',
    '++\ndraft = true\n+++\nSecret',
    '---\ndraft = true\n---\nSecret',
    '---\n```yaml\ndraft: true\n```\n---\nSecret',
  ]
  assert.deepEqual(
    await outcomes(pages),
    pages.map(() => fault),
  )
  assert.deepEqual(
    await outcomes([
      '---\n---\ndraft: true\n---\nSecret',
      '<!-- a -->\n\n---\ndraft: true\n---\nSecret',
    ]),
    Array(2).fill(fault.replace('1', '3')),
  )
  for (const extension of ['html', 'hbs'])
    assert.deepEqual(await outcomes(pages.slice(0, 1), '', extension), [fault])
})

test('Markdown that starts with a rule or with dashes stays a page', async () => {
  const pages = [
    '----\n\nText\n\n----',
    '-----\nAuthor: Ada\nDate: last spring\n-----\nText',
    '***\nDraft: the first of three\n***\nText',
    '***\nStatus: Draft\n\nText',
    'Status: Draft\n=====\nText',
    'type: string\n---\nText',
    '<!-- a -->\n---\n\nText',
    '***\nauthor: me\n***\nText',
    '-- Author: Ada\n---\nText',
    '--\nNote: mind the gap\n--\nText',
    '- draft: true\n- title: A\n---\nText',
    '----\nNote: write this\n\n```yaml\ndraft: true\n```\n----\nText',
    '    ---\n    draft: true\n    ---\nText',
    '---\n---\n--\ndraft: true\n--\nText',
  ]
  for (const [at, result] of (await outcomes(pages)).entries())
    assert.match(result, /\|<.*Text/s, pages[at])
})

test('a bracket or a quote that is never closed is named at its own line', async () => {
  const faults = [
    ['content/a.md', '---\ntitle: [My blog\n\nauthor: Ada\n---', 2, '['],
    ['content/a.md', '---\ntitle: "My blog\n# note\nauthor: "Ada"\n---', 2, '"'],
    ['content/a.md', '+++\ntags = ["a"\ntitle = "A"\n+++', 2, '['],
    ['content/a.md', '{\n  "tags": ["a",\n  "title": "A"\n}', 2, '['],
    ['sitegraph.yaml', 'search: false\ntitle: [My blog\nurl: /', 2, '['],
    ['sitegraph.yaml', "title: 'My blog\n\nurl: /", 1, "'"],
    ['data/a.yaml', '- a: {b: [1]\n  c: 2', 1, '{'],
    ['data/a.yaml', 'a: [b # c]\nd: 1', 1, '['],
    ['data/a.yaml', 'a: [\n  "b,\n  "c"\n]', 2, '"'],
    ['data/a.toml', 'a = 1\nb = """\nx\nc = """\ny\n"""', 2, '"""'],
    ['data/a.json', '{\n  "a": {\n    "b": "}",\n  "c": 2\n}', 2, '{'],
  ]
  for (const [file, text, line, mark] of faults) {
    const errors = await errorsOf({ 'content/b.md': '', [file]: text })
    assert.deepEqual(
      errors.map((error) => error.replace(/this is not valid \w+: /, '')),
      [`${file}:${line}: a ${mark} on this line is never closed`],
    )
  }
})

test('a bracket that is closed is not blamed for another fault', async () => {
  const errors = await errorsOf({
    'content/a.md': '---\ntags: [a,\n  b]\ntitle: a: b\n---',
    'data/a.json': '{\n  "a": 1]\n}',
    'data/b.toml': 'a = [\n  b,\n]',
  })
  assert.deepEqual(
    errors.map((error) => [error.split(': ')[0], error.includes('never closed')]),
    [
      ['content/a.md:4', false],
      ['data/a.json:2', false],
      ['data/b.toml:2', false],
    ],
  )
})

test('lists among the categories or tags count as their items', async () => {
  const page = '---\ncategories:\n- [Trips]\n- [Trips, 2024]\n- Food\ntags: [[a], b]\n---'
  assert.equal(
    await printed('{{join page.categories "+"}} {{join page.tags "+"}}', page),
    'Trips+2024+Food a+b',
  )
})
