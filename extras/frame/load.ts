import { type FileContext, Problem } from 'sitegraph'
import { findFile } from './files.ts'
import { type Directive, readHeader } from './header.ts'
import { parseMarkup } from './parse.ts'
import type { FramePiece } from './pieces.ts'
import { isMapping, keyOf, lookUp, MOST_NAMES_SHOWN, namesNear } from './values.ts'

export interface Frame {
  file: string
  doctype: string
  pieces: FramePiece[]
  /** The last one loaded comes first. */
  panes: unknown[]
  imports: Map<string, Frame>
  layout?: { frame: Frame; directive: Directive }
  dest?: Directive
  /** From its specific. */
  title?: string
}

/** A frame, its layout, and so on outwards. */
export function chainOf(frame: Frame): Frame[] {
  return [frame, ...(frame.layout ? chainOf(frame.layout.frame) : [])]
}

/** A frame with all that it loads. `open` holds the frames that led to it. */
export function loadFrame(
  ctx: FileContext,
  file: string,
  open: string[] = [],
  loaded = new Map<string, Frame>(),
): Frame {
  const text = ctx.read(file)
  const { directives, doctype, comments, end, faults } = readHeader(text, file)
  if (faults[0]) throw faults[0]
  const pieces = [comments, ...parseMarkup(text, end, file)]
  const frame: Frame = { file, doctype, pieces, panes: [], imports: new Map() }
  const trail = [...open, file]

  for (const directive of directives) {
    const { kind, target, name, line } = directive
    const fail = (message: string, hint: string): never => {
      throw new Problem(message, { file, line, hint })
    }
    const find = (): string =>
      findFile(ctx, directive) ??
      fail(`there is no file "${target}" in the site`, 'Name it from this frame, or from the top.')
    const other = (): Frame => {
      const found = find()
      if (!trail.includes(found)) return loaded.get(found) ?? loadFrame(ctx, found, trail, loaded)
      const round = [...trail.slice(trail.indexOf(found)), found].join(' → ')
      return fail(`frames load each other in a cycle: ${round}`, 'Remove one of these directives.')
    }
    if (
      kind === 'import'
        ? frame.imports.has(name)
        : (kind === 'layout' || kind === 'dest') && frame[kind]
    )
      fail(`it has a second ${kind}${name && ` named "${name}"`}`, 'Keep one of the two.')

    if (kind === 'dest') frame.dest = directive
    else if (kind === 'panes') frame.panes.unshift(ctx.readData(find()))
    else if (kind === 'specific') addSpecific(frame, ctx.readData(find()), directive)
    else if (kind === 'layout') frame.layout = { frame: other(), directive }
    else frame.imports.set(name, other())
  }
  loaded.set(file, frame)
  return frame
}

function addSpecific(frame: Frame, data: unknown, { target, name, file, line }: Directive): void {
  const entry = lookUp([data], name)
  if (![entry].flat().some(isMapping)) {
    const hint = `Give that key a title and a meta. The file has ${namesNear([data], name).slice(0, MOST_NAMES_SHOWN).join(', ') || 'no keys'}.`
    throw new Problem(`"${target}" has no mapping under "${name}"`, { file, line, hint })
  }
  const TITLE = keyOf(entry, 'title')
  frame.panes.unshift({ FRAME: { TITLE, METAS: keyOf(entry, 'meta') } })
  if (typeof TITLE === 'string' || typeof TITLE === 'number') frame.title = String(TITLE)
}
