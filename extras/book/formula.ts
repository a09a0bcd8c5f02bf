import { type DomNode, isElement, textContent } from './dom.ts'
import { escapeText } from './escape.ts'

/** MathML as a line of text. The author's TeX is not passed on, since it could hold any command. */
export function formula(node: DomNode): string {
  if (!isElement(node)) return ''
  const children = node.children.filter(isElement)
  const parts = children.map(formula)
  const [first = '', second = '', third = ''] = parts
  const grouped = (at: number): string => {
    const part = children[at]
    return part && /^(\w|[\d.]+|\W)$/u.test(textContent(part)) ? `${parts[at]}` : `(${parts[at]})`
  }
  // Fonts for text lack the mathematical alphabets.
  const text = (): string =>
    escapeText(
      textContent(node)
        .replace(/[\u2061-\u2064]/g, '')
        .normalize('NFKC'),
    )
  switch (node.name) {
    case 'mi':
      return textContent(node).length === 1 ? `\\textit{${text()}}` : text()
    case 'mo':
      return /^[=<>≤≥≠≈→]$/.test(textContent(node)) ? ` ${text()} ` : text()
    case 'mn':
    case 'mtext':
    case 'a':
      return text()
    case 'mfrac':
      return `${grouped(0)}/${grouped(1)}`
    case 'msqrt':
      return `√(${parts.join('')})`
    case 'mroot':
      return `\\textsuperscript{${second}}√${grouped(0)}`
    case 'msup':
    case 'mover':
      return `${first}\\textsuperscript{${second}}`
    case 'msub':
    case 'munder':
      return `${first}\\textsubscript{${second}}`
    case 'msubsup':
    case 'munderover':
      return `${first}\\textsubscript{${second}}\\textsuperscript{${third}}`
    case 'mtable':
      return parts.join('; ')
    case 'mtr':
      return parts.join(' ').trim()
    default:
      return parts.join('')
  }
}
