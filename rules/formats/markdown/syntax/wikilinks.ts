import { slug } from 'github-slugger'
import { sanitizeUri } from 'micromark-util-sanitize-uri'
import type { Construct } from 'micromark-util-types'
import { BROKEN_LINK } from '../../../paths/urls.ts'
import type { OptionsOf } from '../catalog.ts'
import { codeOf, matchHere, take } from '../constructs.ts'
import { hrefOf, takeHeadings } from '../headings.ts'
import { classAttribute } from '../html-text.ts'
import { Marks } from '../marks.ts'
import type { Rendering, SyntaxFeature } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    wikilink: 'wikilink'
  }
}

/** In a table the bar is written `\|`. Before `(`, the brackets belong to an ordinary link. */
const WIKILINK = /\[\[([^[\]|`\n]{1,999}?)(?:\\?\|([^[\]\n]{1,999}))?\]\](?!\()/y

const wikilink: Construct = {
  name: 'wikilink',
  tokenize(effects, ok, nok) {
    const [whole, name] = matchHere(WIKILINK, this) ?? []
    // Links cannot nest.
    const isInLabel = this._labelStarts?.some((start) => !start._balanced)
    if (!whole || !name?.trim() || isInLabel) return nok
    const end = WIKILINK.lastIndex
    return take(effects, 'wikilink', whole.length, (code) =>
      this.now().offset === end ? ok(code) : nok(code),
    )
  },
}

/** `[[Page Name]]` and `[[Page Name|label]]`, with a URL to fall back on if no page has the name. */
export function wikilinks({
  base_url,
  end_url,
  html_class,
}: OptionsOf<'wikilinks'>): SyntaxFeature {
  const urlOf = (wiki: string): string => {
    const path = wiki.replace(/_? _?/g, '_').replace(/[%?#:\\]/g, encodeURIComponent)
    return sanitizeUri(base_url + path.replace(/^\/+/, '') + end_url)
  }
  return {
    syntax: { text: { [codeOf('[')]: wikilink } },
    writer(rendering) {
      const ownParts = new Marks<OwnPart>('part')
      const opening = (href: string): string => `<a${classAttribute(html_class)} href="${href}">`
      return {
        html: {
          exit: {
            wikilink(token) {
              WIKILINK.lastIndex = 0
              const [, name = '', label] = WIKILINK.exec(this.sliceSerialize(token)) ?? []
              const wiki = name.trim().replace(/\s+/g, ' ')
              const { line } = token.start
              if (wiki.startsWith('#')) {
                this.tag(opening(ownParts.add({ name: wiki.slice(1).trim(), line })))
              } else {
                this.tag(rendering.origins.add({ line, wiki }) + opening(urlOf(wiki)))
              }
              this.raw(this.encode(label?.trim() || wiki))
              this.tag('</a>')
            },
          },
        },
        // Without `toc`, nothing has recorded the headings yet.
        finish: (html) =>
          ownParts.fill(takeHeadings(html, rendering), (part) => hrefOf(idOf(part, rendering))),
      }
    },
  }
}

/** What `[[#Own Part]]` names. */
interface OwnPart {
  name: string
  line: number
}

/** A heading by its text, else any id, else a heading that differs only in case and punctuation. */
function idOf({ name, line }: OwnPart, rendering: Rendering): string {
  const headingBy = (key: (text: string) => string): string | undefined =>
    rendering.headings.find(({ id, text }) => id && key(text) === key(name))?.id
  const id = headingBy(String) ?? (rendering.hasId(name) ? name : headingBy(slug))
  if (id !== undefined) return id
  rendering.warn(
    line,
    `broken link: no heading of this page is named "${name}"`,
    'Use the text or the id of a heading. Headings get their ids from the toc extension.',
    BROKEN_LINK,
  )
  return slug(name)
}
