import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { EXTERNAL } from '../../rules/modules/packages.ts'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { Folder } from './folder.ts'
import type { TestSite } from './site.ts'

/** The package as it is installed. A copied dependency is cut off from those that it needs. */
export class Install extends Folder {
  constructor() {
    super()
    for (const part of ['cli/sitegraph.cjs', 'dist', 'package.json']) this.copy(part)
    for (const name of [...EXTERNAL, 'better-sqlite3', 'better-sqlite3-13', 'porter2'])
      this.mend(name)
  }

  get command() {
    return this.path('cli/sitegraph.cjs')
  }

  copy(part: string) {
    this.remove(part)
    fs.cpSync(PACKAGE_ROOT + part, this.path(part), { recursive: true })
  }

  mend(name: string) {
    this.remove(`node_modules/${name}`)
    this.link(`node_modules/${name}`, `${PACKAGE_ROOT}node_modules/${name}`)
  }

  /** The errors of a build, which must have published the page that needs nothing. */
  errorsOf(site: TestSite, ...flags: string[]): string[] {
    const command = [this.command, 'build', site.root, '--json', ...flags]
    const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' })
    assert.doesNotMatch(stdout + stderr, /node_modules|dist\/|Require stack|\n\s+at /)
    assert.match(site.output('index.html'), /Hello/)
    return JSON.parse(stdout).errors.map(({ message, hint }) => `${message} | ${hint}`)
  }
}
