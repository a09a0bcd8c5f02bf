import assert from 'node:assert/strict'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../../../rules/package.ts'
import { BARE, errorsOf, said, TestSite } from '../../support/site.ts'

const RULE = `import { z } from 'zod'
export default {
  name: 'checks',
  validate: {
    'content/recipes/*.md': z.strictObject({
      title: z.string(),
      date: z.coerce.date().optional(),
      weight: z.number().optional(),
      serves: z.number().default(4),
      steps: z.array(z.object({ minutes: z.number() })).optional(),
    }),
    'data/team.*': z.array(z.object({ name: z.string().min(1), role: z.string().default('cook') })),
    'data/shop.toml': z.object({ item: z.array(z.object({ price: z.number().refine(async (n) => n > 0) })) }),
  },
}`

async function checkedSite(files = {}) {
  const site = new TestSite({
    ...BARE,
    'sitegraph.yaml': 'search: false\nfeed: false',
    'rules/checks.ts': RULE,
    'templates/page.hbs':
      '{{page.serves}} {{page.date}} {{#each data.team}}{{name}}:{{role}}:{{age}} {{/each}}{{page.content}}',
    'content/recipes/soup.md': '---\ntitle: Soup\ndate: 2024-01-05\nweight: 1\n---\nHot',
    'content/recipes/pie.md': '---\ntitle: Pie\nserves: 8\n---\n',
    'data/team.yaml': '- { name: Ada, age: 36 }',
    ...files,
  })
  site.link('node_modules/zod', `${PACKAGE_ROOT}node_modules/zod`)
  return Object.assign(site, { report: await site.build() })
}

test('the schema’s defaults reach templates, and nothing that was written is lost', async () => {
  const site = await checkedSite()
  assert.deepEqual([site.report.errors, site.report.ran.validate], [[], 3])
  assert.equal(site.output('recipes/soup.html'), '4 2024-01-05 Ada:cook:36 <p>Hot</p>')
})

test('an edit checks one file, and one of the text checks none', async () => {
  const site = await checkedSite()
  site.write('content/recipes/pie.md', '---\ntitle: Pie\nserves: 6\n---\n')
  assert.deepEqual((await site.rebuild()).ran, { page: 1, validate: 1 })
  site.write('content/recipes/pie.md', '---\ntitle: Pie\nserves: 6\n---\nText')
  assert.deepEqual((await site.rebuild()).ran, { markdown: 1, page: 1 })
})

test('each fault is an error at its key’s line, and the page keeps its last good output', async () => {
  const site = await checkedSite()
  const before = site.snapshot('public')
  site.write(
    'content/recipes/soup.md',
    '---\ndate: 2024-01-05\nserves: many\nsteps:\n  - minutes: 1\n  - text: Stir\n    minutes: some\ncolour: red\n---\nNew',
  )
  assert.deepEqual(said((await site.rebuild()).errors), [
    'content/recipes/soup.md:1: title: Invalid input: expected string, received undefined',
    'content/recipes/soup.md:3: serves: Invalid input: expected number, received string',
    'content/recipes/soup.md:7: steps[1].minutes: Invalid input: expected number, received string',
    'content/recipes/soup.md:8: Unrecognized key: "colour"',
  ])
  assert.deepEqual(site.snapshot('public'), before)
})

test('a fault in data has its line in every syntax, even if nothing reads the file', async () => {
  const lines = async (file: string, text: string) => {
    const site = await checkedSite()
    site.remove('data/team.yaml')
    site.write(file, text)
    return (await site.build()).errors.map((error) => `${error.file}:${error.line}`)
  }
  assert.deepEqual(await lines('data/team.yaml', '- name: Ada\n- role: x\n  name: 3'), [
    'data/team.yaml:3',
  ])
  assert.deepEqual(await lines('data/team.json', '[\n\t{"name": "Ada"},\n\t{"role": "x"}\n]'), [
    'data/team.json:3',
  ])
  assert.deepEqual(await lines('data/team.csv', 'name,role\n"A\nda",x\n\n,y'), ['data/team.csv:5'])
  assert.deepEqual(
    await lines('data/shop.toml', '[[item]]\nprice = 1\n[[item]]\nname = "x"\nprice = 0'),
    ['data/shop.toml:5'],
  )
})

test('a cascade can give a key, and a held-back draft is not checked', async () => {
  const site = await checkedSite({
    'content/index.md': '---\ncascade:\n  serves: few\n---\n',
    'content/recipes/draft.md': '---\ndraft: true\n---\n',
  })
  assert.deepEqual(said(site.report.errors), [
    'content/index.md:2: serves: Invalid input: expected number, received string',
  ])
})

test('while the rule is broken, nothing unchecked is published', async () => {
  const site = await checkedSite()
  const before = site.snapshot('public')
  site.write('rules/checks.ts', `${RULE} {`)
  site.write('content/recipes/pie.md', '---\ntitle: Pie\nserves: many\n---\n')
  assert.deepEqual(
    (await site.build()).errors.map(({ file }) => file),
    ['rules/checks.ts'],
  )
  assert.deepEqual(site.snapshot('public'), before)
})

test('what is no schema is refused', async () => {
  const rule = "export default { name: 'x', validate: { 'content/*': { title: String } } }"
  assert.deepEqual(await errorsOf({ 'content/a.md': 'A', 'rules/x.ts': rule }), [
    'rules/x.ts: the validate of "x" cannot be used',
  ])
})
