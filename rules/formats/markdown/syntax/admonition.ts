import { blockQuote } from 'micromark-core-commonmark'
import type { CompileContext, Construct, Token } from 'micromark-util-types'
import { codeOf, restOfLine, take } from '../constructs.ts'
import { indentedBody } from '../containers.ts'
import { closeContainer, openContainer } from '../handlers.ts'
import type { Feature } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    admonition: 'admonition'
    admonitionTitle: 'admonitionTitle'
  }
  interface Token {
    _admonition?: Opening
  }
  interface ParseContext {
    /** The latest line that ended an admonition by its indent. */
    admonitionEndLine?: number
  }
}

interface Opening {
  marker: string
  classes: string[]
  /** Undefined if none was written. */
  title?: string
}

const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*/u.source
const OPENING = new RegExp(
  `^((!!!|\\?\\?\\?\\+?)[ \\t]*(${WORD}(?:[ \\t]+${WORD})*))(?:([ \\t]+")(.*)")?[ \\t]*$`,
  'u',
)
const ALERT = /^>[ \t]{0,4}\[!(note|tip|important|warning|caution)\][ \t]*$/i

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
    const rest = take(effects, 'whitespace', Infinity, ok)
    if (!title?.trim()) return take(effects, 'containerPrefix', head.length, rest)
    return take(effects, 'containerPrefix', head.length + quote.length, (code) => {
      effects.enter('admonitionTitle')
      const afterTitle = take(
        effects,
        'chunkText',
        title.length,
        (next) => {
          effects.exit('admonitionTitle')
          return take(effects, 'containerPrefix', Infinity, ok)(next)
        },
        { contentType: 'text' },
      )
      return afterTitle(code)
    })
  },
  ...indentedBody('admonition', {
    onOutdent(context) {
      context.parser.admonitionEndLine = context.now().line
    },
  }),
}

/** Interrupts a paragraph, so that a line with no indent is not drawn into the body above it. */
const outdentedLine: Construct = {
  tokenize(_, ok, nok) {
    return this.interrupt && this.parser.admonitionEndLine === this.now().line ? ok : nok
  },
}

/** GitHub's form: a quote whose first line is `[!NOTE]`. */
const alert: Construct = {
  name: 'alert',
  tokenize(effects, ok, nok) {
    const [, type] = ALERT.exec(restOfLine(this)) ?? []
    if (!type || !this.containerState) return nok
    // So that the quote's continuation takes its marker but opens no quote.
    this.containerState.open = true
    effects.enter('admonition', {
      _container: true,
      _admonition: { marker: '!!!', classes: [type.toLowerCase()] },
    })
    return take(effects, 'containerPrefix', Infinity, ok)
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
