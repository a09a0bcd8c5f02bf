import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { compileShipped } from '../../rules/templates/compile.ts'
import type { Files, Folder } from '../support/folder.ts'
import { Install } from '../support/install.ts'
import { BARE, COMMAND, TestSite } from '../support/site.ts'
import { start, until } from './watch-process.ts'

const SITE = { ...BARE, 'content/a.md': 'A' }
const SASS = { 'assets/x.scss': 'a { top: 0 }' }
const RULE = {
  'rules/x.ts': `import { word } from 'kit'
    export default { name: 'x', build: (ctx) => ctx.emit('x', word) }`,
}

/** Installs a version whose main file has a new name, which a running Node never finds out. */
function put(home: Folder, name: string, version: string, code: string, dependencies = {}) {
  const manifest = { name, version, main: `${version}.js`, dependencies }
  home.write(`node_modules/${name}/${version}.js`, code.replaceAll('%', version))
  home.write(`node_modules/${name}/package.json`, JSON.stringify(manifest))
}

const compiler = (word: string) =>
  `const word = ${word}; exports.compileString = () => ({ css: '.' + word + ' { top: 0 }' })`
const rooted = (word: string) => `exports.word = __dirname && ${word}`
/** A name that no bundler can follow. */
const INNER = "require(['inner'].join()).word"

interface Upgrade {
  files: Files
  output: string
  name: string
  code(word: string): string
  isBesideSitegraph?: boolean
}

const OF_SASS = { files: SASS, output: 'assets/x.css', name: 'sass', code: compiler }
const UPGRADES: Record<string, Upgrade> = {
  'the site’s Sass': OF_SASS,
  'the Sass beside sitegraph': { ...OF_SASS, isBesideSitegraph: true },
  'a package of a rule': { files: RULE, output: 'x', name: 'kit', code: rooted },
  'a package of sitegraph': {
    files: { 'content/a.md': '```js\nlet a\n```' },
    output: 'a.html',
    name: 'highlight.js',
    code: (word) => `const word = ${word}; exports.newInstance = () =>
      ({ registerLanguage() {}, getLanguage() {}, highlight: () => ({ value: word }) })`,
    isBesideSitegraph: true,
  },
}

/** A site, and a way to install a version of the package or of the one that it depends on. */
function setUp({ files, name, code, isBesideSitegraph }: Upgrade, isInner: boolean) {
  const site = new TestSite({ ...SITE, ...files })
  const own = isBesideSitegraph ? new Install() : undefined
  const home = own ?? site
  home.remove(`node_modules/${name}`)
  if (name === 'highlight.js') {
    home.write(`node_modules/${name}/lib/core.js`, "module.exports = require('..')")
    home.write(`node_modules/${name}/lib/languages/javascript.js`, '')
  }
  if (isInner) put(home, name, 'fixed', code(INNER), { inner: '*' })
  const install = (version: string) =>
    isInner
      ? put(home, 'inner', version, "exports.word = '%'")
      : put(home, name, version, code("'%'"))
  return { site, install, command: own?.command ?? COMMAND }
}

function ranIn(site: TestSite, command: string) {
  const { stdout } = spawnSync(process.execPath, [command, 'build', site.root, '--json'])
  const { errors, ran } = JSON.parse(String(stdout))
  assert.deepEqual(errors, [])
  return ran
}

for (const [what, upgrade] of Object.entries(UPGRADES)) {
  for (const isInner of [false, true]) {
    const subject = isInner ? `a dependency of ${what}` : what
    test(`${subject} is upgraded under a watcher, and the next build uses it`, async (t) => {
      const { site, install, command } = setUp(upgrade, isInner)
      install('first')
      const watcher = await start(t, site, ['build', '--watch'], command)
      assert.match(site.output(upgrade.output), /first/)
      install('second')
      site.write('content/later.md', '')
      await until(() => site.has('public/later.html'))
      await watcher.stop()
      ranIn(site, command)
      assert.match(site.output(upgrade.output), /second/)
      assert.deepEqual(ranIn(site, command), {})
      assert.match(watcher.stderr, /The package ".+" changed while sitegraph was running/)
    })
  }
}

test('a process that holds old code does not spoil what another has built since', async () => {
  const site = new TestSite({ ...SITE, ...RULE })
  put(site, 'kit', 'first', rooted("'%'"))
  site.edit('rules/x.ts', "'x', word", "'x', word + ctx.exists('flag')")
  await site.build()
  put(site, 'kit', 'second', rooted("'%'"))
  ranIn(site, COMMAND)
  site.write('flag', '')
  await site.build()
  ranIn(site, COMMAND)
  assert.equal(site.output('x'), 'secondtrue')
})

test('a running process follows a package’s link to its new version, as pnpm makes one', async () => {
  const site = new TestSite({ ...SITE, ...RULE, ...SASS })
  for (const version of ['first', 'second']) {
    for (const [name, code] of Object.entries({ kit: rooted, sass: compiler })) {
      const store = `.pnpm/${name}@${version}/node_modules/${name}`
      site.write(`node_modules/${store}/package.json`, JSON.stringify({ version }))
      site.write(`node_modules/${store}/index.js`, code(`'${version}'`))
      site.remove(`node_modules/${name}`)
      site.link(`node_modules/${name}`, store)
    }
    await site.build()
    assert.equal(site.output('x') + site.output('assets/x.css'), `${version}.${version}{top:0}\n`)
  }
})

test('when sitegraph itself is upgraded, a running process builds nothing more', async () => {
  const [install, site] = [new Install(), new TestSite({ 'content/a.md': 'A' })]
  const { build } = await import(pathToFileURL(install.path('dist/index.js')).href)
  await build({ dir: site.root })
  install.copy('dist')
  assert.deepEqual((await build({ dir: site.root })).errors, [])

  const manifest = JSON.parse(install.read('dist/manifest.json'))
  manifest.files['themes/default/templates/page.hbs'] = 'newer'
  install.write('dist/manifest.json', JSON.stringify(manifest))
  install.write(
    'dist/files/themes/default/templates/page.hbs.json',
    JSON.stringify(compileShipped('Newer', 'themes/default/templates/page.hbs')),
  )
  const { errors, written } = await build({ dir: site.root, clean: true })
  assert.deepEqual(
    [errors, written],
    [[{ message: 'sitegraph was upgraded while it was running', hint: 'Start it again.' }], []],
  )
  ranIn(site, install.command)
  assert.match(site.output('a.html'), /Newer/)
})
