// A bare loop of micromark with GFM, on one thread, over each file in a list.
import fs from 'node:fs'
import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'

const options = { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }
for (const file of fs.readFileSync(process.argv[2], 'utf8').split('\n')) {
  micromark(fs.readFileSync(file, 'utf8').replace(/^(---|\+\+\+)\n.*?\n\1\n/s, ''), options)
}
