import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { parseSimpleYaml } from '../../../rules/text/simple-yaml.ts'
import { parseYaml } from '../../../rules/text/yaml.ts'
import { propertyOptions } from '../../support/property.ts'

const PIECES = [
  'a',
  'Hi there',
  'é',
  '1',
  '0',
  '1.10',
  '1e3',
  '0x1f',
  '007',
  'true',
  'No',
  'null',
  '2024-01-05',
  '12:30',
  '/x',
  ' ',
  ' ',
  ',',
  ':',
  ': ',
  '#',
  ' #',
  '-',
  '"',
  "'",
  '[',
  ']',
  '{',
  '&',
  '*',
  '!',
  '|',
  '~',
  '%',
  '\\',
  '\t',
  '\u00a0',
  '.',
]
const text = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join(''))
const value = fc.oneof(
  text,
  text.map((one) => `"${one}"`),
  fc.array(text, { maxLength: 2 }).map((items) => `[${items.join(', ')}]`),
)
const key = fc.constantFrom('title', 'tags', 'x', 'y-z', 'true', 'constructor')
const line = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(key, value).map((pair) => pair.join(': ')) },
  fc
    .tuple(key, fc.array(fc.tuple(fc.constantFrom('- ', '  - '), value), { maxLength: 2 }))
    .map(([name, items]) => [`${name}:`, ...items.map((item) => item.join(''))].join('\n')),
)

test('the quick reader gives what the full parser would, or nothing', () => {
  const isText = (name: string) => name === 'title' || name === 'tags'
  let accepted = 0
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
    const yaml = `${lines.join('\n')}\n`
    const quick = parseSimpleYaml(yaml, isText)
    if (!quick) return
    accepted++
    assert.deepEqual(quick, parseYaml(yaml, { file: 'x', line: 1 }, isText).value)
  })
  fc.assert(property, propertyOptions(4000))
  assert.ok(accepted > 200)
})
