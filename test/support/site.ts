import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { type BuildOptions, build, why } from '../../dist/index.js'
import { type Files, Folder } from './folder.ts'

/** The compiled command. `npm test` compiles it first. */
export const COMMAND = fileURLToPath(new URL('../../cli/sitegraph.cjs', import.meta.url))

/** A site in a temporary folder. Each build opens the cache anew, as a new process would. */
export class TestSite extends Folder {
  options: BuildOptions = {}

  build(options: BuildOptions = {}) {
    return build({ dir: this.root, jobs: 1, env: {}, ...this.options, ...options })
  }

  /** Builds, and checks that the files and the diagnostics are those of a clean build. */
  async rebuild(options: BuildOptions = {}) {
    const report = await this.build(options)
    const clean = await this.cleanBuild(options)
    assert.deepEqual(report.errors, clean.report.errors)
    assert.deepEqual(report.warnings, clean.report.warnings)
    if (report.errors.length === 0) assert.deepEqual(this.snapshot('public'), clean.files)
    return report
  }

  /** A build from nothing, somewhere else. */
  async cleanBuild(options: BuildOptions = {}) {
    const aside = new Folder()
    const report = await this.build({
      ...options,
      out: aside.path('out'),
      cache: aside.path('cache'),
    })
    const files = aside.snapshot('out')
    aside.remove('')
    return { report, files }
  }

  output(file: string) {
    return this.read(`public/${file}`)
  }

  outputs() {
    return Object.keys(this.snapshot('public')).sort()
  }

  why(target: string, options = {}) {
    return why(target, { dir: this.root, ...options })
  }

  /** Runs the compiled command in the site's folder. */
  run(args: string[], env: Record<string, string> = {}) {
    const options = { cwd: this.root, env: { ...process.env, ...env }, encoding: 'utf8' } as const
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options)
    return { status, stdout, stderr }
  }
}

/** A site that has been built once, with no errors. */
export async function builtSite(files: Files, options: BuildOptions = {}) {
  const site = new TestSite(files)
  site.options = options
  const report = await site.build()
  assert.deepEqual(report.errors, [])
  return Object.assign(site, { report })
}

/** Diagnostics as `file:line: message`. */
export function said(diagnostics: { file?: string; line?: number; message: string }[]) {
  return diagnostics.map(
    ({ file, line, message }) => `${file}${line ? `:${line}` : ''}: ${message}`,
  )
}

/** Settings and layouts that print little, so that a test can compare a whole page. */
export const BARE = {
  'sitegraph.yaml': 'search: false',
  'templates/page.hbs': '{{page.content}}',
  'templates/list.hbs': '{{page.content}}{{#each list.items}}[{{title}}]{{/each}}',
}

/** What a template prints for one page. */
export async function printed(template: string, page: string | Uint8Array, files: Files = {}) {
  const site = await builtSite({
    ...BARE,
    'templates/page.hbs': template,
    'content/a.md': page,
    ...files,
  })
  return site.output('a.html')
}

/** The errors of a first build, as `file:line: message`. */
export async function errorsOf(files: Files) {
  return said((await new TestSite({ ...BARE, ...files }).build()).errors)
}
