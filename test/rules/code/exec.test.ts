import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { BARE, builtSite, errorsOf } from '../../support/site.ts'

const running = (call: string, use = 'stdout') => ({
  'content/index.md': '',
  'rules/x.js': `export default { name: 'x', async build(ctx) {\n  ctx.emit('x', (await ctx.exec(${call})).${use})\n} }`,
})

test('a program runs again only when its arguments or inputs change', async () => {
  const site = await builtSite({
    ...BARE,
    ...running("'cat', ctx.glob('js/*.js'), { inputs: 'js/*.js' }"),
    'js/a.js': 'a',
    'js/b.js': 'b',
  })
  assert.equal(site.output('x'), 'ab')
  site.edit('rules/x.js', 'stdout', "stdout + '.'")
  assert.deepEqual((await site.rebuild()).ran, { x: 1 })
  site.write('js/b.js', 'B')
  assert.deepEqual((await site.rebuild()).ran, { exec: 1, x: 1 })
  assert.equal(site.output('x'), 'aB.')
})

test('or when the program does, in the site or on the PATH', async (t) => {
  const { PATH } = process.env
  t.after(() => Object.assign(process.env, { PATH }))
  for (const name of ['./bin/say', 'say']) {
    const site = await builtSite({
      ...BARE,
      'content/a.md': '',
      'bin/say': '#!/bin/sh\nprintf one',
    })
    fs.chmodSync(site.path('bin/say'), 0o755)
    process.env.PATH = `${site.path('bin')}:${PATH}`
    site.write('rules/x.js', running(`'${name}'`)['rules/x.js'])
    await site.build()
    site.edit('bin/say', 'one', 'two')
    assert.deepEqual([(await site.build()).ran, site.output('x')], [{ exec: 1, x: 1 }, 'two'])
  }
})

test('there is no shell, and no variable that is not given', async () => {
  process.env.UNTRACKED = 'leak'
  const script =
    'process.stdout.write([process.argv[1], process.env.UNTRACKED, process.env.GIVEN].join())'
  const site = await builtSite({
    ...BARE,
    ...running(`'node', ['-e', '${script}', '$HOME; *'], { env: { GIVEN: 'g' } }`),
  })
  assert.equal(site.output('x'), '$HOME; *,,g')
})

test('a program that writes files does so in a scratch folder', async () => {
  const call =
    "'sh', ['-c', 'cat in/a b > out; echo spoiled > in/a'], { inputs: 'in/a', files: { b: 'B' }, outputs: ['out'] }"
  const site = await builtSite({ ...BARE, ...running(call, 'outputs.out'), 'in/a': 'A' })
  assert.deepEqual([site.output('x'), site.read('in/a'), site.has('out')], ['AB', 'A', false])
})

test("a failure shows its stderr at the rule's line, and there is a time limit", async () => {
  assert.deepEqual(await errorsOf(running("'sh', ['-c', 'echo oh no >&2; exit 3']")), [
    'rules/x.js:2: sh failed with status 3:\noh no',
  ])
  assert.deepEqual(await errorsOf(running("'sleep', ['60'], { timeout: 50 }")), [
    'rules/x.js:2: sleep was stopped at its time limit of 0.05 s',
  ])
  assert.deepEqual(await errorsOf(running("'no-such-program'")), [
    'rules/x.js:2: the program "no-such-program" was not found',
  ])
})
