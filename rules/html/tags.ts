import { decodeHTMLAttribute } from 'entities/decode'
import { QuoteType, Tokenizer } from 'htmlparser2'

export interface Attribute {
  name: string
  /** With its entities decoded. */
  value: string
  /** The offsets of the value, with its quotes. */
  start: number
  end: number
}

export interface Tag {
  name: string
  attributes: Attribute[]
  /** The offset just after its name. */
  nameEnd: number
  /** The offset just after its `>`. */
  end: number
}

export interface Edit {
  start: number
  end: number
  text: string
}

const ignore = (): void => {}

/** Visits each opening tag that has attributes, or that opens a stylesheet. */
export function scanTags(html: string, onTag: (tag: Tag) => void): void {
  let [nameStart, nameEnd, valueStart, valueEnd] = [0, 0, -1, -1]
  let attributes: Attribute[] = []
  let attribute = ''
  const endTag = (end: number): void => {
    if (attributes.length === 0 && nameEnd - nameStart !== 'style'.length) return
    onTag({ name: html.slice(nameStart, nameEnd).toLowerCase(), attributes, nameEnd, end: end + 1 })
    attributes = []
  }
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        ;[nameStart, nameEnd] = [start, end]
      },
      onattribname(start, end) {
        attribute = html.slice(start, end).toLowerCase()
        valueStart = valueEnd = -1
      },
      onattribdata(start, end) {
        if (valueStart < 0) valueStart = start
        valueEnd = end
      },
      onattribend(quote) {
        const raw = valueStart < 0 ? '' : html.slice(valueStart, valueEnd)
        const margin = quote === QuoteType.Unquoted ? 0 : 1
        const value = raw.includes('&') ? decodeHTMLAttribute(raw) : raw
        attributes.push({
          name: attribute,
          value,
          start: valueStart - margin,
          end: valueEnd + margin,
        })
      },
      onopentagend: endTag,
      onselfclosingtag: endTag,
      onattribentity: ignore,
      oncdata: ignore,
      onclosetag: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  )
  tokenizer.write(html)
  tokenizer.end()
}

/** Applies edits that do not overlap. All else stays byte for byte. */
export function applyEdits(html: string, edits: Edit[]): string {
  let [result, from] = ['', 0]
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    result += html.slice(from, start) + text
    from = end
  }
  return result + html.slice(from)
}
