import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../rules/package.ts'
import { keyTable, TABLE_IN_MANUAL } from '../scripts/key-table.ts'
import { STEPS_IN_MANUAL, stepTable } from '../scripts/step-table.ts'
import { BARE, builtSite, TestSite } from './support/site.ts'

function blocksIn(page: string, language: string) {
  const text = fs.readFileSync(`${PACKAGE_ROOT}docs/${page}.md`, 'utf8')
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, code]) => code,
  )
}

test("the manual's rules, helper and pages from code work", async () => {
  const blocks = [...blocksIn('rules', 'ts'), ...blocksIn('templates', 'ts')]
  const named = blocks
    .map((code) => [/^\/\/ ([\w/.]+\.ts)/.exec(code)?.[1], code])
    .filter(([file]) => file)
  const site = await builtSite({
    ...BARE,
    ...Object.fromEntries(named),
    'templates/page.hbs': '{{minutes page.content}} {{page.content}}',
    'content/a/b.shout': 'hey',
    'vendor/a.js': 'a;',
    'vendor/b.js': 'b;',
    'data/people.yaml': '- { id: x, name: X & Y, role: cook }',
  })
  assert.deepEqual(
    ['shouts/b.txt', 'vendor.js', 'people/x.html'].map((file) => site.output(file)),
    ['HEY', 'a;b;', '1 <p>X &amp; Y is our cook.</p>'],
  )
})

test("the manual's programs run against the compiled package", () => {
  const folder = new TestSite({ 'notes/a': 'one two', 'notes/b': 'three', 'my-site/a.md': '' })
  folder.link('node_modules/sitegraph', PACKAGE_ROOT)
  for (const code of [...blocksIn('engine', 'js'), ...blocksIn('api', 'js')]) {
    folder.write('example.mjs', code)
    const { status, stderr } = spawnSync(process.execPath, ['example.mjs'], {
      cwd: folder.root,
      encoding: 'utf8',
    })
    assert.deepEqual([status, stderr], [0, ''], code)
  }
  assert.equal(folder.read('out/total.txt'), '3')
  assert.ok(folder.has('my-site/public/a.html'))
})

test("the manual's program for the engine sees an edit of its own constant", () => {
  const [code] = blocksIn('engine', 'js')
  const folder = new TestSite({ 'notes/a': 'one-two three', 'count.mjs': code })
  folder.link('node_modules/sitegraph', PACKAGE_ROOT)
  const total = () => {
    spawnSync(process.execPath, ['count.mjs'], { cwd: folder.root })
    return folder.read('out/total.txt')
  }
  assert.equal(total(), '2')
  folder.edit('count.mjs', 'GAP = /\\s+/', 'GAP = /\\W+/')
  assert.equal(total(), '3')
})

test("the manual's table of keys is the one that the build uses", () => {
  const [table] = TABLE_IN_MANUAL.exec(fs.readFileSync(`${PACKAGE_ROOT}docs/content.md`, 'utf8'))
  assert.equal(table, keyTable(), 'Run npm run manual.')
})

test('the table of steps is the one that the code gives', () => {
  const page = fs.readFileSync(`${PACKAGE_ROOT}docs/contributing.md`, 'utf8')
  assert.equal(STEPS_IN_MANUAL.exec(page)?.[0], stepTable(), 'run npm run manual')
})
