// The floor of a full build: satteri, Handlebars, two hashes, one row and one renamed file a page.
import { hash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import Database from 'better-sqlite3'
import Handlebars from 'handlebars'
import { markdownToHtml } from 'satteri'

const layout = Handlebars.compile(
  '<!doctype html><title>{{title}}</title><main><h1>{{title}}</h1>{{{content}}}</main>\n',
)
fs.mkdirSync('.sitegraph')
const db = new Database('.sitegraph/bare.db')
db.exec('CREATE TABLE pages (file TEXT PRIMARY KEY, source TEXT, output TEXT, html TEXT); BEGIN')
const insert = db.prepare('INSERT INTO pages VALUES (?, ?, ?, ?)')

for (const file of fs.readFileSync(process.argv[2], 'utf8').split('\n')) {
  const text = fs.readFileSync(file, 'utf8')
  const title = /^title ?[:=] *"?([^"\n]*)/m.exec(text)?.[1]
  const html = layout({ title, content: markdownToHtml(text).html })
  insert.run(file, hash('sha256', text), hash('sha256', html), html)
  const output = path.join('public', path.relative('content', file).replace(/\.md$/, '.html'))
  fs.mkdirSync(path.dirname(output), { recursive: true })
  fs.writeFileSync('public/.writing', html)
  fs.renameSync('public/.writing', output)
}
db.exec('COMMIT')
