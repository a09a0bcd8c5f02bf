// Fails if a file imports one that it may not.
import fs from 'node:fs'
import path from 'node:path'
import { faultsIn } from './import-rules.ts'

const files = ['cache', 'engine', 'rules', 'importers', 'themes', 'extras', 'cli', 'site', 'test']
  .flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((file) => `${folder}/${file}`),
  )
  .map((file) => file.split(path.sep).join('/'))
  .filter((file) => file.endsWith('.ts'))
const faults = faultsIn(
  Object.fromEntries(files.map((file) => [file, fs.readFileSync(file, 'utf8')])),
)
console.log(faults.join('\n') || `The imports of ${files.length} files run the right way.`)
process.exitCode = faults.length > 0 ? 1 : 0
