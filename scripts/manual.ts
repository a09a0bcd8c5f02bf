// Writes the tables that follow from the code into the manual.
import fs from 'node:fs'
import { keyTable, TABLE_IN_MANUAL } from './key-table.ts'
import { STEPS_IN_MANUAL, stepTable } from './step-table.ts'

function rewrite(file: string, old: RegExp, table: () => string): void {
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(old, table))
}

rewrite('docs/content.md', TABLE_IN_MANUAL, keyTable)
rewrite('docs/contributing.md', STEPS_IN_MANUAL, stepTable)
