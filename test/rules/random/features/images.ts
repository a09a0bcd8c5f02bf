import { animation, picture } from '../../images/fixtures.ts'
import type { Feature } from '../feature.ts'

const pngs = await Promise.all(
  [picture(24, 12), picture(24, 12, 'red'), picture(6, 6)].map((one) => one.png().toBuffer()),
)

export default {
  files: {
    'content/posts/photo.png': pngs,
    'content/posts/photo.jpg': [await picture(20, 20).jpeg().toBuffer()],
    'content/_files/spin.gif': [await animation(20)],
    'assets/back.png': pngs,
  },
  broken: { 'content/posts/photo.png': ['not an image', pngs[0].subarray(0, 70)] },
  settings: {
    images: [
      '{ format: webp }',
      '{ format: webp, widths: [8] }',
      '{ maxSize: 16, optimizeGifs: false }',
    ],
  },
  paragraphs: [
    '![A photo](/posts/photo.png)',
    '![Spin](_files/spin.gif) ![Back](/assets/back.png)',
  ],
} satisfies Feature
