import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { inputsIn } from '../../rules/driver/watch/inputs.ts'
import { Lookout } from '../../rules/driver/watch/lookout.ts'
import { until } from '../cli/watch-process.ts'
import { Folder } from '../support/folder.ts'
import { builtSite, said, TestSite } from '../support/site.ts'
import { PLAIN, watched } from '../support/watched.ts'

test('a save rebuilds its page alone, and what that writes starts no other build', async (t) => {
  const site = await watched(t, {})
  for (const [old, ending] of [
    ['Old', 'Odd'],
    ['Odd', 'Old'],
  ]) {
    site.edit('content/a.md', old, ending)
    await site.shows('a.html', ending)
  }
  await site.close()
  const each = { written: ['a.html'], ran: { markdown: 1, page: 1 } }
  assert.deepEqual(
    site.reports.slice(1).map(({ written, ran }) => ({ written, ran })),
    [each, each],
  )
})

test("editors' atomic saves never remove the page", async (t) => {
  const site = await watched(t, {})
  site.write('content/.a.md.tmp', 'Renamed over it.')
  site.rename('content/.a.md.tmp', 'content/a.md')
  await site.shows('a.html', 'Renamed over it.')
  site.rename('content/a.md', 'content/a.md~')
  await new Promise(setImmediate)
  site.write('content/a.md', 'Moved aside first.')
  site.remove('content/a.md~')
  await site.shows('a.html', 'Moved aside first.')
  assert.deepEqual(
    site.reports.flatMap(({ removed }) => removed),
    [],
  )
})

test('folders that are made, replaced, moved and deleted are followed', async (t) => {
  const site = await watched(t, {})
  site.write('content/x/y/b.md', 'First.')
  await site.shows('x/y/b.html', 'First.')
  site.remove('content/x')
  site.write('content/x/y/b.md', 'Second.')
  await site.shows('x/y/b.html', 'Second.')
  site.write('content/x/y/b.md', 'Third.')
  await site.shows('x/y/b.html', 'Third.')
  site.rename('content/x', 'content/z')
  await site.shows('z/y/b.html', 'Third.')
  site.write('content/z/y/b.md', 'Fourth.')
  await site.shows('z/y/b.html', 'Fourth.')
  site.remove('content/z')
  site.write('static/new.txt', 'A folder that was absent.')
  await site.shows('new.txt', 'absent')
  await until(() => !site.has('public/z'))
  assert.deepEqual(site.snapshot('public'), (await site.cleanBuild()).files)
})

test("a save is not lost when events overflow the system's queue", async (t) => {
  const site = await watched(t, {})
  const limit = '/proc/sys/fs/inotify/max_queued_events'
  const queue = fs.existsSync(limit) ? Number(fs.readFileSync(limit, 'utf8')) : 2000
  const noise = ['.one', '.two'].map((name) => fs.openSync(site.path(`content/${name}`), 'w'))
  for (let count = 0; count <= Math.min(queue, 100_000); count++)
    fs.writeSync(noise[count % 2], '.')
  for (const descriptor of noise) fs.closeSync(descriptor)
  site.write('templates/page.hbs', 'After the flood.')
  await site.shows('a.html', 'After the flood.')
  site.write('templates/page.hbs', 'Still watched.')
  await site.shows('a.html', 'Still watched.')
})

test('a save between the first build and the start of watching is picked up', async (t) => {
  const site = new TestSite(PLAIN)
  let saves = 0
  await watched(t, site, { onBuild: () => saves++ || site.write('content/a.md', 'In between.') })
  assert.match(site.output('a.html'), /In between/)
})

test('the targets of linked files and folders are watched', async (t) => {
  const files = new TestSite({ ...PLAIN, 'far/one.md': 'One.', 'far/more/two.md': 'Two.' })
  files.link('near/one.md', '../far/one.md')
  files.link('content/one.md', '../near/one.md')
  files.link('content/more', '../far/more')
  const site = await watched(t, files)
  site.write('far/one.md', 'Uno.')
  await site.shows('one.html', 'Uno.')
  site.write('far/more/two.md', 'Dos.')
  await site.shows('more/two.html', 'Dos.')
  site.rename('far/more', 'far/less')
  site.write('far/more/two.md', 'Deux.')
  await site.shows('more/two.html', 'Deux.')
})

