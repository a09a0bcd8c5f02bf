import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import fc from 'fast-check'
import { Folder } from '../../support/folder.ts'
import { commit, git } from '../../support/git.ts'
import { propertyOptions } from '../../support/property.ts'
import { BARE, said, TestSite } from '../../support/site.ts'
import { watched } from '../../support/watched.ts'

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

/** A git that runs a line of shell before the real one, and the PATH that finds it. */
function gitAfter(line: string) {
  const real = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim()
  const bin = new Folder({ git: `#!/bin/sh\n${line}\nexec '${real}' "$@"` })
  fs.chmodSync(bin.path('git'), 0o755)
  return Object.assign(bin, { PATH: `${bin.root}:${process.env.PATH}` })
}

test('git is called once, and only when the history has changed', () => {
  const site = committed()
  const bin = gitAfter('echo call >> "$0.calls"')
  const calls = () => {
    site.run(['build'], { PATH: bin.PATH })
    return bin.read('git.calls').split('\n').length - 1
  }
  assert.equal(calls(), 1)
  site.write('content/a.md', 'Not committed.')
  git(site.root, ['pack-refs', '--all'])
  assert.equal(calls(), 1)
  commit(site.repository.root, SECOND)
  assert.equal(calls(), 2)
  git(site.root, ['replace', '--graft', 'HEAD'])
  assert.equal(calls(), 3)
  git(site.root, ['tag', 'v1'])
  git(site.root, ['pack-refs', '--all'])
  assert.equal(calls(), 3)
})

/** The dates once the last commit has no parent, so that it seems to add every page. */
const GRAFTED = [SECOND, SECOND, '2020-01-01']

async function datesAfterBuild(site, env = {}) {
  assert.deepEqual((await site.rebuild({ env })).warnings, [])
  return datesOf(site)
}

test('a replaced commit changes the dates, whether its ref is loose or packed', async () => {
  const site = committed()
  await site.build()
  const head = git(site.root, ['rev-parse', 'HEAD']).trim()
  git(site.root, ['replace', '--graft', head])
  assert.deepEqual(await datesAfterBuild(site), GRAFTED)
  const { chain } = (await site.why('é "b".html')).events[0]
  assert.equal(chain.at(-1).text, "git's history changed")

  git(site.root, ['pack-refs', '--all'])
  assert.deepEqual(await datesAfterBuild(site), GRAFTED)
  git(site.root, ['replace', '-f', head, 'HEAD@{1}'])
  assert.deepEqual(await datesAfterBuild(site), [FIRST, FIRST, '2020-01-01'])
  git(site.root, ['pack-refs', '--all'])
  await site.build()
  git(site.root, ['replace', '-d', head])
  assert.deepEqual(await datesAfterBuild(site), DATES)
})

test('a watcher sees the first replacement', async (t) => {
  const site = await watched(t, committed())
  git(site.root, ['replace', '--graft', 'HEAD'])
  await site.shows('é "b".html', SECOND)
  assert.deepEqual(datesOf(site), GRAFTED)
})

test('replacements can be turned off, or kept under another name', async () => {
  const site = committed()
  git(site.root, ['replace', '--graft', 'HEAD'])
  assert.deepEqual(await datesAfterBuild(site), GRAFTED)
  assert.deepEqual(await datesAfterBuild(site, { GIT_NO_REPLACE_OBJECTS: '1' }), DATES)
  assert.deepEqual(await datesAfterBuild(site), GRAFTED)
  git(site.root, ['config', 'core.useReplaceRefs', 'false'])
  assert.deepEqual(await datesAfterBuild(site), DATES)
  git(site.root, ['config', 'core.useReplaceRefs', 'true'])

  const elsewhere = { GIT_REPLACE_REF_BASE: 'refs/other/' }
  assert.deepEqual(await datesAfterBuild(site, elsewhere), DATES)
  site.repository.rename('.git/refs/replace', '.git/refs/other')
  assert.deepEqual(await datesAfterBuild(site, elsewhere), GRAFTED)
  assert.deepEqual(await datesAfterBuild(site), DATES)
})

