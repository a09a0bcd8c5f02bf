import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { Folder } from '../support/folder.ts'
import { Install } from '../support/install.ts'
import { BARE, builtSite, TestSite } from '../support/site.ts'

const SITE = { ...BARE, 'content/a.md': 'A' }
const PNPM_STORE = 'node_modules/.pnpm/better-sqlite3@12/node_modules'

/** An install whose SQLite driver lies in `folder`, with `native` for its native code. */
function withDriver(folder: string, native?: string) {
  const install = new Install()
  const driver = `${folder}/better-sqlite3`
  install.remove('node_modules/better-sqlite3')
  for (const part of ['package.json', 'lib']) {
    const source = `${PACKAGE_ROOT}node_modules/better-sqlite3/${part}`
    fs.cpSync(source, install.path(`${driver}/${part}`), { recursive: true })
  }
  install.mend('bindings')
  if (folder === PNPM_STORE) install.link('node_modules/better-sqlite3', install.path(driver))
  if (native) install.write(`${driver}/build/Release/better_sqlite3.node`, native)
  return install
}

function failure(install: Install, site: TestSite, ...args: string[]) {
  const options = { cwd: site.root, encoding: 'utf8' } as const
  const { status, stderr } = spawnSync(process.execPath, [install.command, ...args], options)
  assert.equal(status, 1)
  return stderr
}

/** The environment of a Node that runs some code first. */
const preloading = (code: string) => ({
  NODE_OPTIONS: `--require "${new Folder({ 'first.cjs': code }).path('first.cjs')}"`,
})

test('a driver that was not built, or not for this Node, is one line with the remedy', () => {
  const unbuilt = 'was installed without its install script'
  const foreign = `was built for another Node or system than this one (Node ${process.versions.node})`
  for (const [folder, cause, command] of [
    [PNPM_STORE, unbuilt, 'pnpm approve-builds'],
    [PNPM_STORE, foreign, 'pnpm rebuild better-sqlite3'],
    ['node_modules', unbuilt, 'npm rebuild better-sqlite3'],
    ['node_modules', foreign, 'npm rebuild better-sqlite3'],
  ]) {
    const install = withDriver(folder, cause === foreign ? 'no native code' : undefined)
    assert.equal(
      failure(install, new TestSite(SITE), 'build'),
      `error better-sqlite3 ${cause}: run "${command}" in ${install.root}\n`,
    )
  }
})

test('every command that opens the cache says so, and leaves the cache as it is', async () => {
  const [install, site] = [withDriver('node_modules'), await builtSite(SITE)]
  for (const command of ['build --watch', 'serve --port 0', 'why a.html', 'check', 'graph']) {
    assert.match(failure(install, site, ...command.split(' ')), /^error better-sqlite3 .*\n$/)
  }
  assert.deepEqual((await site.build()).ran, {})
})

test('a driver that is missing is one line too', () => {
  const install = new Install()
  install.remove('node_modules/better-sqlite3')
  assert.match(
    failure(install, new TestSite(SITE), 'build'),
    /^error the package "better-sqlite3" cannot be loaded: .* run "npm ci .*\n$/,
  )
})

test('a Node outside `engines` gets one line', () => {
  const { engines } = JSON.parse(fs.readFileSync(`${PACKAGE_ROOT}package.json`, 'utf8'))
  assert.equal(engines.node, '^20.19 || >=22.3')
  const on = (version: string) =>
    new TestSite().run(
      ['--version'],
      preloading(`Object.defineProperty(process.versions, 'node', { value: '${version}' })`),
    )
  for (const version of ['20.19.0', '22.3.0', '24.0.0']) assert.equal(on(version).status, 0)
  for (const version of ['18.20.0', '20.18.3', '21.7.3', '22.2.0']) {
    const stderr = `error sitegraph does not run on Node ${version}: install Node 20.19, or 22.3 or later\n`
    assert.deepEqual(on(version), { status: 1, stdout: '', stderr })
  }
})

test('the code cache is for one system', () => {
  assert.deepEqual(
    fs.readdirSync(`${PACKAGE_ROOT}dist`).filter((name) => name.startsWith('v8-')),
    [`v8-${process.versions.v8}-${process.platform}-${process.arch}`],
  )
})

test('the package holds no path of the machine that compiled it', () => {
  const paths = [`${PACKAGE_ROOT}dist`, fs.realpathSync(`${PACKAGE_ROOT}node_modules`)]
  const files = Object.entries(new Install().snapshot('dist'))
  assert.deepEqual(
    files.filter(([, text]) => paths.some((one) => text.includes(one))).map(([name]) => name),
    [],
  )
})

test('where the system says that it is Windows, a .cmd program is started through cmd.exe', () => {
  const site = new TestSite({
    ...SITE,
    'rules/x.ts': `export default { name: 'x', async build(ctx) {
      ctx.emit('x', (await ctx.exec('tool', ['one'])).stdout) } }`,
    'bin/tool': 'for other shells',
    'bin/tool.cmd': '@echo off',
    'bin/cmd.exe': '#!/bin/sh\necho "$@"',
  })
  for (const name of ['tool', 'tool.cmd', 'cmd.exe']) fs.chmodSync(site.path(`bin/${name}`), 0o755)
  const env = {
    // esbuild finds its program first, while the system still has its true name.
    ...preloading(`require(${JSON.stringify(`${PACKAGE_ROOT}node_modules/esbuild`)}).transform('')
      Object.defineProperty(process, 'platform', { value: 'win32' })`),
    PATH: site.path('bin'),
    PATHEXT: '.exe;.cmd',
    comspec: site.path('bin/cmd.exe'),
  }
  assert.equal(site.run(['build'], env).status, 0)
  assert.match(site.output('x'), /\/c .*tool\.cmd.*one/)
  site.write('bin/tool.cmd', '@echo on')
  assert.equal(JSON.parse(site.run(['build', '--json'], env).stdout).ran.exec, 1)
})

test('there, a rename that is refused while the file is open is tried again', async () => {
  const site = await builtSite({ ...BARE, 'content/a.md': 'Old' })
  site.write('content/a.md', 'New')
  const env = preloading(`const fs = require('node:fs')
    const rename = fs.renameSync
    let refusals = 3
    fs.renameSync = (from, to) => {
      if (!to.endsWith('a.html') || refusals-- <= 0) return rename(from, to)
      Object.defineProperty(process, 'platform', { value: 'win32' })
      throw Object.assign(new Error('in use'), { code: 'EPERM', syscall: 'rename' })
    }`)
  assert.equal(site.run(['build'], env).status, 0)
  assert.match(site.output('a.html'), /New/)
})
