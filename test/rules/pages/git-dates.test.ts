import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { Folder } from '../../support/folder.ts'
import { commit, git } from '../../support/git.ts'
import { BARE, said, TestSite } from '../../support/site.ts'

const [FIRST, SECOND] = ['2024-01-05T10:00:00+02:00', '2024-02-06T11:00:00-05:00']

/** A site in a folder of a repository, with two commits. */
function committed() {
  const repository = new Folder({ '.gitignore': 'public' })
  const site = Object.assign(new TestSite(), { root: repository.path('my site'), repository })
  const files = {
    ...BARE,
    'sitegraph.yaml': 'search: false\nupdated: git',
    'templates/page.hbs': '{{page.updated}}',
    'content/a.md': 'A',
    'content/é "b".md': 'B',
    'content/own.md': '---\nupdated: 2020-01-01\n---',
  }
  for (const [file, text] of Object.entries(files)) site.write(file, text)
  commit(repository.root, FIRST)
  site.write('content/a.md', 'A!')
  commit(repository.root, SECOND)
  return site
}

const datesOf = (site) => ['a', 'é "b"', 'own'].map((name) => site.output(`${name}.html`))
const DATES = [SECOND, FIRST, '2020-01-01']

test('a page is dated by its last commit, and a commit renders only what it touched', async () => {
  const site = committed()
  site.write('content/new.md', 'New')
  assert.deepEqual((await site.build()).warnings, [])
  assert.deepEqual([...datesOf(site), site.output('new.html')], [...DATES, ''])

  commit(site.repository.root, '2024-03-07T12:00:00+01:00')
  const { written, ran } = await site.rebuild()
  assert.deepEqual([written, ran], [['new.html'], { page: 1 }])
  const { chain } = (await site.why('new.html')).events[0]
  assert.match(chain.at(-1).text, /^git's current commit changed: \w{7} → \w{7}$/)

  git(site.root, ['checkout', '-q', 'HEAD~2'])
  await site.rebuild()
  assert.equal(site.output('a.html'), FIRST)
})

test('git is called once, and only when HEAD has moved', () => {
  const site = committed()
  const real = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim()
  const bin = new Folder({ calls: '' })
  bin.write('git', `#!/bin/sh\necho call >> '${bin.path('calls')}'\nexec '${real}' "$@"`)
  fs.chmodSync(bin.path('git'), 0o755)
  const calls = () => {
    site.run(['build'], { PATH: `${bin.root}:${process.env.PATH}` })
    return bin.read('calls').split('\n').length - 1
  }
  assert.equal(calls(), 1)
  site.write('content/a.md', 'Not committed.')
  git(site.root, ['pack-refs', '--all'])
  assert.equal(calls(), 1)
  commit(site.repository.root, SECOND)
  assert.equal(calls(), 2)
})

test('a worktree has the same dates', async () => {
  const site = committed()
  const tree = new Folder().path('tree')
  git(site.root, ['worktree', 'add', '-q', tree])
  site.root = `${tree}/my site`
  await site.build()
  assert.deepEqual(datesOf(site), DATES)
})

test('a shallow clone gets one warning, and no date that it cannot know', async () => {
  const site = committed()
  const clone = new Folder().root
  git(clone, ['clone', '-q', '--depth', '1', `file://${site.repository.root}`, '.'])
  site.root = `${clone}/my site`
  assert.deepEqual(said((await site.build()).warnings), [
    'sitegraph.yaml:2: this is a shallow clone, so pages whose last commit is older are not dated by it',
  ])
  assert.deepEqual(datesOf(site), ['', '', '2020-01-01'])
  git(clone, ['fetch', '-q', '--unshallow'])
  assert.deepEqual([(await site.rebuild()).warnings, datesOf(site)], [[], DATES])
})

test('no git, or no repository, gets one warning', async () => {
  const site = committed()
  const { stdout } = site.run(['build', '--json'], { PATH: '' })
  assert.deepEqual(said(JSON.parse(stdout).warnings), [
    'sitegraph.yaml:2: git was not found, so no page is dated by its commit',
  ])
  site.repository.remove('.git')
  assert.deepEqual(said((await site.build()).warnings), [
    'sitegraph.yaml:2: the pages are in no git repository, so none is dated by its commit',
  ])
})
