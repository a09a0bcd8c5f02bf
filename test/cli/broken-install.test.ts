import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { Engine } from '../../dist/engine.js'
import { JACQUARD, PLAIN, QUIET } from '../rules/fonts/fixtures.ts'
import { picture } from '../rules/images/fixtures.ts'
import { type Files, Folder } from '../support/folder.ts'
import { Install } from '../support/install.ts'
import { TestSite } from '../support/site.ts'

const USERS: Record<string, Files> = {
  sharp: {
    'sitegraph.yaml': `${QUIET}images: { format: webp }`,
    'content/p.png': await picture(40, 20).png().toBuffer(),
    'content/a.md': '![A](p.png)',
  },
  'subset-font': {
    'sitegraph.yaml': `${QUIET}fonts: [{ src: fonts/j.woff2 }]`,
    'fonts/j.woff2': JACQUARD,
  },
  sass: { 'assets/x.scss': 'a { top: 0 }' },
  esbuild: { 'rules/x.ts': "export default { name: 'x', build() {} }", 'assets/x.css': '' },
  'highlight.js': { 'content/a.md': 'Intro\n\n```js\nlet a\n```' },
}

const saysBroken = (name: string) =>
  new RegExp(`^the package "${name}" cannot be loaded: .+ \\| Install it again`)

for (const [name, files] of Object.entries(USERS)) {
  test(`when ${name} does not load, the build says so, goes on, and recovers`, () => {
    const [install, site] = [new Install(), new TestSite({ ...PLAIN, ...files })]
    install.copy(`node_modules/${name}`)
    if (name === 'highlight.js') install.remove(`node_modules/${name}/lib/core.js`)
    const errors = install.errorsOf(site)
    assert.notDeepEqual(errors, [])
    for (const error of errors) assert.match(error, saysBroken(name))
    install.mend(name)
    assert.deepEqual(install.errorsOf(site), [])
  })
}

test('a font is not blamed when HarfBuzz is missing', () => {
  const [install, site] = [new Install(), new TestSite({ ...PLAIN, ...USERS['subset-font'] })]
  install.copy('node_modules/subset-font')
  install.mend('fontverter')
  install.mend('p-limit')
  assert.match(install.errorsOf(site).join('\n'), saysBroken('subset-font'))
})

test('what failed to load in a worker is tried again too', () => {
  const text = `!!! note\n    ${'Some words. '.repeat(7000)}\n\n\`\`\`js\nlet a\n\`\`\``
  const pages = Array.from({ length: 40 }, (_, at) => [`content/p${at}.md`, text])
  const [install, site] = [new Install(), new TestSite({ ...PLAIN, ...Object.fromEntries(pages) })]
  install.copy('node_modules/highlight.js')
  install.remove('node_modules/highlight.js/lib/languages/javascript.js')
  const errors = install.errorsOf(site, '--jobs', '2')
  assert.equal(errors.length, 40)
  for (const error of errors) assert.match(error, saysBroken('highlight.js'))
  install.mend('highlight.js')
  assert.deepEqual(install.errorsOf(site), [])
})

test('a part of sitegraph that is gone fails only what needs it', () => {
  const site = new TestSite({
    ...PLAIN,
    'data/a.toml': 'a = 1',
    'content/c.hbs': '{{data.a.a}}',
    'content/b.page.ts': "import { html } from 'sitegraph'\nexport default { body: html`` }",
    ...USERS.sharp,
  })
  for (const part of [/^toml-/, /^index\./, /^image\.step-/]) {
    const install = new Install()
    for (const chunk of fs.readdirSync(install.path('dist/chunks')))
      if (part.test(chunk)) install.remove(`dist/chunks/${chunk}`)
    assert.match(
      install.errorsOf(site, '--clean').join('\n'),
      /^a part of sitegraph cannot be loaded: a file is missing \| .*install it again\.$/,
    )
  }
})

test('a rule of the engine whose code does not load is an error, and is tried again', async (t) => {
  const folder = new Folder()
  const rules = {
    all: { run: (ctx) => ctx.all('late', ['a', 'b']) },
    async late() {
      const word = folder.read('word')
      return { run: () => word }
    },
  }
  const engine = new Engine({ root: folder.root, cache: folder.path('cache'), rules })
  t.after(() => engine.close())
  const { errors } = await engine.build({ rule: 'all' })
  assert.deepEqual(
    errors.map(({ message }) => message),
    ['the code for "late" cannot be loaded: a file is missing'],
  )
  folder.write('word', 'loaded')
  assert.deepEqual((await engine.build({ rule: 'all' })).value, ['loaded', 'loaded'])
})

test('a system error is tried again, whichever thread met it', async (t) => {
  const folder = new Folder({
    'rules.mjs': `import fs from 'node:fs'
      const work = () => fs.readFileSync(new URL('./word', import.meta.url), 'utf8')
      export const rules = {
        all: { run: (ctx) => ctx.all('one', [...'abcdefgh']) },
        one: { work, run: (ctx) => ctx.offload(work, null, 300) },
      }`,
  })
  const rulesModule = pathToFileURL(folder.path('rules.mjs')).href
  const { rules } = await import(rulesModule)
  const cache = folder.path('cache')
  const engine = new Engine({ root: folder.root, cache, rules, rulesModule, jobs: 2 })
  t.after(() => engine.close())
  assert.equal((await engine.build({ rule: 'all' })).errors.length, 1)
  folder.write('word', 'there')
  assert.deepEqual((await engine.build({ rule: 'all' })).value, Array(8).fill('there'))
})
