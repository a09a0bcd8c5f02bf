import { BLOCKS, ELEMENTS, LINE_STARTS, SPANS, STRAY_HTML } from './fragments.ts'

// Mostly plain blocks, so that the native lane has work, with the rest of the dialect among them.

const WORDS = [
  'W',
  'W',
  'W',
  'W W',
  'é',
  '日本語',
  '😀',
  '“W”',
  'W.',
  'W,',
  '(W)',
  'W!',
  "W's",
  '1.',
  '2)',
]
const PLAIN_SPANS = [
  ...['*W*', '**W**', '***W***', '_W_', '__W__', 'W_W', '*W **W** W*', '~~W~~', '~W~', '~~~W~~~'],
  ...['`W`', '`` `W` ``', '` W `', '`  `', '`[^a]`', '`{#id}`', '`a|b`', '`a\\|b`', '`<W>`'],
  ...[
    '[W](/W)',
    '[W](<a b> "t")',
    "[W](/é?a=b&c 't&amp;')",
    '[*W*](#W (t))',
    '[W]()',
    '[W](a\\)%z)',
  ],
  ...['![W](/W.png)', '![*W* &amp; "W"](a "t")', '[![W](a)](b)', '![[W](a)](b)', '![`W`][ref]'],
  ...[
    '[ref]',
    '[REF][]',
    '[W][ref]',
    '[ẞ]',
    '[a  b]',
    '[W][none]',
    '[x]',
    '[ ]',
    '<W@x.org>',
    '<ab:W>',
  ],
  ...[
    'https://x.org/W',
    'http://a.b/c_d?e=f&g#h',
    'https://x.org',
    'HTTP://X.org/',
    'ftp://x.org/W',
  ],
  ...[
    'www.x.org',
    'xmpp:a@b.c',
    'https://a_b.c',
    'http://x',
    '<b>',
    '</b>',
    '<a href="/W">',
    '<br/>',
  ],
  ...[
    '<!-- W -->',
    '<?W?>',
    '<!W>',
    '<![CDATA[W]]>',
    '<i\nid="w">',
    '&lt;',
    '&copy;',
    '&nope;',
    '&#35;',
  ],
  ...[
    '&#0;',
    '&#x80;',
    '&#10;',
    '&#xD800;',
    '&nbsp;',
    '\\*',
    '\\\\',
    '\\[',
    '\\|',
    '\\\n',
    '  \n',
    '\n',
  ],
  ...['\u00a0', '\u2003', '\u2028', '\u0085', '\ufeff', '\u200b', '\t', '  '],
  ...'* ** _ __ ~ ~~ ` `` [ ] ![ ( ) < > & ; | # - + = ! . , : " \\ / @ $ ^ … 。'.split(' '),
]
/** Spans and lines that the lane reads in some places, and leaves to micromark in others. */
const NEAR_SPANS = [
  ...'W@x.org a.b+c@d-e.fg a_b@c.de a@b W@x.org. (W@x.org) @W a@_b_.c a@b.c1 www.a@b.cd'.split(' '),
  ...'[W@x.org](mailto:W@x.org) [W][a@b.c] ![a@b.cd](e) https://x.org/@W a&#64;b.cd a\\@b.cd'.split(
    ' ',
  ),
  ...'[^a] [^a] [^A] [^b-1] W[^a]. ![^a] [^a][^b-1] [^a](W) [^a]: *[^a]* [W[^a]](b) \\[^a]'.split(
    ' ',
  ),
  ...'`c_*` `*_` *`_`* `~~~` `\\*_` `*`_ `:::` `{#a}`'.split(' '),
  ...['Markdown W >', '<b title=">" markdown>', '`<p markdown>`', '{ .W }'],
]
const NEAR_LINES = [
  ...['$$', '$$\nW\n\nW\n$$', '```math\nW\n```', '<div markdown>', '<li markdown>W', '</div>'],
  ...['<div markdown>\n\nW\n\n[ref]: /in\n\n</div>', '<p>\n<b markdown>\n\nW</b>', 'W\fW'],
  ...['[^a]: W', '[^a]: W *W*\nW', '[^A]:  W\n    W', '[^b-1]: W[^a]\n\n    W', '[^a]: - W'],
  ...['[ref]:\n/url', '[ref]:\n    W "T"', ' [ref]: /url', '[a@b.c]: /c', '[ref]: /url\n    '],
  ...['[W]: [W W](a)', '[W]: W W', '[W]: W\nW', '[`[W]: W`](a)', '[ref]: /url\n## W'],
  ...['W\n---', 'W\nW\n===', '*W*\n-', '<p>{ .W }</p>', '<div>\n{#a}\n</div>', '>', '> '],
  ...['::: tip', ':::: W W', ':::', '::::', '::: tip\nW\n\nW\n:::', '<div a=">" markdown>\n*W*'],
]
const PLAIN_STARTS = [
  ...[
    '# ',
    '## ',
    '###### ',
    '#',
    '> ',
    '>',
    '- ',
    '- ',
    '* ',
    '+ ',
    '-',
    '-   ',
    '-     ',
    '1. ',
    '2. ',
  ],
  ...[
    '0) ',
    '10. ',
    '- [ ] ',
    '- [X] ',
    '- [x]',
    ' ',
    '  ',
    '  ',
    '   ',
    '    ',
    '      ',
    '\t',
    '-\t',
    '>\t',
  ],
]
const PLAIN_LINES = [
  ...[
    '',
    '',
    '',
    ' ',
    '    ',
    '---',
    '***',
    '___',
    '_ _ _',
    '===',
    '-',
    '=',
    '# W #',
    '#',
    '```',
    '```',
  ],
  ...[
    '````',
    '~~~',
    '```js',
    '``` a&amp;b\\* c',
    '```text title="W"',
    '| W | W |',
    'W | W',
    '|-|-|',
  ],
  ...[
    '| :- | -: |',
    ':-:|--',
    '| W |',
    '|-|',
    '|',
    '<div>',
    '</div>',
    '<pre>',
    '</pre>',
    '<!--',
    '-->',
  ],
  ...['<p id="w">', '<x-y>', '<?', '?>', '<script>', '</script>', '<img src="W">', '<!--more-->'],
  ...[
    '[ref]: /url',
    '[ref]: <b c> "T"',
    "[Ref]:/é 't'",
    '[ss]: /s (t)',
    '[a b]: W',
    '[ref]:',
    '"T"',
    '[x]: /x',
  ],
]

