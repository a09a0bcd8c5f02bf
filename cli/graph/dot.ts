import { printable } from '../terminal.ts'
import type { Box, Picture } from './picture.ts'

const SHAPES: Record<Box['role'], string> = { input: 'note', rule: 'box', output: 'folder' }

const FILLS: Record<Box['role'], string> = { input: '#d7e7fa', rule: '#fde7bd', output: '#d2efd8' }

export function dotOf({ title, summary, ...picture }: Picture): string {
  const boxes = picture.boxes.filter(({ items }) => !items[0]?.isInner)
  const lines = [
    `graph [label=${label(title, summary)}, labelloc=t, fontname=Helvetica]`,
    'node [fontname=Helvetica, style=filled, fillcolor=white]',
    ...boxes.map(({ id, role, title, note, isActive }) => {
      const fill = isActive ? `, fillcolor="${FILLS[role]}"` : ''
      return `${id} [label=${label(title, note)}, shape=${SHAPES[role]}${fill}]`
    }),
    ...boxes.flatMap(({ id, arrows }) => arrows.map((input) => `${input.id} -> ${id}`)),
  ]
  return `digraph sitegraph {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`
}

/** Graphviz reads backslashes and HTML entities in a label. */
function label(...lines: string[]): string {
  const plain = (line: string): string =>
    printable(line).replace(/\s/g, ' ').replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')
  return `"${lines.filter(Boolean).map(plain).join('\\n')}"`
}
