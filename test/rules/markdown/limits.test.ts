import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Problem } from '../../../dist/index.js'
import { BARE, builtSite } from '../../support/site.ts'
import { EVERYTHING, html, render } from './render.ts'

const many = (text) => text.repeat(6000)

for (const [name, text, message] of [
  ['quotes', `${many('>')} a`, /nested more than 100/],
  ['lists', `${many('- ')} a`, /nested more than 100/],
  ['mixed containers', `${many('1. > [^a]: ')} a`, /nested more than 100/],
  ['Markdown elements', many('<div markdown>'), /nested more than 100/],
  [
    'differently named elements',
    Array.from({ length: 200 }, (_, n) => `<x-${n} markdown>\n`).join(''),
    /nested more than 100/,
  ],
  ['strong emphasis', `${many('*')}a${many('*')}`, /nested more than 100/],
  ['emphasis', `${many('*a ')}${many('b* ')}`.slice(17000, 19000), /nested more than 100/],
  ['inline notes', many('^['), /nested more than 100/],
  ['open brackets', many('['), /more than 500 open brackets/],
  ['brackets', many('[a] '), /more than 5000 brackets/],
  ['emphasis marks', many('a* '), /more than 5000 emphasis marks/],
  ['tildes', many('a~ '), /more than 5000 emphasis marks/],
]) {
  test(`too many ${name} are refused, with their line`, async () => {
    await assert.rejects(render(`% comment\n\n${text}`, ...EVERYTHING), (error) => {
      assert.ok(error instanceof Problem)
      assert.match(error.message, message)
      assert.equal(error.place.line, name === 'differently named elements' ? 103 : 3)
      return true
    })
  })
}

test('nesting up to the limit is fine, and indented nesting counts too', async () => {
  assert.equal((await html(`${'>'.repeat(100)} a`)).match(/<blockquote>/g).length, 100)
  const stairs = (depth) =>
    Array.from({ length: depth }, (_, n) => `${'  '.repeat(n)}- a\n`).join('')
  assert.equal((await html(stairs(100))).match(/<ul>/g).length, 100)
  await assert.rejects(render(stairs(101)), {
    place: {
      line: 101,
      hint: 'Flatten it, or put it in a code block if it is not meant as Markdown.',
    },
  })
})

test('long runs that nest nothing are no trouble', async () => {
  assert.equal(await html(many('- ')), '<hr />')
  assert.equal(await html(many('a_b ')), `<p>${many('a_b ').trim()}</p>`)
  assert.equal(await html(`a${many('<!--')} <b>`), `<p>a${many('&lt;!--')} <b></p>`)
  assert.match(await html(`\`\`\`\n${many('> [*')}\n\`\`\``), /^<pre>/)
})

/** How many items of arrays have to shift while something runs. */
async function itemsMoved(action) {
  const { splice } = Array.prototype
  let moved = 0
  Array.prototype.splice = function (start, ...rest) {
    moved += this.length - start
    return splice.call(this, start, ...rest)
  }
  await action().finally(() => Object.assign(Array.prototype, { splice }))
  return moved
}

for (const opener of ['{{< n ` ', '{{< n "a" `b` ', '{{</ n &amp; ', '<a `b` ', '& <b> ']) {
  test(`twice as many unclosed ${opener}take twice the work`, async () => {
    const workFor = (count) =>
      itemsMoved(() =>
        builtSite({
          ...BARE,
          'sitegraph.yaml': 'search: false\nmarkdown: { parser: micromark }',
          'content/a.md': `x ${opener.repeat(count)}\n\n[a](/ "${opener.replaceAll('"', '').repeat(count)}")`,
        }),
      )
    const [few, twice] = [await workFor(1000), await workFor(2000)]
    assert.ok(twice < few * 2.2, `${few} and then ${twice}`)
  })
}
