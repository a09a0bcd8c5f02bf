// Each W becomes a word of its own, which must be found again in the HTML.
export const SPANS = [
  ...['W', 'W', 'W W', '*W*', '**W**', '_W_', '`W`', '~~W~~', '--W--', '"W"', "W's", 'HTML'],
  ...['[W](/W)', '![W](/W)', '[W][ref]', '[[W]]', '[[W|W]]', '<https://x.org/W>', 'www.W.org'],
  ...['W@x.org', '[^a]', '[^b c]', '[^none]', '![^a]', '^[W]', '^[W [W] *W*]', '{#id}', '{: .W}'],
  ...['*W*{: #id}', '&amp;', '\\%', '<!--more-->', '...', '<<', '>>'],
  ...['==W==', '^W^', '~W~', '^^W^^', ':tada:', '`#!js W`', '$1$', '$', '$$', '++', '=='],
  ...['*', '**', '~~', '--', '`', '[', ']', '![', '^[', '[^', '[[', ']]', '{', '}', '"', '\\', ':'],
]
export const LINE_STARTS = [
  ...['', '', '', '', '', '# ', '## ', '> ', '>', '- ', '1. ', '- [x] ', ': ', ':   '],
  ...['  ', '    ', '    ', '\t', '[^a]: ', '[^b c]: '],
]
export const BLOCKS = [
  ...['', '', '', '', '---', '===', '___', '[TOC]', '///Footnotes Go Here///', '[^a]:', 'W _'],
  ...['!!! note', '!!! tip "W *W*"', '??? W', '!!! x ""', '> [!NOTE]', '!!!', '% comment'],
  ...[
    '*[HTML]: Hyper Text',
    '*[HTML]:',
    '[ref]: /url',
    '{:toc}',
    '{: .no_toc}',
    '{: #id .W}',
    '```',
    '```rust',
    '~~~ {.py #id}',
  ],
  ...[
    '```js hl_lines="1" linenums',
    ':::python',
    '#!python',
    '\n| W | W |\n|---|:-:|\n| W | W |\n',
    '\n| W | W |\n|---|---|\n| W | W | W |\n',
  ],
  ...[
    '::: tip',
    '::: details W',
    ':::note[W]{.a #b}',
    '::: code-group',
    ':::',
    ':::',
    '=== "W"',
    '> [!tip]- W',
    '$$1$$',
  ],
  ...['\n:-\n', '---\n"@type": W\n---'],
]
export const ELEMENTS = [
  '<div markdown="1">\nW *W*\n</div>\n',
  '<div markdown>\n<p markdown>W</p>\n- W\n</div>\n',
  '<div markdown="span">W</div>\n',
]
export const STRAY_HTML = [
  ...[
    '<div markdown="1">',
    '</div>',
    '<p markdown>',
    '</p>',
    '<div>',
    '<h2>W</h2>',
    '<b id="id">',
    '<!--',
    '-->',
  ],
  ...[
    '<a href="',
    '<script>',
    '<h2>',
    '| W | W | W |',
    '|-|',
    '<img src=W\n srcset="W 2x">',
    '\0',
    '\r',
  ],
]
