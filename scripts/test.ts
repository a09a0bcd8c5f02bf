// Runs the tests whose paths hold any of the arguments, or all. Node 20 cannot expand globs itself.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'

const wanted = process.argv.slice(2)
const files = fs
  .readdirSync('test', { recursive: true, encoding: 'utf8' })
  .map((file) => `test/${file}`)
  .filter(
    (file) =>
      file.endsWith('.test.ts') &&
      (wanted.length === 0 || wanted.some((part) => file.includes(part))),
  )
if (files.length === 0) throw new Error(`no test file matches ${wanted.join(' ')}`)

const flags = [
  '--import',
  'tsx',
  '--test',
  '--test-reporter=spec',
  `--test-concurrency=${os.availableParallelism()}`,
]
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files.sort()], { stdio: 'inherit' }).status ?? 1