/** Run together, with no spaces but their own. */
const MARKS = [
  ...'***___~~``[[]]()<>!\\&"\'.:,-|é€ \n',
  ...'W,W,W,**,__,~~,](,][ref],](a),&amp;,<b>,http://a.b,www.'.split(','),
]

/** The same texts for the same seed. They hold up to seven blocks each. */
export function* seededTexts(seed: number): Generator<string> {
  let state = seed
  const below = (limit: number) => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad)
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit
  }
  const pick = (items) => items[below(items.length)]
  const some = (most: number, make) => Array.from({ length: 1 + below(most) }, make)
  const rare = () => below(14) === 0

  const span = () =>
    below(12) === 0
      ? pick(NEAR_SPANS)
      : pick(
          rare()
            ? pick([SPANS, STRAY_HTML])
            : below(2)
              ? WORDS
              : below(300)
                ? PLAIN_SPANS
                : ['\f', '\v', '\ud800'],
        )
  const inline = () =>
    some(5, () => span() + pick([' ', ' ', '']))
      .join('')
      .replace(/ $/, '')
  const start = () => pick(rare() ? LINE_STARTS : PLAIN_STARTS)
  const line = () =>
    (below(2) ? some(2, start).join('') : '') +
    (below(2) ? inline() : pick(rare() ? BLOCKS : PLAIN_LINES))
  const inside = (first: string, other: string, text: string) =>
    first + text.replace(/\n(?=.)/g, `\n${other}`).replace(/\n(?=\n)/g, `\n${other.trimEnd()}`)
  const blocks = (depth: number) =>
    some(2, () => block(depth + 1) + pick(['\n', '\n\n']))
      .join('')
      .trimEnd()
  const item = (depth: number, marker: string) =>
    inside(marker, ' '.repeat(marker.length), blocks(depth))
  /** Lists in lists, with empty lines in any place. */
  const outline = (depth: number): string =>
    some(3, () => {
      const inner = below(3) === 0 && depth < 3 ? `\n${outline(depth + 1)}` : ''
      const text = below(8) ? `W${inner}` : block(3)
      return (below(4) ? inside('- ', '  ', text) : text) + pick(['', '', '\n', '\n\n'])
    })
      .join('\n')
      .trimEnd()
  const row = () => `| ${some(3, span).join(' | ')} |`
  const block = (depth: number): string => {
    if (below(8) === 0) return pick(NEAR_LINES)
    if (below(16) === 0 && depth < 3)
      return inside('> ', '> ', outline(depth)) + pick(['', '', '\n>', '\n>\n> '])
    const kind = below(depth > 2 ? 8 : 12)
    if (kind === 0 && below(2)) return some(14, () => pick(MARKS)).join('')
    if (kind < 3) return some(2, inline).join('\n')
    if (kind < 5) return some(4, line).join('\n')
    if (kind === 5) return pick(rare() ? pick([BLOCKS, ELEMENTS]) : PLAIN_LINES)
    if (kind === 6) return `\`\`\`${pick(['', 'js'])}\n${some(3, line).join('\n')}\n\`\`\``
    if (kind === 7)
      return below(2) ? `## ${inline()}` : `${span()} | W\n:-|--\n${some(2, row).join('\n')}`
    if (kind === 8) return inside('> ', '> ', blocks(depth))
    if (kind === 9 && below(2))
      return inside(pick(['!!! note\n    ', '[^a]: ', 'W\n\n:   ']), '    ', blocks(depth))
    const marker = pick(['- ', '* ', '1. '])
    return some(3, () => item(depth, marker) + pick(['', '', '\n'])).join('\n')
  }
  for (;;) {
    let count = 0
    const end = () => pick(['\n\n', '\n\n', '\n\n', '\n', '\n\n\n'])
    const text = some(pick([1, 2, 3, 7]), () => block(0) + end()).join('')
    yield (below(3) ? text.trimEnd() + pick(['', '\n']) : text).replaceAll(
      'W',
      () => `w${count++ % 4}`,
    )
  }
}
