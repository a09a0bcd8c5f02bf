import assert from 'node:assert/strict'
import { test } from 'node:test'
import { type Files, Folder } from '../../support/folder.ts'
import { BARE, builtSite, TestSite } from '../../support/site.ts'
import { watched } from '../../support/watched.ts'
import { picture } from '../images/fixtures.ts'

const SITE = { ...BARE, 'content/a.md': 'A' }

/** Two themes whose main files are the same, and import files that differ. */
const THEMES: Files = Object.fromEntries(
  ['light', 'dark'].flatMap((theme) =>
    Object.entries({
      'main.css': '@import "./ink.css";',
      'ink.css': `.${theme} { top: 0 }`,
      'sheet.scss': '@use "tone";',
      '_tone.scss': `.${theme} { top: 0 }`,
      'main.js': "export { word } from './word.js'",
      'word.js': `export const word = '${theme}'`,
      'package.json': '{ "main": "main.js" }',
    }).map(([name, text]) => [`themes/${theme}/${name}`, text]),
  ),
)

const rule = (from: string) => ({
  'rules/x.ts': `import { word } from '${from}'
    export default { name: 'x', build: (ctx) => ctx.emit('x', word) }`,
})
const kit = (manifest: object) => ({ 'node_modules/kit/package.json': JSON.stringify(manifest) })
const GLOB = {
  'rules/x.ts': `const load = (name) => import('../parts/' + name + '.js')
    export default { name: 'x', build: async (ctx) => ctx.emit('x', (await load('main')).word) }`,
}

interface Way {
  files: Files
  output?: string
  /** `%` stands for the theme. */
  link?: [file: string, target: string]
  fixedLink?: [file: string, target: string]
}

const WAYS: Record<string, Way> = {
  CSS: { files: { 'assets/x.css': '@import "../theme/main.css";' }, output: 'assets/x.css' },
  'Sass behind CSS': {
    files: { 'assets/x.css': '@import "../theme/sheet.scss";' },
    output: 'assets/x.css',
  },
  'a script': {
    files: { 'assets/x.js': "import { word } from '../theme/main.js'; alert(word)" },
    output: 'assets/x.js',
  },
  'an asset that is itself a link': {
    files: {},
    output: 'assets/x.css',
    link: ['assets/x.css', '../themes/%/main.css'],
  },
  'a rule': { files: rule('../theme/main.js') },
  'a name with no extension': { files: rule('../it'), link: ['it.js', 'themes/%/main.js'] },
  'a helper': {
    files: {
      'templates/helpers/word.ts': "import { word } from '../../theme'\nexport default () => word",
      'content/h.hbs': '{{word}}',
    },
    output: 'h.html',
  },
  'a Markdown extension': {
    files: {
      'sitegraph.yaml': 'search: false\nmarkdown: { extensions: [./mark.ts] }',
      'mark.ts': "import { word } from './theme/main.js'\nexport const after = () => word",
    },
    output: 'a.html',
  },
  'a linked package': { files: rule('kit'), link: ['node_modules/kit', '../themes/%'] },
  'a package’s main': {
    files: { ...rule('kit'), ...kit({ main: 'lib/now/main' }) },
    link: ['node_modules/kit/lib/now', '../../../themes/%'],
  },
  'a package’s exports': {
    files: { ...rule('kit/main'), ...kit({ exports: { './*': { import: './lib/now/*.js' } } }) },
    link: ['node_modules/kit/lib/now', '../../../themes/%'],
  },
  'an alias': {
    files: { ...rule('#it'), 'package.json': '{ "imports": { "#it": "./theme/main.js" } }' },
  },
  'a computed import': { files: GLOB, link: ['parts', 'themes/%'] },
  'a link behind a link': {
    files: rule('../it.js'),
    fixedLink: ['it.js', 'deep/now/main.js'],
    link: ['deep/now', '../themes/%'],
  },
}

