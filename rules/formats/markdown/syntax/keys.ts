import { own } from '../../../text/values.ts'
import type { OptionsOf } from '../catalog.ts'
import { codeOf } from '../constructs.ts'
import { classAttribute, escapeText } from '../html-text.ts'
import type { SyntaxFeature } from '../rendering.ts'
import { replacing, spanConstruct } from '../stretch.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    keys: 'keys'
  }
}

const KEY = /[\w-]{1,40}|"[^"\n]{1,80}"|'[^'\n]{1,80}'/g
const KEYS = new RegExp(
  String.raw`(?<![\w+])\+\+(?:${KEY.source})(?:\+(?:${KEY.source})){0,9}\+\+`,
  'y',
)

/** Any other name is shown with capitals: `page-up` as Page Up. */
const LABELS: Record<string, string> = {
  control: 'Ctrl',
  command: 'Cmd',
  delete: 'Del',
  escape: 'Esc',
  windows: 'Win',
  'arrow-up': 'Up',
  'arrow-down': 'Down',
  'arrow-left': 'Left',
  'arrow-right': 'Right',
  plus: '+',
  minus: '-',
  equal: '=',
  comma: ',',
  period: '.',
  colon: ':',
  semicolon: ';',
  question: '?',
  slash: '/',
  backslash: '\\',
  grave: '`',
  tilde: '~',
  'bracket-left': '[',
  'bracket-right': ']',
}

/** `++ctrl+alt+del++` */
export function keys({ separator, class: className, key_map }: OptionsOf<'keys'>): SyntaxFeature {
  const labels = { ...LABELS, ...key_map }
  return {
    syntax: { text: { [codeOf('+')]: spanConstruct('keys', KEYS) } },
    html: replacing('keys', function (token) {
      this.tag(`<span${classAttribute(className)}>`)
      for (const [at, typed] of (this.sliceSerialize(token).match(KEY) ?? []).entries()) {
        const name = /^["']/.test(typed) ? '' : typed.toLowerCase()
        const capitalised = name.replaceAll('-', ' ').replace(/\b./g, (one) => one.toUpperCase())
        if (at > 0) this.raw(escapeText(separator))
        this.tag(`<kbd${classAttribute(name && `key-${name}`)}>`)
        this.raw(escapeText(name ? (own(labels, name) ?? capitalised) : typed.slice(1, -1)))
        this.tag('</kbd>')
      }
      this.tag('</span>')
    }),
  }
}
