import assert from 'node:assert/strict'
import { test } from 'node:test'
import { alphabetOf, inBothCases } from '../../../rules/characters/alphabet.ts'
import { cssText } from '../../../rules/characters/css-text.ts'
import { htmlText, stylesOf } from '../../../rules/characters/html-text.ts'
import { builtSite } from '../../support/site.ts'
import { EMOJI, held, JACQUARD, PLAIN, readFont } from './fixtures.ts'

const shown = (html: string) => alphabetOf(htmlText(html, stylesOf(html), [])).trim()

test('HTML shows its text, and not its markup', () => {
  const cases = {
    '<p class="x">b<!-- y -->a</p>': 'ab',
    '<title>t</title><script>let s = "<b>"</script><style>p { color: red }</style>a': 'a',
    '&eacute;&#x1F600;&lt;': '<é😀',
    '<a title="x > y" data-x=it\'s>a</a> 1 < 2': '12<a',
    '<img alt="&ntilde;" src=x><input placeholder=p value=\'v\'><optgroup label="l">': 'lpvñ',
    '<template>t</template><svg><text>s</text></svg>': 'st',
    '<style>a::after { content: attr(data-n) "\\a7" }</style><a data-n="7">': '7§',
    '<ul style="list-style: \'»\'">': '»•▪◦',
    '<ol><li>': '.0123456789',
    '<ol type="I">': '.0123456789cdilmvx',
    'e\u0301': 'eé\u0301',
    'e\u0323\u0302': 'e\u0302\u0323ẹệ',
  }
  for (const [html, expected] of Object.entries(cases)) assert.equal(shown(html), expected, html)
  assert.match(shown('<q>a</q>'), /“”/)
})

test('CSS shows its strings, counters and markers, and not its names or addresses', () => {
  const cases = {
    'a{content:"\\201C x;}";font-family:"Name"}/* content: "no" */': ';x}“',
    'a{content:url("pic.png") "/*"; color: red; --icon: \'\\f101\'}': '*/\uf101',
    'a{justify-content:"no"}ol{list-style-type:upper-roman}': '.cdilmvx',
    'h2::before{content:counter(part)}': '.0123456789',
    '@counter-style x{system:cyclic;symbols:† "‡"}': ' "†‡',
  }
  for (const [css, text] of Object.entries(cases))
    assert.equal(alphabetOf(cssText(css).text), text, css)
})

test('a change of case finds its glyphs', () => {
  assert.equal(alphabetOf(inBothCases('éßi')), 'ISiÉßéİẞ')
  assert.match(inBothCases('ά'), /Α/)
})

test('every kind of source adds its characters, and takes them away when it goes', async () => {
  const sources = {
    'static/x.html': ['<p>¥</p>', '¥'],
    'content/plain.html': ['<p>£</p>', '£'],
    'assets/demo.html': ['<p>¢</p>', '¢'],
    'static/x.css': ['a::after { content: "\\a7" }', '§'],
    'content/beside.css': ['a::after { content: "¶" attr(data-note) }', '¶¿'],
    'assets/x.scss': ['$c: "©"; a::after { content: $c }', '©'],
    'content/t.hbs': ['<p>®</p>', '®'],
    'content/made.page.ts': ['export default { body: "<p>¡</p>" }', '¡'],
    'rules/x.ts': ['export default { name: "x", build: (ctx) => ctx.emit("y.html", "÷") }', '÷'],
  }
  const files = Object.entries(sources).map(([file, [text]]) => [file, text])
  const site = await builtSite({
    ...PLAIN,
    ...Object.fromEntries(files),
    'content/a.md': '<a data-note="¿">a</a>',
    'fonts/J.woff2': JACQUARD,
  })
  const all = Object.values(sources)
    .map(([, characters]) => characters)
    .join('')
  assert.equal(held(site, 'fonts/J.woff2', all), all)
  for (const file of Object.keys(sources)) site.remove(file)
  await site.rebuild()
  assert.equal(held(site, 'fonts/J.woff2', all), '')
})

test('emoji are kept, with the glyphs that their sequences make', async () => {
  const emoji = ['😀', '👩‍🚀', '🇯🇵']
  const site = await builtSite({
    ...PLAIN,
    'content/a.md': emoji.join(' '),
    'fonts/E.woff2': EMOJI,
  })
  assert.equal(held(site, 'fonts/E.woff2', '😀😎'), '😀')
  for (const one of emoji) {
    const { glyphs } = readFont(site, 'fonts/E.woff2').layout(one)
    assert.deepEqual(
      glyphs.map(({ id }) => id > 0),
      [true],
      one,
    )
  }
})
