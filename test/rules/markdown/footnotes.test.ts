import assert from 'node:assert/strict'
import { test } from 'node:test'
import { html, render } from './render.ts'

/** Calls as `(1)`, and the list as `[note|note]`. */
async function notes(text, ...extensions) {
  return (await html(text, ...extensions))
    .replace(/<sup id="[^"]*"><a class="footnote-ref" [^>]*>(\d+)<\/a><\/sup>/g, '($1)')
    .replace(/(&#160;)?<a class="footnote-backref".*?<\/a>|<\/?p>/g, '')
    .replace(/<div class="footnote"><hr \/><ol><li id="fn[^>]*>(.*)<\/li><\/ol><\/div>/s, '[$1]')
    .replace(/<\/li><li id="fn[^>]*>/g, '|')
}

const warnings = async (text) =>
  (await render(text)).warnings.map(({ line, message }) => `${line}: ${message}`)

test('notes are numbered as a reader meets them, in the text and then in notes', async () => {
  const text = 'a[^y] b[^x] c[^Y]\n\n[^z]: Z[^x]\n[^x]: X\n[^y]: Y[^z]'
  assert.equal(await notes(text), 'a(1) b(2) c(1)[Y(3)|X|Z(2)]')
})

test('a label may hold spaces and any script, and be wrapped', async () => {
  assert.equal(
    await notes('> a[^my\n> note] b[^注]\n\n[^My note]: A\n[^注]: B'),
    '<blockquote>a(1) b(2)</blockquote>[A|B]',
  )
  assert.match(await html('a[^"><b c]\n\n[^"><b c]: A'), /<li id="fn:-b-c">/)
})

test('with gfm alone, labels have no spaces and there is no place marker', async () => {
  const text = 'a[^b] [^c d]\n\n///Footnotes Go Here///\n\n[^b]: B'
  assert.equal(await notes(text, 'gfm'), 'a(1) [^c d]///Footnotes Go Here///[B]')
})

test('a definition may start on the next line, with or without an indent', async () => {
  assert.equal(
    await notes('a[^1][^2][^3]\n\n[^1]:\n    A\n[^2]:\nB\n[^3]:\n\n    C\n\nd'),
    'a(1)(2)(3)d[A|B|C]',
  )
})

test('a call after an exclamation mark is no image', async () => {
  assert.equal(await notes('Wow![^1]\n\n[^1]: A'), 'Wow!(1)[A]')
})

test('the place marker puts the list there, once', async () => {
  const marker = '///Footnotes Go Here///'
  assert.equal(
    await notes(`a[^1]\n${marker}\nb[^2]\n\n${marker}\n\n[^1]: A\n[^2]: B`),
    'a(1)[A|B]b(2)\n',
  )
  assert.equal(await notes(`a\n\n${marker}`), 'a')
})

test('undefined, unused and repeated notes are warnings, and their text is kept', async () => {
  const text = 'a[^1]\n[^gone][^1]\n\n[^1]: A\n[^1]: Again\n[^spare]: S'
  assert.deepEqual(await warnings(text), [
    '2: the footnote [^gone] is not defined',
    '5: the footnote [^1] is defined twice',
    '6: the footnote [^spare] is never used',
  ])
  assert.equal(await notes(text), 'a(1)[^gone](1)[A|Again|S]')
  assert.deepEqual(await warnings('`[^a]` \\[^b] [^c](d) [^] [^ ]'), [])
})

test('unique_ids gives each text ids of its own, the same every time', async () => {
  const idOf = async (word) =>
    /<li id="(.*?)"/.exec(
      await html(`${word}[^1]\n\n[^1]: A`, { footnotes: { unique_ids: true } }),
    )[1]
  assert.match(await idOf('a'), /^fn:\w{8}-1$/)
  assert.equal(await idOf('a'), await idOf('a'))
  assert.notEqual(await idOf('a'), await idOf('b'))
})

test('inline notes share the numbering', async () => {
  const text = 'a[^1] b^[*B* [x] [y](z)] c[^2]\n\n[^1]: A^[D]\n[^2]: C'
  assert.equal(
    await notes(text, 'inline_notes', 'default'),
    'a(1) b(2) c(3)[A(4)|<em>B</em> [x] <a href="z">y</a>|C|D]',
  )
})

test('inline notes work alone, and only when asked for and closed', async () => {
  assert.equal(await notes('a^[A] ^[] ^[open', 'inline_notes'), 'a(1) ^[] ^[open[A]')
  assert.equal(await notes('^[a-z]'), '^[a-z]')
  assert.equal(await notes('![a^[b]](c)', 'inline_notes'), '<img src="c" alt="a (b)" />')
})
