import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { loadManifest, PACKAGE_ROOT } from '../../../rules/package.ts'
import { steps } from '../../../rules/table.ts'
import { Folder } from '../../support/folder.ts'
import { TestSite } from '../../support/site.ts'

test('every step has a fingerprint of its modules and packages', () => {
  const { code } = loadManifest()
  assert.deepEqual(
    Object.keys(steps).filter((step) => !code[step]),
    [],
  )
  assert.match(code.markdown.micromark, /^4\.0\.2\+/)
  assert.ok(code.feed.feed && code.feed['rules/feeds/write.ts'] && code.feed.engine)
  assert.deepEqual(
    Object.keys(steps).filter((step) => code[step].feed),
    ['feed'],
  )
  assert.deepEqual(
    Object.keys(steps).filter((step) => code[step].micromark),
    ['markdown'],
  )
})

test('a change to the feed rule runs the feeds again, and parses no Markdown', () => {
  const copy = new Folder()
  for (const part of [
    'cache',
    'engine',
    'rules',
    'cli',
    'scripts',
    'package.json',
    'tsconfig.json',
  ]) {
    fs.cpSync(PACKAGE_ROOT + part, copy.path(part), { recursive: true })
  }
  copy.link('node_modules', `${PACKAGE_ROOT}node_modules`)
  const site = new TestSite({
    'sitegraph.yaml': 'url: https://example.org/',
    'content/2024-01-05-a.md': '---\ntags: x\n---',
  })
  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, { cwd: copy.root, encoding: 'utf8' })
  const compileAndBuild = () => {
    assert.equal(node('--import', 'tsx', 'scripts/build.ts').stderr, '')
    return JSON.parse(node('cli/sitegraph.cjs', 'build', site.root, '--json').stdout)
  }

  compileAndBuild()
  copy.edit('rules/feeds/write.ts', "generator: 'sitegraph'", "generator: 'other'")
  const { ran, written } = compileAndBuild()
  assert.deepEqual([ran, written], [{ feed: 2 }, ['rss.xml', 'tags/x/rss.xml']])
  assert.match(
    node('cli/sitegraph.cjs', 'why', '-C', site.root, 'rss.xml').stdout,
    /own code for "feed" changed: rules\/feeds\/write\.ts/,
  )
})