test('a file of grafts changes the dates, wherever it is', async () => {
  const site = committed()
  await site.build()
  site.repository.write('.git/info/grafts', git(site.root, ['rev-parse', 'HEAD']))
  assert.deepEqual(await datesAfterBuild(site), GRAFTED)
  site.repository.rename('.git/info/grafts', 'grafts')
  assert.deepEqual(await datesAfterBuild(site), DATES)
  const env = { GIT_GRAFT_FILE: site.repository.path('grafts') }
  assert.deepEqual(await datesAfterBuild(site, env), GRAFTED)
  site.repository.write('grafts', '')
  assert.deepEqual(await datesAfterBuild(site, env), DATES)
})

test("safe.directory reaches git in each of git's ways, and no other setting does", () => {
  const { PATH } = gitAfter('export GIT_TEST_ASSUME_DIFFERENT_OWNER=1')
  const settings = new Folder({ 'git/config': '[safe]\ndirectory = *' })
  const neutral = { PATH, HOME: new Folder().root, GIT_CONFIG_NOSYSTEM: '1' }
  const ways = [
    {
      GIT_CONFIG_COUNT: '2',
      GIT_CONFIG_KEY_0: 'core.bare',
      GIT_CONFIG_VALUE_0: 's3cr3t',
      GIT_CONFIG_KEY_1: 'safe.directory',
      GIT_CONFIG_VALUE_1: '*',
    },
    { GIT_CONFIG_PARAMETERS: "'core.bare'='it'\\''s3cr3t' 'safe.directory'='*'" },
    { GIT_CONFIG_GLOBAL: settings.path('git/config') },
    { GIT_CONFIG_SYSTEM: settings.path('git/config'), GIT_CONFIG_NOSYSTEM: '0' },
    { XDG_CONFIG_HOME: settings.root },
  ]
  const site = committed()
  const warnings = (env) => JSON.parse(site.run(['build', '--json'], env).stdout).warnings
  for (const way of ways) {
    assert.deepEqual([warnings({ ...neutral, ...way }), datesOf(site)], [[], DATES])
    assert.doesNotMatch(JSON.stringify(site.snapshot('.sitegraph')), /s3cr3t/)
    assert.match(warnings(neutral)[0].message, /^git failed .* no page is dated by its commit/)
  }
})

test('under sudo, the repository of the user who called it has dates', {
  skip: process.getuid?.() !== 0 && 'only root can give a folder away',
}, async () => {
  const site = committed()
  fs.chownSync(site.repository.root, 1234, 1234)
  assert.deepEqual(await datesAfterBuild(site, { SUDO_UID: '1234' }), DATES)
})

test("an edit that a merge discards does not date the page, and a merge's own edit does", async () => {
  const site = committed()
  const merged = '2024-05-01T09:00:00+01:00'
  git(site.root, ['checkout', '-q', '-b', 'side'])
  site.write('content/a.md', 'Discarded.')
  site.write('content/kept.md', 'Kept.')
  commit(site.repository.root, '2024-04-01T09:00:00+01:00')
  git(site.root, ['checkout', '-q', '-'])
  git(site.root, ['merge', '-q', '--no-ff', '--no-commit', 'side'])
  site.write('content/a.md', 'A!')
  site.write('content/é "b".md', 'Edited in the merge.')
  commit(site.repository.root, merged)
  assert.deepEqual(await datesAfterBuild(site), [SECOND, merged, '2020-01-01'])
  assert.equal(site.output('kept.html'), '2024-04-01T09:00:00+01:00')
})

const PAGES = ['a', 'b', 'c', 'deep/d', 'deep/e']

