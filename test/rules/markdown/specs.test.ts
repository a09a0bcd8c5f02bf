import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { test } from 'node:test'
import spec from 'commonmark-spec'
import { renderMarkdown } from '../../../dist/index.js'

const withTabs = (text) => text.replaceAll('→', '\t')

async function differing(examples, options, tidy = (html) => html) {
  const numbers = []
  for (const { markdown, html, number } of examples) {
    const result = await renderMarkdown(withTabs(markdown), options)
    if (tidy(result.html) !== withTabs(html)) numbers.push(number)
  }
  return numbers
}

test('with no extensions, every CommonMark example passes', async () => {
  assert.equal(spec.tests.length, 652)
  assert.deepEqual(await differing(spec.tests, { extensions: [] }), [])
})

test('the default list changes a CommonMark example only where an extension says so', async () => {
  const withoutIds = (html) => html.replace(/(<h\d) id="[^"]*"/g, '$1')
  const highlighted = [142, 143]
  const bareUrls = [602, 608, 611, 612]
  assert.deepEqual(await differing(spec.tests, {}, withoutIds), [...highlighted, ...bareUrls])
})

const gfmSpec = new URL('../../../../shared/specs/gfm-spec.txt', import.meta.url)
const skip = !existsSync(gfmSpec) && 'the GFM specification is not in ../shared/specs'

test('with gfm, every extension example of the GFM specification passes', { skip }, async () => {
  const pattern = /^`{32} example \w+\n(.*?)^\.\n(.*?)^`{32}$/gms
  const examples = [...readFileSync(gfmSpec, 'utf8').matchAll(pattern)].map(
    ([, markdown, html]) => ({ markdown, html, number: markdown }),
  )
  assert.ok(examples.length >= 24)
  assert.deepEqual(await differing(examples, { extensions: [{ gfm: { tagfilter: true } }] }), [])
})
