import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { Parser } from 'htmlparser2'
import { dialectOf } from '../../../rules/formats/markdown/dialect.ts'
import { parseWith, select, writeWith } from '../../../rules/formats/markdown/micromark.ts'
import { propertyOptions } from '../../support/property.ts'
import { BLOCKS, ELEMENTS, LINE_STARTS, SPANS, STRAY_HTML } from './fragments.ts'
import { EVERYTHING, render } from './render.ts'

function texts(spans, blocks) {
  const inline = fc
    .array(fc.tuple(fc.constantFrom(...spans), fc.constantFrom(' ', ' ', '')), { maxLength: 6 })
    .map((pairs) => pairs.flat().join(''))
  const line = fc
    .tuple(
      fc.array(fc.constantFrom(...LINE_STARTS), { maxLength: 3 }),
      fc.oneof(inline, fc.constantFrom(...blocks)),
    )
    .map(([starts, rest]) => starts.join('') + rest)
  return fc.array(line, { maxLength: 14, size: 'max' }).map((lines) => {
    let count = 0
    return lines.join('\n').replaceAll('W', () => `w${count++}x`)
  })
}

const wellFormedHtml = texts(SPANS, BLOCKS)
const anything = texts([...SPANS, ...STRAY_HTML], [...BLOCKS, ...ELEMENTS, ...STRAY_HTML])
const lists = fc.constantFrom(['default'], EVERYTHING, ['gfm'], ['inline_notes', 'attr_list'])

function assertBalanced(html) {
  const open = []
  for (const [, slash, name] of html.matchAll(/<(\/?)([a-z][a-z\d]*)(?: [^>]*)?>/g)) {
    if (/^(br|hr|img|input|w\d+x.*)$/.test(name)) continue
    if (slash) assert.equal(name, open.pop(), html)
    else open.push(name)
  }
  assert.deepEqual(open, [], html)
}

function valuesOf(html, names) {
  const values = []
  const onattribute = (name, value) => names.includes(name) && values.push(value)
  new Parser({ onattribute }).end(html)
  return values
}

test('tags balance, ids are unique and links are those of the HTML', async () => {
  const check = async (text, extensions) => {
    const { html, summary, links } = await render(text, ...extensions)
    assertBalanced(html)
    assertBalanced(summary)
    const ids = valuesOf(html, ['id'])
    assert.deepEqual(ids, [...new Set(ids)])
    const urls = valuesOf(html, ['href', 'src'])
    assert.deepEqual(
      links.map(({ url }) => url).filter((url) => !url.startsWith('#')),
      urls.filter((url) => !url.startsWith('#')),
    )
    for (const url of urls) if (/^#(?![#!]|$)/.test(url)) assert.ok(ids.includes(url.slice(1)), url)
  }
  await fc.assert(fc.asyncProperty(wellFormedHtml, lists, check), propertyOptions(300))
})

test('markdown elements balance inside every container', async () => {
  const containers = fc.array(
    fc.constantFrom(['> ', '> '], ['- ', '  '], ['!!! note\n    ', '    '], ['[^a]: ', '    ']),
    { maxLength: 3 },
  )
  const check = async (around, text) => {
    const nested = around.reduce(
      (inner, [first, other]) => first + inner.replaceAll('\n', `\n${other}`),
      `<div markdown="1">\n${text.replace(/[`~]/g, '')}\n\n</div>`,
    )
    const { html } = await render(nested, ...EVERYTHING)
    assertBalanced(html)
    assert.doesNotMatch(html, /markdown=/)
  }
  await fc.assert(fc.asyncProperty(containers, wellFormedHtml, check), propertyOptions(150))
})

test('no word is lost', async () => {
  // Left out: what makes words into labels, targets or options, which are rightly not shown.
  const spans = SPANS.filter((span) => !/^(!\[|\[|\[\^|\[\[|\^\[|\{: \.W\})$/.test(span))
  const blocks = [...BLOCKS, ...ELEMENTS].filter((block) => !/^(\[ref|\{|\n|\*.*:$)/.test(block))
  const check = async (text, extensions) => {
    const { html } = await render(text, ...extensions)
    // Highlighting may split a word.
    const lowerCase = html.replace(/<\/?span[^>]*>/g, '').toLowerCase()
    for (const [word] of text.matchAll(/w\d+x/g)) assert.ok(lowerCase.includes(word), word)
  }
  const noAccidents = texts(spans, blocks).filter((text) => !/(``|~~~).*w\d|\]:.*\]:/.test(text))
  await fc.assert(
    fc.asyncProperty(noAccidents, fc.constantFrom(['default'], EVERYTHING), check),
    propertyOptions(300),
  )
})

test('nothing throws, and loading extensions by their triggers never changes the result', async () => {
  const check = async (typed, extensions) => {
    const result = await render(typed, ...extensions)
    assert.doesNotMatch(JSON.stringify(result), /\\u0000/)
    const text = typed.replace(/\r\n?/g, '\n').replaceAll('\0', '\uFFFD')
    const everyFeature = await select(await dialectOf(extensions, assert.fail))
    assert.deepEqual(result, await writeWith(everyFeature, parseWith(everyFeature, text)))
  }
  await fc.assert(fc.asyncProperty(anything, lists, check), propertyOptions(400))
})
