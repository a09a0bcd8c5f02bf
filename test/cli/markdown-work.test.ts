import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { BARE, TestSite } from '../support/site.ts'

const PLAIN = `
Title
=====

Markdown is *plain* -> a note[^a], \`c_*\`, help@example.org and [a link].

> - One
>
> Two

\`\`\`js
let a = { ...b }
\`\`\`

[a link]:
  https://example.org
[^a]: A note.
`
const EXTENDED = `${PLAIN}\n::: tip\nOne\n\nTwo\n:::\n`

function workFor(pages: number, text: string) {
  const files = Array.from({ length: pages }, (_, at) => [`content/p${at}.md`, text])
  const site = new TestSite({ ...BARE, ...Object.fromEntries(files) })
  const { stdout } = site.run(['build', '--json', '--jobs', '2'], {
    NODE_OPTIONS: `--require "${PACKAGE_ROOT}test/support/count-markdown.cjs"`,
  })
  const [{ errors }, { chunks, ...work }] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  assert.deepEqual(errors, [])
  const holdsMicromark = (file: string) =>
    /atxHeadingSequence|markdownLineEnding|subtokenize/.test(fs.readFileSync(file, 'utf8'))
  return { ...work, micromark: chunks.some(holdsMicromark) }
}

test('plain posts are parsed once each, with no micromark and no worker, however long they are', () => {
  assert.deepEqual(workFor(40, `${'Some words. '.repeat(7000)}\n${PLAIN}`), {
    parses: 40,
    micromark: false,
    workers: 0,
  })
})

test('a shortcode in a plain post loads no micromark', () => {
  assert.equal(workFor(1, `{{< youtube a >}}\n${PLAIN}`).micromark, false)
})

test('only what micromark must read counts towards a worker', () => {
  const words = 'Some words. '.repeat(7000)
  const [little, much] = [`${words}\n${EXTENDED}`, `!!! note\n    ${words}`].map((text) =>
    workFor(40, text),
  )
  assert.deepEqual([little.micromark, little.workers, much.workers], [true, 0, 1])
})