test('a settings file outside the site is watched, and a new output folder is followed', async (t) => {
  const outside = new Folder({ 'live.yaml': 'search: false' })
  const site = await watched(t, {}, { config: outside.path('live.yaml') })
  outside.write('live.yaml', 'search: false\noutput: www')
  await until(() => site.has('www/a.html'))
  site.remove('www')
  await until(() => site.has('www/a.html'))
})

test('site code, the packages it imports and the files it reads are never stale', async (t) => {
  const site = await watched(t, {
    'node_modules/mark/package.json': '{"name": "mark", "version": "1.0.0"}',
    'node_modules/mark/index.js': 'exports.mark = "!"',
    'notes/word.txt': 'hello',
    'rules/say.ts': `import { mark } from 'mark'
      export default { name: 'say', async build(ctx) {
        ctx.emit('say.txt', 'Say ' + (await ctx.read('notes/word.txt')) + mark) } }`,
  })
  site.edit('rules/say.ts', 'Say ', 'Cry ')
  await site.shows('say.txt', 'Cry hello!')
  site.edit('node_modules/mark/index.js', '!', '?')
  await site.shows('say.txt', 'Cry hello?')
  site.write('notes/word.txt', 'why')
  await site.shows('say.txt', 'Cry why?')
  site.write('later/word.txt', 'when')
  site.edit('rules/say.ts', 'notes/', 'later/')
  await site.shows('say.txt', 'Cry when?')
  site.write('later/word.txt', 'where')
  await site.shows('say.txt', 'Cry where?')
})

test('an error is reported, and so is its end, even if nothing is written', async (t) => {
  const site = await watched(t, {})
  site.write('sitegraph.yaml', 'search: false\npaginate: lots')
  await until(() => site.reports.length === 2)
  assert.match(said(site.reports[1].errors)[0], /^sitegraph.yaml:2: paginate/)
  site.write('sitegraph.yaml', 'search: false')
  await until(() => site.reports.length === 3)
  assert.deepEqual([site.reports[2].errors, site.reports[2].written], [[], []])
})

test('a post is published when its moment comes, and a deleted output is restored', async (t) => {
  const moment = new Date(Date.now() + 3_600_000).toISOString().replace(/\.\d+/, '')
  const post = { 'content/soon.md': `---\ndate: ${moment}\n---\nSoon.` }
  const site = await watched(t, post, { audits: true })
  assert.equal(site.has('public/soon.html'), false)
  assert.equal(inputsIn(site.path('.sitegraph'), Date.now()).nextMoment, Date.parse(moment))
  const { now } = Date
  t.mock.method(Date, 'now', () => now() + 3_600_000)
  site.remove('public/a.html')
  await site.shows('soon.html', 'Soon.')
  await site.shows('a.html', 'Old ending.')
})

test('a rule that reads the clock is due at the start of the next unit', async () => {
  const site = await builtSite({
    ...PLAIN,
    'rules/day.ts': `export default { name: 'day', build: (ctx) => ctx.emit('d', String(ctx.now().getMonth())) }`,
  })
  const { nextMoment } = inputsIn(site.path('.sitegraph'), Date.UTC(2024, 11, 31, 23))
  assert.equal(nextMoment, Date.UTC(2025, 0))
})

test("in a bare folder, builds' own folders are not listened to", () => {
  const site = new Folder({ 'public/a.html': '', '.sitegraph/cache.db': '' })
  const lookout = new Lookout(site.root, { onEvent() {}, onRefusal() {} })
  const inputs = { files: ['a.md', 'public/a.html'], listings: ['', 'public'] }
  assert.deepEqual(lookout.follow(inputs, [site.path('public'), site.path('.sitegraph')]), [''])
  const names = ['a.md', 'b.md', 'public', 'public/a.html', '.sitegraph']
  assert.deepEqual(
    names.filter((name) => lookout.matters(name, true)),
    ['a.md', 'b.md'],
  )
  lookout.forget('')
})
