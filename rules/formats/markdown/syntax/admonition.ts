import { blockQuote } from 'micromark-core-commonmark'
import type { CompileContext, Construct, Token } from 'micromark-util-types'
import { codeOf, restOfLine } from '../constructs.ts'
import { outdentable, outdentedLine } from '../containers.ts'
import { closeContainer, openContainer } from '../handlers.ts'
import type { Feature } from '../rendering.ts'
import { takeOpening } from '../titled.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    admonition: 'admonition'
    admonitionTitle: 'admonitionTitle'
  }
  interface Token {
    _admonition?: Opening
  }
}

export interface Opening {
  /** `!!!`, or `???` for one that folds and `???+` for one that starts open. */
  marker: string
  classes: string[]
  /** Undefined if none was written. */
  title?: string
}

export const WORD: string = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*/u.source
const OPENING = new RegExp(
  `^((!!!|\\?\\?\\?\\+?)[ \\t]*(${WORD}(?:[ \\t]+${WORD})*))(?:([ \\t]+")(.*)")?[ \\t]*$`,
  'u',
)
const ALERT = new RegExp(`^(>[ \\t]{0,4}\\[!(${WORD})\\]([+-]?)(?:[ \\t]+|$))(.*)`, 'u')
const ALERT_MARKERS: Record<string, string> = { '': '!!!', '-': '???', '+': '???+' }

const indented: Construct = {
  name: 'admonition',
  tokenize(effects, ok, nok) {
    const [, head, marker = '', words = '', quote = '', title] =
      OPENING.exec(restOfLine(this)) ?? []
    if (!head) return nok
    const classes = words.toLowerCase().split(/\s+/)
    effects.enter('admonition', {
      _container: true,
      _admonition: { marker, classes, title: title?.trim() },
    })
    const place = { start: head.length + quote.length, length: title?.trim() ? title.length : 0 }
    return takeOpening(effects, 'admonitionTitle', place, ok)
  },
  ...outdentable('admonition'),
}

/** The form of GitHub and Obsidian: a quote whose first line is `[!note] Title`. */
const alert: Construct = {
  name: 'alert',
  tokenize(effects, ok, nok) {
    const [, head = '', type, fold = '', title = ''] = ALERT.exec(restOfLine(this).trimEnd()) ?? []
    if (!type || !this.containerState) return nok
    // So that the quote's continuation takes its marker but opens no quote.
    this.containerState.open = true
    effects.enter('admonition', {
      _container: true,
      _admonition: {
        marker: ALERT_MARKERS[fold] as string,
        classes: [type.toLowerCase()],
        title: title || undefined,
      },
    })
    return takeOpening(effects, 'admonitionTitle', { start: head.length, length: title.length }, ok)
  },
  continuation: blockQuote.continuation,
  exit: indented.exit,
}

export const admonition: Feature = {
  syntax: {
    document: { [codeOf('!')]: indented, [codeOf('?')]: indented, [codeOf('>')]: alert },
    flow: { null: outdentedLine },
  },
  writer() {
    let titleEnd = ''
    function open(this: CompileContext, token: Token): undefined {
      const { marker, classes, title } = token._admonition as Opening
      const folds = marker !== '!!!'
      const attributes = `class="admonition ${classes.join(' ')}"${marker === '???+' ? ' open' : ''}`
      openContainer(this, `<${folds ? 'details' : 'div'} ${attributes}>`)
      // A fold needs something to click on, so it keeps the default title.
      if (title === '' && !folds) return
      this.lineEndingIfNeeded()
      this.tag(`<${folds ? 'summary' : 'p'} class="admonition-title">`)
      titleEnd = folds ? '</summary>' : '</p>'
      if (!title)
        this.tag((classes[0] ?? '').replace(/^./u, (first) => first.toUpperCase()) + titleEnd)
    }
    return {
      html: {
        enter: { admonition: open },
        exit: {
          admonitionTitle() {
            this.tag(titleEnd)
          },
          admonition(token) {
            closeContainer(this, token._admonition?.marker === '!!!' ? '</div>' : '</details>')
          },
        },
      },
    }
  },
}
