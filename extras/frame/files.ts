import path from 'node:path'
import { type FileContext, Problem } from 'sitegraph'
import { type Directive, readHeader } from './header.ts'

/** With a closing slash, or '' in a folder that is all content. */
export function contentFolder(ctx: FileContext): string {
  return ctx.exists('content') ? 'content/' : ''
}

/** A path as a glob that matches it alone. */
export function literal(file: string): string {
  return file.replace(/[\\*?[\]{}()!+@|]/g, '\\$&')
}

/** Where a name may lead in the site: beside its frame, at the top of the content, or of the site. */
function candidates(ctx: FileContext, name: string, frame: string): string[] {
  const folders = [
    ...(name.startsWith('/') ? [] : [path.posix.dirname(frame)]),
    contentFolder(ctx),
    '',
  ]
  return folders
    .map((folder) => path.posix.join('.', folder, name))
    .filter((candidate) => !/^\.\.(\/|$)/.test(candidate))
}

/** The file that a directive names. */
export function findFile(ctx: FileContext, { target, file }: Directive): string | undefined {
  return candidates(ctx, target, file).find((one) => /\.\w+$/.test(one) && ctx.exists(one))
}

/** A page that read what a build writes would differ from one build to the next. */
function isGenerated(ctx: FileContext, file: string): boolean {
  const output = path.posix.join(ctx.site.output, '/')
  return file.startsWith(output) || /(^|\/)\.(sitegraph|git)\//.test(file)
}

/** The text of the file that a `%read` names. */
export function readInSite(
  ctx: FileContext,
  name: string,
  place: { file: string; line: number },
): string {
  const fail = (message: string, hint: string): never => {
    throw new Problem(message, { ...place, hint })
  }
  const relative = 'Name it from this frame, like %read(parts/a.txt).'
  if (/^$|^\/|^[a-z]:|[\\\0]/i.test(name)) fail(`"${name}" is not a path inside the site`, relative)
  const all = candidates(ctx, name, place.file)
  const sources = all.filter((one) => !isGenerated(ctx, one))
  const file =
    sources.find((one) => ctx.exists(one)) ??
    (sources.length < all.length
      ? fail(`"${name}" is in the output, the cache or .git`, 'Name a source file instead.')
      : fail(`there is no file "${name}" in the site`, relative))
  // `read` follows any symlink. A glob with a wildcard follows only those that the site allows.
  if (ctx.glob(`${literal(file)}*`).includes(file)) return ctx.read(file)
  return fail(
    `"${name}" is not one of the site's files`,
    'Name a file that is no backup. If a symlink takes it out of the site, set outsideSymlinks: true.',
  )
}

/** The panes, specifics, layouts and imports of all frames. A fault in a frame is left for its build to report. */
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
      if (directive.kind === 'panes' || directive.kind === 'specific') parts.add(file)
      else frames.add(file)
    }
  }

  // Frames that only load each other stay pages, so that their cycle is reported.
  const used = new Set([...uses.values()].flat())
  const reached = new Set([...uses].flatMap(([frame, files]) => (used.has(frame) ? [] : files)))
  for (const file of reached) for (const next of uses.get(file) ?? []) reached.add(next)
  return [...new Set([...parts, ...reached])].sort()
}
