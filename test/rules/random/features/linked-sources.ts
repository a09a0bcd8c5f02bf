import type { Feature } from '../feature.ts'

const shelf = (name: string) => ({
  [`shelf/${name}/book.md`]: [`# ${name}`, `---\ntags: web\n---\nOn the ${name} shelf.`],
  [`shelf/${name}/label.txt`]: [name, `${name}!`],
})

export default {
  files: { ...shelf('top'), ...shelf('low') },
  links: {
    'shelf/near': ['top', 'low', 'nowhere'],
    'content/lent.md': ['../shelf/top/book.md', '../shelf/near/book.md', 'a.md'],
    'content/shelf': ['../shelf/top', '../shelf/low', '../shelf/near', '.'],
    'static/label.txt': ['../shelf/low/label.txt', '../shelf/near/label.txt'],
  },
  paragraphs: ['A [book](/shelf/book.md), one that is [lent](/lent.md) and a [label](/label.txt).'],
} satisfies Feature
