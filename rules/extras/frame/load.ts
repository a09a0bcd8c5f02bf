import { type FileContext, Problem } from 'sitegraph'
import { findFile } from './files.ts'
import { type Directive, readHeader } from './header.ts'
import { type Piece, parseMarkup } from './parse.ts'

export interface Frame {
  file: string
  doctype: string
  pieces: Piece[]
  /** The last one loaded comes first. */
  panes: unknown[]
  imports: Map<string, Frame>
  layout?: { frame: Frame; directive: Directive }
  dest?: Directive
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
    if (kind === 'import' ? frame.imports.has(name) : kind !== 'panes' && frame[kind])
      fail(`it has a second ${kind}${name && ` named "${name}"`}`, 'Keep one of the two.')

    if (kind === 'dest') frame.dest = directive
    else if (kind === 'panes') frame.panes.unshift(ctx.readData(find()))
    else if (kind === 'layout') frame.layout = { frame: other(), directive }
    else frame.imports.set(name, other())
  }
  loaded.set(file, frame)
  return frame
}
