import { sanitizeUri } from 'micromark-util-sanitize-uri'
import type { Construct } from 'micromark-util-types'
import type { OptionsOf } from '../catalog.ts'
import { codeOf, take } from '../constructs.ts'
import type { Feature } from '../rendering.ts'
import { escapeHtml } from '../tags.ts'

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
    WIKILINK.lastIndex = this.now().offset
    const [whole, name] = WIKILINK.exec(this.parser.rendering.source) ?? []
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
export function wikilinks({ base_url, end_url, html_class }: OptionsOf<'wikilinks'>): Feature {
  const classAttribute = html_class && ` class="${escapeHtml(html_class)}"`
  return {
    syntax: { text: { [codeOf('[')]: wikilink } },
    writer: ({ origins }) => ({
      html: {
        exit: {
          wikilink(token) {
            WIKILINK.lastIndex = 0
            const [, name = '', label] = WIKILINK.exec(this.sliceSerialize(token)) ?? []
            const wiki = name.trim().replace(/\s+/g, ' ')
            const path = wiki.replace(/_? _?/g, '_').replace(/[%?#:\\]/g, encodeURIComponent)
            const href = sanitizeUri(base_url + path.replace(/^\/+/, '') + end_url)
            this.tag(origins.add({ line: token.start.line, wiki }))
            this.tag(`<a${classAttribute} href="${href}">`)
            this.raw(this.encode(label?.trim() || wiki))
            this.tag('</a>')
          },
        },
      },
    }),
  }
}
