// The least that a correct no-op must do: stat each file in a list.
import fs from 'node:fs'

for (const file of fs.readFileSync(process.argv[2], 'utf8').split('\n')) fs.statSync(file)
