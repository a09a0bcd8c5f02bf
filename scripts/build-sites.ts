// Builds the folders that it is given with the compiled command. It writes nothing into them.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import type { Report } from '../rules/driver/options.ts'

const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url))
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { expected: { type: 'string', default: here('expected-errors.txt') } },
})
const expected = new Set(fs.readFileSync(values.expected, 'utf8').split(/\r?\n/))

function faultsOf(folder: string, scratch: string): string[] {
  const name = path.basename(path.resolve(folder))
  const build = (...flags: string[]): Report => {
    const folders = ['--out', path.join(scratch, 'out'), '--cache', path.join(scratch, 'cache')]
    const { stdout, stderr } = spawnSync(
      process.execPath,
      [here('../cli/sitegraph.cjs'), 'build', folder, '--json', ...folders, ...flags],
      { encoding: 'utf8', maxBuffer: Infinity },
    )
    if (!stdout) throw new Error(`the build of ${folder} gave no report:\n${stderr}`)
    return JSON.parse(stdout)
  }
  const [first, second, verified] = [build(), build(), build('--verify')]
  console.log(`${name}: ${first.written.length} files, ${first.warnings.length} warnings`)
  const errors = [first, second, verified]
    .flatMap((report) => report.errors)
    .map(({ file, message }) => `${name}: ${file}: ${message}`)
  const work = [...Object.keys(second.ran), ...second.written, ...second.removed]
  return [
    ...new Set(errors.filter((error) => !expected.has(error))),
    ...(work.length > 0 ? [`${name}: the second build did work: ${work.join(', ')}`] : []),
  ]
}

if (positionals.length === 0) throw new Error('Name the folders of the sites to build.')
for (const folder of positionals) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitegraph-sites-'))
  try {
    for (const fault of faultsOf(folder, scratch)) {
      console.error(fault)
      process.exitCode = 1
    }
  } finally {
    fs.rmSync(scratch, { recursive: true })
  }
}
