import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { Folder } from '../support/folder.ts'
import { Install } from '../support/install.ts'
import { BARE, builtSite, TestSite } from '../support/site.ts'

const SITE = { ...BARE, 'content/a.md': 'A' }
const MANIFEST = JSON.parse(fs.readFileSync(`${PACKAGE_ROOT}package.json`, 'utf8'))
const NODE = `Node ${process.versions.node}`
const UPGRADE = '. Node 22.14 and later need no script and no compiler'

/** The environment of a Node that runs some code first. */
const preloading = (code: string) => ({
  NODE_OPTIONS: `--require "${new Folder({ 'first.cjs': code }).path('first.cjs')}"`,
})

/** Node-API 10 came with Node 22.14. */
const withNodeApi = (version: number) =>
  preloading(`Object.defineProperty(process.versions, 'napi', { value: '${version}' })`)

/** An install with neither version of the driver. */
function withoutDriver() {
  const install = new Install()
  for (const name of ['better-sqlite3', 'better-sqlite3-13']) install.remove(`node_modules/${name}`)
  return install
}

/** An install with version 12 of the driver alone, and `native` for its native code. */
function withDriver(native?: string) {
  const install = withoutDriver()
  for (const part of ['package.json', 'lib']) install.copy(`node_modules/better-sqlite3/${part}`)
  install.mend('bindings')
  if (native) install.write('node_modules/better-sqlite3/build/Release/better_sqlite3.node', native)
  return install
}

function run(command: string, site: TestSite, api: number, args = ['build']) {
  const env = { ...process.env, ...withNodeApi(api) }
  return spawnSync(process.execPath, [command, ...args], { cwd: site.root, encoding: 'utf8', env })
}

function failure(...args: Parameters<typeof run>) {
  const { status, stderr } = run(...args)
  assert.equal(status, 1)
  return stderr
}

test('a Node that can load the driver that needs no script uses it, and no other Node does', () => {
  const install = withDriver()
  const working = Number(process.versions.napi) >= 10 ? 'better-sqlite3-13' : 'better-sqlite3'
  install.write(
    'node_modules/better-sqlite3-13/index.js',
    `module.exports = require(${JSON.stringify(`${PACKAGE_ROOT}node_modules/${working}`)})`,
  )
  assert.equal(run(install.command, new TestSite(SITE), 10).status, 0)
  assert.match(failure(install.command, new TestSite(SITE), 9), /without its install script/)
})

test('where that driver does not load, as on an old glibc, the other is tried', () => {
  const install = withDriver()
  install.write('node_modules/better-sqlite3-13/index.js', "require('./prebuilt.node')")
  install.write('node_modules/better-sqlite3-13/prebuilt.node', 'no native code')
  assert.match(failure(install.command, new TestSite(SITE), 10), /script.*npm rebuild.* in \S+\n$/)
})

test('a driver that was not built, or not for this Node, is one line with the remedy', () => {
  const unbuilt = `was installed without its install script, which it needs here (${NODE})`
  const foreign = `was built for another Node or system than this one (${NODE})`
  const remedies = {
    'node_modules/sitegraph':
      '"npm pkg set --json allowScripts.better-sqlite3=true" and then "npm rebuild better-sqlite3 --ignore-scripts=false"',
    'node_modules/.pnpm/sitegraph@1/node_modules/sitegraph':
      '"pnpm approve-builds better-sqlite3" and then "pnpm rebuild better-sqlite3"',
  }
  for (const [folder, remedy] of Object.entries(remedies)) {
    for (const cause of [unbuilt, foreign]) {
      const [site, install] = [new TestSite(SITE), withDriver(cause === foreign ? 'no code' : '')]
      fs.cpSync(install.root, site.path(folder), { recursive: true })
      assert.equal(
        failure(site.path(`${folder}/cli/sitegraph.cjs`), site, 9),
        `error better-sqlite3 ${cause}: run ${remedy} in ${site.root}${UPGRADE}\n`,
      )
    }
  }
})

test('every command that opens the cache says so, and leaves the cache as it is', async () => {
  const [{ command }, site] = [withDriver(), await builtSite(SITE)]
  for (const args of ['build --watch', 'serve --port 0', 'why a.html', 'check', 'graph']) {
    assert.match(failure(command, site, 9, args.split(' ')), /^error better-sqlite3 .*\n$/)
  }
  assert.deepEqual((await site.build()).ran, {})
})

test('a driver that is missing is one line too', () => {
  const { command, root } = withoutDriver()
  const [missing, remedy] = [
    `error better-sqlite3 is not installed for ${NODE}`,
    `run "npm ci --include=optional" in ${root}`,
  ]
  assert.equal(
    failure(command, new TestSite(SITE), 10),
    `${missing}: ${remedy.replace('optional', '$& --ignore-scripts')}\n`,
  )
  assert.equal(
    failure(command, new TestSite(SITE), 9),
    `${missing}, where it needs Python and a C++ compiler: install those, and ${remedy}${UPGRADE}\n`,
  )
})

test('no package that is compiled in is installed again', () => {
  const licences = fs.readFileSync(`${PACKAGE_ROOT}dist/LICENSES.txt`, 'utf8')
  assert.match(licences, /^micromark \d/m)
  assert.deepEqual(
    Object.keys(MANIFEST.dependencies).filter((name) => licences.includes(`\n${name} `)),
    [],
  )
})

test('the native code of satteri is installed in the version that is compiled in', () => {
  const satteri = fs.readFileSync(`${PACKAGE_ROOT}node_modules/satteri/package.json`, 'utf8')
  const native = ({ optionalDependencies }) =>
    Object.entries(optionalDependencies)
      .filter(([name]) => /satteri-(?!wasm)/.test(name))
      .sort()
  assert.deepEqual(native(MANIFEST), native(JSON.parse(satteri)))
})

test('a Node outside `engines` gets one line', () => {
  assert.equal(MANIFEST.engines.node, '^20.19 || >=22.3')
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
