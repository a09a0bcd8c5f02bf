import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../../rules/package.ts'
import { TestSite } from '../support/site.ts'

test('the example site builds, says what its font saves, and explains that font', () => {
  const site = new TestSite()
  const filter = (file: string) => !/(public|\.sitegraph)$/.test(file)
  fs.cpSync(`${PACKAGE_ROOT}site`, site.root, { recursive: true, filter })
  const first = site.run(['build', '--strict', '--verify'])
  assert.equal(first.status, 0, first.stderr)
  assert.match(first.stdout, /font subsets saved \d+\.\d kB of 18\.1 kB/)

  site.edit('content/posts/2025-03-16-night-eyes.md', 'Night Eyes', 'Quiz Night')
  site.run(['build'])
  const { stdout } = site.run(['why', 'fonts/Fraunces.woff2'])
  assert.match(
    stdout,
    /rebuilt by the last build.*characters.*"Quiz Night".*night-eyes.md was edited\n$/s,
  )
})
