import { normalizeIdentifier } from 'micromark-util-normalize-identifier'
import type { CompileContext, Token } from 'micromark-util-types'
import type { OptionsOf } from '../catalog.ts'
import { markerLine } from '../constructs.ts'
import { endSilentBlock, writesTags } from '../handlers.ts'
import { PLACE } from '../notes.ts'
import type { Note, Rendering, SyntaxFeature, Writer } from '../rendering.ts'
import { footnoteSyntax } from './footnote-syntax.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    footnotePlace: 'footnotePlace'
    inlineNote: 'inlineNote'
  }
}

type FootnoteOptions = OptionsOf<'footnotes'>

/** Which syntax makes notes: that of `footnotes`, only GFM's part of it, or only inline notes. */
type NoteSyntax = 'full' | 'gfm' | 'none'

/** Labelled and inline notes, in one numbering and one list. */
export function footnotes(options: FootnoteOptions, kind: NoteSyntax): SyntaxFeature {
  const syntax = kind === 'none' ? [] : [footnoteSyntax(kind === 'full')]
  if (kind === 'full') syntax.push(markerLine('footnotePlace', options.place_marker))
  return { syntax, writer: noteWriter }
}

function noteWriter(rendering: Rendering): Writer {
  const { notes, noteCalls: calls } = rendering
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
          notes.push(noteOf(this, token))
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
          rendering.placesNotes = true
          this.lineEndingIfNeeded()
          this.tag(PLACE)
        },
      },
    },
  }
}
