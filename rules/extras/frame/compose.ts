import { type FileContext, html, Problem } from 'sitegraph'
import type { Directive } from './header.ts'
import { type Frame, loadFrame } from './load.ts'
import type { Piece, Use } from './parse.ts'
import { isMapping, itemScopes, lookUp, namesNear } from './values.ts'

export interface Composed {
  html: string
  hasLayout: boolean
  dest?: Directive
}

interface Setting {
  frame: Frame
  scopes: unknown[]
  /** In a layout and its imports: what it wraps. */
  body?: () => string
}

const LARGEST_MB = 16
const MOST_NAMES_SHOWN = 12

/** A page's frame as HTML, inside its layouts. */
export function compose(ctx: FileContext, file: string): Composed {
  const page = loadFrame(ctx, file)
  const chain = chainOf(page)
  const doctype = chain.findLast((frame) => frame.doctype)?.doctype ?? ''
  return {
    html: `${doctype}${inLayouts(page, [])}\n`,
    hasLayout: chain.length > 1,
    dest: chain.find((frame) => frame.dest)?.dest,
  }
}

function chainOf(frame: Frame): Frame[] {
  return [frame, ...(frame.layout ? chainOf(frame.layout.frame) : [])]
}

/** A frame and its layouts share their panes, and the frame's own come first. */
function inLayouts(first: Frame, around: unknown[], body?: () => string): string {
  const scopes = [...around, ...chainOf(first).flatMap(({ panes }) => panes)]
  let markup = print(first.pieces, { frame: first, scopes, body })
  for (let layout = first.layout; layout; layout = layout.frame.layout) {
    const [{ frame, directive }, inner] = [layout, markup]
    let isShown = false
    const show = (): string => {
      isShown = true
      return inner
    }
    markup = print(frame.pieces, { frame, scopes, body: show })
    if (isShown) continue
    throw new Problem(`the layout ${frame.file} does not show the page`, {
      file: directive.file,
      line: directive.line,
      hint: `Write \${FRAME::BODY} in it, where the page belongs.`,
    })
  }
  return markup
}

function print(pieces: Piece[], setting: Setting): string {
  let markup = ''
  for (const piece of pieces) {
    if (typeof piece === 'string') markup += piece
    else if (!piece.body) markup += variable(piece, setting)
    else {
      for (const scopes of itemsOf(piece, setting))
        markup += print(piece.body, { ...setting, scopes: [...scopes, ...setting.scopes] })
    }
    if (markup.length <= LARGEST_MB << 20) continue
    throw new Problem(`this frame grows past the limit of ${LARGEST_MB} MB`, {
      file: setting.frame.file,
      hint: 'Split it into several pages.',
    })
  }
  return markup
}

function variable(use: Use, setting: Setting): string {
  const { frame, scopes, body } = setting
  if (body && /^FRAME::BODY$/i.test(use.name)) return body()
  const imported = frame.imports.get(use.name)
  if (imported) return inLayouts(imported, scopes, body)
  const value = valueFor(use, setting) ?? ''
  if (typeof value === 'object') {
    const hint = `Name a key in it, like ${use.name}::key, or repeat markup with %explode.`
    throw new Problem(`"${use.name}" holds several values`, { ...placeOf(use, frame), hint })
  }
  // CSS has no entities, and only a "<" could end its element.
  return use.isInStyle ? String(value).replaceAll('<', '\\3c ') : String(html`${String(value)}`)
}

function itemsOf(use: Use, setting: Setting): unknown[][] {
  const value = valueFor(use, setting) ?? []
  if (Array.isArray(value) || isMapping(value)) return itemScopes(value)
  throw new Problem(
    `%explode needs a list, and "${use.name}" is not one`,
    placeOf(use, setting.frame),
  )
}

function valueFor(use: Use, { frame, scopes }: Setting): unknown {
  const value = lookUp(scopes, use.name)
  if (value !== undefined) return value
  const known = [...namesNear(scopes, use.name), ...frame.imports.keys()].slice(0, MOST_NAMES_SHOWN)
  throw new Problem(`there is no variable "${use.name}"`, {
    ...placeOf(use, frame),
    hint:
      known.length > 0
        ? `There are ${known.join(', ')}.`
        : 'Load it with @load: rel-"panes" src-"x.yml"',
  })
}

function placeOf({ line }: Use, { file }: Frame): { file: string; line: number } {
  return { file, line }
}
