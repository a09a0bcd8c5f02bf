import { gemoji, nameToEmoji } from 'gemoji'
import { iconOf } from '../../icon-names.ts'
import { codeOf } from '../constructs.ts'
import type { SyntaxFeature } from '../rendering.ts'
import { replacing, spanConstruct } from '../stretch.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    emoji: 'emoji'
  }
}

const NAME = /(?<![a-z\d]):([a-z\d_+-]{1,80}):/iy

/** GitHub's names, and Unicode's as MkDocs spells them. */
const CHARACTERS = new Map([
  ...gemoji.map(
    ({ description, emoji }) => [description.toLowerCase().replace(/\W+/g, '_'), emoji] as const,
  ),
  ...Object.entries(nameToEmoji),
])

export function isEmojiName(name: string): boolean {
  return CHARACTERS.has(name) || iconOf(name) !== undefined
}

/** `:tada:`. An icon, such as `:material-check:`, is only marked: drawing it takes a package. */
export const emoji: SyntaxFeature = {
  syntax: {
    text: { [codeOf(':')]: spanConstruct('emoji', NAME, ([, name = '']) => isEmojiName(name)) },
  },
  writer: ({ source }) => ({
    html: replacing('emoji', function (token) {
      const typed = this.sliceSerialize(token)
      const name = typed.slice(1, -1)
      const character = CHARACTERS.get(name)
      // A list of attributes needs an element to go on.
      const isWrapped = !character || source[token.end.offset] === '{'
      if (isWrapped) this.tag(character ? '<span>' : `<span class="icon" data-icon="${name}">`)
      this.raw(character ?? typed)
      if (isWrapped) this.tag('</span>')
    }),
  }),
}
