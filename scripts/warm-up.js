// Runs a first build and a few edits, so that the code cache holds the functions that they use.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { load, saveCodeCaches } from '../dist/load.cjs'

const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'sitegraph-'))
const write = (file, text) => {
  fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true })
  fs.appendFileSync(path.join(dir, file), text)
}
const FONT = 'node_modules/@fontsource/jacquard-12/files/jacquard-12-latin-400-normal.woff2'
const TEXT = `
## A *heading*

A [link](a.md), [a reference], **bold** \`code\`, &amp; <b>HTML</b> at https://example.org.

[a reference]: https://example.org

> - A list
>   1. in a quote

\`\`\`js
code
\`\`\`

| A | table |
|---|---|
| ![A picture](data:,) | ~~Gone~~, and a note[^a] |

[^a]: A note.
`
/** In an extension's block, micromark reads it. */
const EXTENDED = `
!!! note
${TEXT.replace(/^\[a reference\]:.*/m, '').replaceAll('\n', '\n    ')}
[a reference]: a.md

## A heading {#id}

A term
: A *definition*\\!

<div>HTML</div>

---
`

try {
  write('sitegraph.yaml', 'url: https://example.org/\n')
  write('content/posts/a.md', `---\ntitle: A\ndate: 2024-01-05\ntags: [a]\n---\n${TEXT}`)
  write('content/posts/b.md', `+++\ntitle = "B"\naliases = ["old"]\n+++\n${TEXT}`)
  write('templates/own.hbs', fs.readFileSync('themes/default/templates/items.hbs'))
  write('fonts/a.woff2', fs.readFileSync(FONT))
  write('content/posts/c.md', `---\ndate: 2024-01-06\n---\n${EXTENDED}`)
  const { main } = load('./cli.js')
  for (const edit of ['', '', 'More.']) {
    write('content/posts/a.md', edit)
    if ((await main(['build', dir])) !== 0) throw new Error('the compiled command failed')
  }
  saveCodeCaches()
} finally {
  fs.rmSync(dir, { recursive: true, force: true })
}