/** Each commit has up to three parents, and takes each file from one of them, writes it, or drops it. */
const histories = fc.array(
  fc.record({
    parents: fc.oneof(
      { weight: 12, arbitrary: fc.array(fc.nat(4), { minLength: 1, maxLength: 3 }) },
      fc.constant([]),
    ),
    files: fc.array(
      fc.oneof(
        { weight: 6, arbitrary: fc.nat(2) },
        fc.constantFrom('one', 'two', 'three', 'executable', 'gone'),
      ),
      { minLength: PAGES.length + 1, maxLength: PAGES.length + 1 },
    ),
    // Clocks may be wrong, so a commit can be older than its parent.
    day: fc.nat(30),
  }),
  { minLength: 1, maxLength: 25, size: 'max' },
)

function siteWithHistory(history) {
  const paths = [...PAGES.map((page) => `content/${page}.md`), 'notes.txt']
  const trees = []
  const commits = history.map(({ parents: steps, files, day }, at) => {
    const parents = [...new Set(steps.map((back) => at - 1 - back))].filter((one) => one >= 0)
    trees[at] = files.map((how, file) =>
      typeof how === 'string' ? how : (trees[parents[how % parents.length]]?.[file] ?? 'gone'),
    )
    const who = `Test <test@example.org> ${1_700_000_000 + day * 86_400 + at} +0100`
    return [
      `reset refs/heads/main\ncommit refs/heads/main\nmark :${at + 1}\ncommitter ${who}\ndata 0`,
      ...parents.map((parent, nth) => `${nth === 0 ? 'from' : 'merge'} :${parent + 1}`),
      'deleteall',
      ...trees[at].flatMap((text, file) => {
        const [mode, content] = text === 'executable' ? [755, 'one'] : [644, text]
        return text === 'gone' ? [] : `M ${mode} inline ${paths[file]}\ndata <<.\n${content}\n.`
      }),
      '\n',
    ].join('\n')
  })
  const site = new TestSite({
    ...BARE,
    'sitegraph.yaml': 'search: false\nupdated: git',
    'templates/page.hbs': '{{page.updated}}',
    ...Object.fromEntries(paths.map((path) => [path, 'Text.'])),
  })
  git(site.root, ['init', '-q'])
  git(site.root, ['symbolic-ref', 'HEAD', 'refs/heads/main'])
  execFileSync('git', ['fast-import', '--quiet'], {
    cwd: site.root,
    env: { PATH: process.env.PATH },
    input: commits.join(''),
  })
  return site
}

const GITS = {
  'this git': '',
  // Before 2.32, git compares a merge with each of its parents.
  'a git that does not know log.diffMerges':
    'for word; do shift; set -- "$@" "$(echo "$word" | sed s/log.diffMerges/log.unknown/)"; done',
}

for (const [which, line] of Object.entries(GITS)) {
  test(`in random histories, ${which} gives each page the date of git log -1`, async (t) => {
    const { PATH } = process.env
    const found = gitAfter(line)
    t.after(() => Object.assign(process.env, { PATH }))
    const agrees = fc.asyncProperty(histories, async (history) => {
      process.env.PATH = PATH
      const site = siteWithHistory(history)
      const dates = PAGES.map((page) =>
        git(site.root, ['log', '-1', '--format=%aI', '--', `content/${page}.md`]).trim(),
      )
      process.env.PATH = found.PATH
      const { warnings } = await site.build()
      assert.deepEqual([warnings, PAGES.map((page) => site.output(`${page}.html`))], [[], dates])
      site.remove('')
    })
    await fc.assert(agrees, { ...propertyOptions(15), endOnFailure: true })
  })
}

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

test('a shallow clone that is deepened gains the dates that it now knows', async () => {
  const site = committed()
  commit(site.repository.root, '2024-03-07T12:00:00+01:00')
  const clone = new Folder().root
  git(clone, ['clone', '-q', '--depth', '1', `file://${site.repository.root}`, '.'])
  site.root = `${clone}/my site`
  await site.build()
  git(clone, ['fetch', '-q', '--deepen', '2'])
  await site.rebuild()
  assert.equal(site.output('a.html'), SECOND)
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
