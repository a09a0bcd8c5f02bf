import { JACQUARD, JACQUARD_EXT, JACQUARD_WOFF } from '../../fonts/fixtures.ts'
import { COLR_0, fontWith, KERN } from '../../fonts/made-fonts.ts'
import type { Feature } from '../feature.ts'

export default {
  files: {
    'fonts/Title.woff2': [JACQUARD, JACQUARD_EXT],
    'fonts/Title.woff': [JACQUARD_WOFF],
    'fonts/Signs.ttf': [fontWith(COLR_0), fontWith(KERN), fontWith()],
    'node_modules/type/t.woff2': [JACQUARD, JACQUARD_EXT],
    'static/signs.css': ['a::after { content: "§" }', 'a::after { content: attr(data-sign) }'],
    'static/signs.html': ['<h1>£</h1>', '<p>ř</p>'],
  },
  broken: { 'fonts/Title.woff2': ['not a font'], 'fonts/Signs.ttf': ['not a font'] },
  settings: {
    fonts: [
      '[{ src: Title.woff2, selector: "h1, h2", preload: true }]',
      '[{ src: type/t.woff2, family: Type, text: "¶" }]',
      '[{ src: Signs.ttf, forceSubset: true }]',
    ],
  },
  paragraphs: ['## Señor', '<b data-sign="¥">Dvořák</b>'],
} satisfies Feature
