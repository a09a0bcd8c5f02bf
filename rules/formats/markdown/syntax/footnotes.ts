import { createHash } from 'node:crypto'
import { decodeHTML } from 'entities/decode'
import { normalizeIdentifier } from 'micromark-util-normalize-identifier'
import type { CompileContext, Token } from 'micromark-util-types'
import type { OptionsOf } from '../catalog.ts'
import { markerLine } from '../constructs.ts'
import { endSilentBlock, writesTags } from '../handlers.ts'
import { escapeText } from '../html-text.ts'
import { Marks } from '../marks.ts'
import type { Rendering, SyntaxFeature, Writer } from '../rendering.ts'
import { footnoteSyntax } from './footnote-syntax.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    footnotePlace: 'footnotePlace'
    inlineNote: 'inlineNote'
  }
}

type FootnoteOptions = OptionsOf<'footnotes'>

interface Note {
  /** Undefined for an inline note. */
  label: string | undefined
  line: number
  html: string
}

interface ListedNote {
  number: number
  id: string
  callIds: string[]
}

const PLACE = '\0footnotes;'

/** Which syntax makes notes: that of `footnotes`, only GFM's part of it, or only inline notes. */
type NoteSyntax = 'full' | 'gfm' | 'none'

/** Labelled and inline notes, in one numbering and one list. */
export function footnotes(options: FootnoteOptions, kind: NoteSyntax): SyntaxFeature {
  const syntax = kind === 'none' ? [] : [footnoteSyntax(kind === 'full')]
  if (kind === 'full') syntax.push(markerLine('footnotePlace', options.place_marker))
  return { syntax, writer: (rendering) => noteWriter(options, rendering) }
}

function noteWriter(options: FootnoteOptions, rendering: Rendering): Writer {
  const calls = new Marks<string | Note>('call')
  const defined: Note[] = []
  const noteOf = (context: CompileContext, token: Token): Note => ({
    label: token._noteLabel,
    line: token.start.line,
    html: context.resume().trim(),
  })
  return {
    html: {
      enter: {
        footnoteDefinition() {
          this.getData('tightStack').push(false)
          this.buffer()
        },
        footnoteCall() {
          this.buffer()
        },
        inlineNote() {
          this.buffer()
        },
      },
      exit: {
        footnoteDefinition(token) {
          this.getData('tightStack').pop()
          defined.push(noteOf(this, token))
          endSilentBlock(this)
        },
        footnoteCall(token) {
          this.resume()
          this.tag(calls.add(normalizeIdentifier(token._noteLabel ?? '')))
        },
        inlineNote(token) {
          const note = noteOf(this, token)
          if (writesTags(this)) this.tag(calls.add({ ...note, html: `<p>${note.html}</p>` }))
          else this.raw(` (${note.html})`)
        },
        footnotePlace() {
          this.lineEndingIfNeeded()
          this.tag(PLACE)
        },
      },
    },
    finish: (html) => new NoteList(defined, calls, options, rendering).addTo(html),
  }
}

/** Numbers the notes in the order in which a reader meets them: the text first, then the notes. */
class NoteList {
  readonly #defined: Note[]
  readonly #byLabel = new Map<string, Note>()
  readonly #listed = new Map<Note, ListedNote>()
  readonly #unread: Note[] = []
  readonly #calls: Marks<string | Note>
  readonly #rendering: Rendering
  readonly #idPrefix: string
  readonly #options: FootnoteOptions

  constructor(
    defined: Note[],
    calls: Marks<string | Note>,
    options: FootnoteOptions,
    page: Rendering,
  ) {
    this.#defined = defined
    this.#calls = calls
    this.#rendering = page
    this.#options = options
    const hash = options.unique_ids
      ? `${createHash('sha256').update(page.source).digest('hex').slice(0, 8)}-`
      : ''
    this.#idPrefix = options.separator + hash
    for (const note of defined.toReversed()) this.#byLabel.set(keyOf(note), note)
  }

  addTo(marked: string): string {
    if (this.#options.use_definition_order) for (const note of this.#defined) this.#list(note)
    const [before = '', ...after] = this.#withCalls(marked).split(PLACE)
    this.#readNotes()
    // A note that nothing refers to is still the author's text, so it is listed last.
    for (const note of this.#defined) {
      if (this.#listed.get(note)?.callIds.length) continue
      this.#warnUnused(note)
      if (!this.#listed.has(note)) this.#list(note)
      this.#readNotes()
    }
    if (this.#listed.size === 0) return before + after.join('')
    const items = Array.from(this.#listed, ([note, listed]) => this.#item(note, listed)).join('')
    const list = `<div class="footnote">\n<hr />\n<ol>\n${items}</ol>\n</div>`
    return `${before}${before && !before.endsWith('\n') ? '\n' : ''}${list}${after.join('')}`
  }

  #readNotes(): void {
    // The loop also visits the notes that it adds.
    for (const note of this.#unread) note.html = this.#withCalls(note.html).replaceAll(PLACE, '')
    this.#unread.length = 0
  }

  #withCalls(html: string): string {
    return this.#calls.fill(html, (target) => {
      const note = typeof target === 'string' ? (this.#byLabel.get(target) as Note) : target
      const { number, id, callIds } = this.#listed.get(note) ?? this.#list(note)
      const repeat = callIds.length > 0 ? callIds.length + 1 : ''
      const callId = this.#rendering.claimId(`fnref${repeat}${id.slice('fn'.length)}`)
      callIds.push(callId)
      const text = withNumber(this.#options.superscript_text, number)
      return `<sup id="${escapeText(callId)}"><a class="footnote-ref" href="#${escapeText(id)}">${text}</a></sup>`
    })
  }

  #list(note: Note): ListedNote {
    const number = this.#listed.size + 1
    const name = note.label?.trim().replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '-') ?? `inline-${number}`
    const listed = {
      number,
      id: this.#rendering.claimId(`fn${this.#idPrefix}${name}`),
      callIds: [],
    }
    this.#listed.set(note, listed)
    this.#unread.push(note)
    return listed
  }

  #item({ html }: Note, { number, id, callIds }: ListedNote): string {
    const title = withNumber(this.#options.backlink_title, number)
    const text = escapeText(decodeHTML(this.#options.backlink_text))
    const links = callIds
      .map(
        (to) =>
          `<a class="footnote-backref" href="#${escapeText(to)}" title="${title}">${text}</a>`,
      )
      .join('')
    let body = html
    if (links && html.endsWith('</p>')) body = `${html.slice(0, -'</p>'.length)}&#160;${links}</p>`
    else if (links) body += `\n<p>${links}</p>`
    return `<li id="${escapeText(id)}">\n${body}\n</li>\n`
  }

  #warnUnused(note: Note): void {
    const name = `[^${note.label}]`
    const [fault, hint] =
      this.#byLabel.get(keyOf(note)) === note
        ? ['is never used', `Write ${name} in the text, or remove the note.`]
        : ['is defined twice', 'Give one of the two another label.']
    this.#rendering.warn(note.line, `the footnote ${name} ${fault}`, hint)
  }
}

/** The text of an option as HTML, with the number in place of Python's `{}` or `%d`. */
function withNumber(text: string, number: number): string {
  return escapeText(decodeHTML(text)).replace(/\{0?\}|%d/g, String(number))
}

function keyOf(note: Note): string {
  return normalizeIdentifier(note.label ?? '')
}
