import path from 'node:path'
import type { FileContext } from 'sitegraph'
import { type Directive, readHeader } from './header.ts'

/** With a closing slash, or '' in a folder that is all content. */
export function contentFolder(ctx: FileContext): string {
  return ctx.exists('content') ? 'content/' : ''
}

/** The file that a directive names: beside its frame, at the top of the content, or of the site. */
export function findFile(ctx: FileContext, { target, file }: Directive): string | undefined {
  const folders = [
    ...(target.startsWith('/') ? [] : [path.posix.dirname(file)]),
    contentFolder(ctx),
    '',
  ]
  return folders
    .map((folder) => path.posix.join('.', folder, target))
    .find((candidate) => /^(?!\.\.\/).*\.\w+$/.test(candidate) && ctx.exists(candidate))
}

/** The panes, layouts and imports of all frames. A fault in a frame is left for its build to report. */
export function partsOf(ctx: FileContext): string[] {
  const frames = new Set(ctx.glob(`${contentFolder(ctx)}**/*.frame`))
  const uses = new Map<string, string[]>()
  const parts = new Set<string>()
  // The loop also visits the frames that it adds.
  for (const frame of frames) {
    const text = ctx.read(frame)
    if (/(?<!\\)\$\{\s*FRAME::BODY\s*\}/i.test(text)) parts.add(frame)
    uses.set(frame, [])
    for (const directive of readHeader(text, frame).directives) {
      const file = directive.kind === 'dest' ? undefined : findFile(ctx, directive)
      if (file === undefined) continue
      uses.get(frame)?.push(file)
      if (directive.kind === 'panes') parts.add(file)
      else frames.add(file)
    }
  }

  // Frames that only load each other stay pages, so that their cycle is reported.
  const used = new Set([...uses.values()].flat())
  const reached = new Set([...uses].flatMap(([frame, files]) => (used.has(frame) ? [] : files)))
  for (const file of reached) for (const next of uses.get(file) ?? []) reached.add(next)
  return [...new Set([...parts, ...reached])].sort()
}