for (const [name, way] of Object.entries(WAYS)) {
  const { files, output = 'x', link: [link, target] = ['theme', 'themes/%'], fixedLink } = way
  test(`a link is repointed on the way to an import: ${name}`, async (t) => {
    const site = new TestSite({ ...SITE, ...THEMES, ...files })
    const choose = (theme: string) => {
      site.link('.next', target.replace('%', theme))
      site.rename('.next', link)
    }
    if (fixedLink) site.link(...fixedLink)
    for (const theme of ['light', 'dark']) {
      choose(theme)
      assert.deepEqual((await site.build()).errors, [])
      assert.match(site.output(output), new RegExp(theme))
    }
    assert.deepEqual((await site.build()).ran, {})
    const { shows, close } = await watched(t, site)
    for (const theme of ['light', 'dark']) {
      choose(theme)
      await shows(output, theme)
    }
    await close()
  })
}

test('a folder becomes a link to the same files, and a folder again', async () => {
  const site = await builtSite({
    ...SITE,
    'assets/x.css': '@import "../theme/main.css";',
    'theme/main.css': '@import "../ink.css";',
    'ink.css': '.near { top: 0 }',
    'far/ink.css': '.far { top: 0 }',
  })
  site.write('unrelated.txt', '')
  site.write('theme/unrelated.txt', '')
  assert.deepEqual((await site.build()).ran, {})
  site.rename('theme', 'far/theme')
  site.link('theme', 'far/theme')
  await site.rebuild()
  assert.equal(site.output('assets/x.css'), '.far{top:0}\n')
  site.remove('theme')
  site.rename('far/theme', 'theme')
  await site.rebuild()
  assert.equal(site.output('assets/x.css'), '.near{top:0}\n')
})

/** A site in `real/site`, named as `link`. */
function behindLink(files: Files) {
  const around = new Folder(files)
  around.link('link', 'real/site')
  const site = new TestSite()
  site.root = around.path('link')
  for (const [file, text] of Object.entries(SITE)) site.write(file, text)
  return { around, site }
}

test('a site that is named through a link sees edits above its real folder', async (t) => {
  const { around, site } = behindLink({
    'real/site/assets/x.css': '@import "../../shared.css";',
    'real/shared.css': '.one { top: 0 }',
  })
  await site.build()
  around.write('real/shared.css', '.two { top: 0 }')
  assert.deepEqual((await site.build()).written, ['assets/x.css'])
  assert.deepEqual((await site.why(around.path('real/shared.css'))).kind, 'source')
  const { shows } = await watched(t, site)
  around.write('real/shared.css', '.three { top: 0 }')
  await shows('assets/x.css', 'three')
})

test('it finds the same files above it as under its real name', async () => {
  const { around, site } = behindLink({
    'real/site/assets/x.scss': '@use "kit"; a { background: url(../../dot.svg), url(../../p.png) }',
    'real/node_modules/kit/_index.scss': '.kit { top: 0 }',
    'real/dot.svg': '<svg/>',
    'real/p.png': await picture(40, 20).png().toBuffer(),
    'other.yaml': 'search: false\nimages: { format: webp }\noutput: ../www',
  })
  const config = around.path('other.yaml')
  const { errors, warnings } = await site.build({ config })
  assert.deepEqual([errors, warnings], [[], []])
  const direct = await site.cleanBuild({ config, dir: around.path('real/site') })
  assert.deepEqual(around.snapshot('www'), direct.files)
})

test('an import with no extension is not redone for the output folder or another new neighbour', async () => {
  const site = await builtSite({
    ...SITE,
    'assets/a.js': "import { word } from '../look'; alert(word)",
    'look/index.js': "export const word = 'inside'",
  })
  site.write('other.js', '')
  assert.deepEqual((await site.build()).ran, {})
  site.write('look.js', "export const word = 'beside'")
  await site.build()
  assert.match(site.output('assets/a.js'), /beside/)
})
