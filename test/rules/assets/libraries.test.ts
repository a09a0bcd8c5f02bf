import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { Folder } from '../../support/folder.ts'
import { COMMAND, said, TestSite } from '../../support/site.ts'
import { JACQUARD, PLAIN, QUIET } from '../fonts/fixtures.ts'
import { picture } from '../images/fixtures.ts'

const PACKAGE = path.join(COMMAND, '../..')

/** Builds with a copy of the compiled command that has only some of its packages. */
function buildWith(packages: string[], site: TestSite) {
  const copy = new Folder()
  for (const part of ['cli/sitegraph.cjs', 'dist', 'package.json']) {
    fs.cpSync(path.join(PACKAGE, part), copy.path(part), { recursive: true })
  }
  for (const name of ['better-sqlite3', 'better-sqlite3-13', ...packages]) {
    copy.link(`node_modules/${name}`, path.join(PACKAGE, 'node_modules', name))
  }
  const args = [copy.path('cli/sitegraph.cjs'), 'build', site.root, '--json']
  return JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout)
}

test('with no Sass, the error says how to add it, and adding it is enough', () => {
  const site = new TestSite({ ...PLAIN, 'assets/x.scss': 'a { top: 0 }' })
  const { errors } = buildWith(['esbuild'], site)
  assert.deepEqual(said(errors), ['assets/x.scss: this file needs Sass, which is not installed'])
  assert.match(errors[0].hint, /npm install --save-dev sass/)
  site.link('node_modules/sass', path.join(PACKAGE, 'node_modules/sass'))
  assert.deepEqual(buildWith(['esbuild'], site).errors, [])
})

test('a build loads a heavy library only if it has work for it', async () => {
  const site = new TestSite({
    ...PLAIN,
    'content/a.md': 'Intro\n\n![](p.png) one',
    'content/p.png': await picture(9, 9).png().toBuffer(),
  })
  const spy = new Folder({
    'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))`,
  })
  const loaded = () => {
    // One job, so that all is loaded on the thread that the spy watches.
    const { status, stderr } = site.run(['build', '--jobs', '1'], {
      NODE_OPTIONS: `--require ${spy.path('spy.cjs')}`,
    })
    assert.equal(status, 0)
    return ['esbuild', 'sass', 'sharp', 'subset-font'].filter((name) =>
      new RegExp(`node_modules/(@img/)?${name}\\b`).test(stderr),
    )
  }
  assert.deepEqual(loaded(), [])
  site.write('sitegraph.yaml', `${QUIET}images: { format: webp }`)
  site.write('fonts/J.woff2', JACQUARD)
  site.write('assets/x.scss', 'a { top: 0 }')
  assert.deepEqual(loaded(), ['esbuild', 'sass', 'sharp', 'subset-font'])
  site.edit('content/a.md', 'one', 'one one')
  assert.deepEqual(loaded(), [])
})
