// Writes the table of front matter keys into the manual.
import fs from 'node:fs'
import { keyTable, TABLE_IN_MANUAL } from './key-table.ts'

const file = 'docs/content.md'
fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(TABLE_IN_MANUAL, keyTable))
