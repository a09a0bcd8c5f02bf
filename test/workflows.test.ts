// The workflows of the manual, run by a small imitation of GitHub's runner.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { parse } from 'yaml'
import { PACKAGE_ROOT } from '../rules/package.ts'
import { Folder } from './support/folder.ts'
import { BARE, COMMAND } from './support/site.ts'

function blocksIn(page: string, language: string) {
  const text = fs.readFileSync(`${PACKAGE_ROOT}docs/${page}.md`, 'utf8')
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, code]) => code,
  )
}

const WORKFLOWS = [...blocksIn('ci', 'yaml'), ...blocksIn('tutorial', 'yaml')]
  .map((text) => parse(text))
  .filter(({ jobs }) => jobs)
const stepsOf = ({ jobs }) => Object.values(jobs).flatMap(({ steps }) => steps)
const using = (workflow, action) => stepsOf(workflow).find(({ uses }) => uses?.includes(action))
const DEPLOY = WORKFLOWS.findLast((workflow) => using(workflow, 'actions/cache@'))
const [SCRIPT] = blocksIn('ci', 'sh')

const PROGRAMS = {
  npx: `shift; exec '${process.execPath}' '${COMMAND}' "$@"`,
  rclone: `while read -r file; do case $1 in
    copy) mkdir -p "$(dirname "$HOST/$file")" && cp "$2/$file" "$HOST/$file" ;;
    delete) rm -f "$HOST/$file" ;;
  esac; done`,
}

/** A host, and the jobs that deploy to it. */
class Runner {
  host = new Folder()
  bin = new Folder()
  /** By their keys, the newest first. One that is saved never changes. */
  caches: [string, string][] = []

  constructor() {
    for (const [name, code] of Object.entries(PROGRAMS)) this.install(name, code)
  }

  install(name: string, code: string) {
    this.bin.write(name, `#!/bin/sh\n${code}\n`)
    fs.chmodSync(this.bin.path(name), 0o755)
  }

  /** Whether the job succeeds. */
  run({ sha, files }, run_id: number, run_attempt = 1) {
    const checkout = new Folder({ ...BARE, ...files, 'deploy.sh': SCRIPT })
    const options = using(DEPLOY, 'actions/cache@').with
    const folder = checkout.path(options.path)
    const github = { sha, run_id, run_attempt }
    const key = options.key.replace(/\$\{\{ github\.(\w+) }}/g, (_, name) => github[name])
    const starting = (start) => this.caches.find(([saved]) => saved.startsWith(start))
    const hit = this.caches.find(([saved]) => saved === key)
    const restored = hit ?? starting(key) ?? starting(options['restore-keys'])
    if (restored) fs.cpSync(restored[1], folder, { recursive: true })

    const env = { PATH: `${this.bin.root}:${process.env.PATH}`, HOST: this.host.root }
    const { status } = spawnSync('bash', ['deploy.sh'], { cwd: checkout.root, env })
    if (status === 0 && !hit) this.caches.unshift([key, folder])
    return status === 0
  }

  /** The host's files, without those that every commit has the same. */
  published() {
    const files = Object.entries(this.host.snapshot(''))
    return Object.fromEntries(files.filter(([name]) => !/^(index|404|theme)\./.test(name)))
  }
}

const commitOf = (sha: string) => ({
  sha,
  files: { 'content/page.md': sha, [`static/${sha}.txt`]: sha, 'static/.well-known/id': sha },
})
const siteOf = (sha: string) => ({
  'page.html': `<p>${sha}</p>`,
  [`${sha}.txt`]: sha,
  '.well-known/id': sha,
})
const skip = spawnSync('bash', ['-c', 'command -v jq']).status !== 0 && 'bash or jq is missing'

test('an earlier job that is run again puts its commit back on the host', { skip }, () => {
  const runner = new Runner()
  for (const [sha, run, attempt] of [
    ['a', 1, 1],
    ['b', 2, 1],
    ['a', 1, 2],
    ['b', 2, 2],
    ['a', 3, 1],
  ]) {
    assert.ok(runner.run(commitOf(sha), run, attempt))
    assert.deepEqual(runner.published(), siteOf(sha))
  }
})

for (const program of ['jq', 'rclone']) {
  test(`a job in which ${program} fails saves no cache, so its rerun uploads`, { skip }, () => {
    const runner = new Runner()
    runner.run(commitOf('a'), 1)
    runner.install(program, 'exit 1')
    assert.equal(runner.run(commitOf('b'), 2), false)
    runner.bin.remove('jq')
    runner.install('rclone', PROGRAMS.rclone)
    assert.ok(runner.run(commitOf('b'), 2, 2))
    assert.deepEqual(runner.published(), siteOf('b'))
  })
}

test('the workflows that publish run one at a time, from one branch', () => {
  for (const workflow of [DEPLOY, WORKFLOWS.find((one) => using(one, 'deploy-pages'))])
    assert.deepEqual(
      [typeof workflow.concurrency, workflow.on.push?.branches],
      ['string', ['main']],
    )
  assert.equal(stepsOf(DEPLOY).at(-1).run, 'bash deploy.sh')
})

test("no workflow restores another's cache", () => {
  const caches = WORKFLOWS.flatMap((workflow) => using(workflow, 'actions/cache@')?.with ?? [])
  for (const cache of caches)
    assert.deepEqual(
      caches.filter(({ key }) => key.startsWith(cache['restore-keys'])),
      [cache],
    )
})

test('the workflows use Node 24 and one version of each action, and upload dot-files', () => {
  const actions = new Set(WORKFLOWS.flatMap(stepsOf).flatMap(({ uses }) => uses ?? []))
  assert.equal(new Set([...actions].map((action) => action.split('@')[0])).size, actions.size)
  for (const workflow of WORKFLOWS) {
    assert.equal(using(workflow, 'setup-node').with['node-version'], 24)
    const upload = using(workflow, 'upload-pages-artifact')
    if (workflow !== DEPLOY) assert.equal(upload.with['include-hidden-files'], true)
  }
})
