#!/usr/bin/env node
// CommonJS, because starting Node's loader of ES modules takes 20 ms.
const { main } = require('../dist/load.cjs').load('./cli.js')

main(process.argv.slice(2)).then((status) => {
  process.exitCode ||= status
})
