// The least that a correct no-op must do: stat each file in a list.
const fs = require('node:fs')

for (const file of fs.readFileSync(process.argv[2], 'utf8').split('\n')) fs.statSync(file)
