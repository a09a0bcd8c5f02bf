import { imageOutput } from '../assets/images.ts'
import { outputOf } from '../assets/target.ts'
import { typeOf } from '../file-types.ts'
import { isFromRoot, withBase } from '../html/relative.ts'
import { fileOfPage } from '../pages/ids.ts'
import { numberingOf } from '../pages/numbering.ts'
import type { Pages } from '../pages/object.ts'
import { decodePath, folderOf, splitPrefix } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Copy } from '../sources/rule.ts'
import { mayFollow } from '../sources/symlinks.ts'
import { isHidden, joinPath } from '../sources/walk.ts'
import type { Ctx } from '../step.ts'
import type { Located, Page } from './api.ts'

/** Goes back from a published URL, with or without the base path, to what it was made from. */
export function locate(pages: Pages, url: string): Located | undefined {
  if (!isFromRoot(url)) return undefined
  const { ctx } = pages
  const base = setting(ctx, 'base')
  const path = decodePath(
    withBase(url, base)
      .slice(base.length)
      .replace(/[?#].*/s, ''),
  )
  const output = path.replace(/(^|\/)$/, '$1index.html')
  const id = ctx.field<string>('routes', '', ['outputs', output, 'id'])
  if (id !== undefined) return { page: pages.get(id) as Page, file: fileOfPage(id) }
  const file = copied(ctx, output) ?? asset(ctx, output) ?? unpublished(ctx, output)
  return file === undefined ? undefined : { file }
}

/** A path without what a new format or a hash can change: all from the first dot of its name. */
export function lastingName(path: string): string {
  return path.replace(/\.[^/]*$/, '')
}

function copied(ctx: Ctx, output: string): string | undefined {
  const candidates = ctx.field<Copy[]>('originals', '', [lastingName(output)]) ?? []
  return candidates.find((copy) => publishedAt(ctx, copy) === output)?.[0]
}

function publishedAt(ctx: Ctx, [source, output, type]: Copy): string {
  return type === 'image' ? imageOutput(ctx, source, output) : output
}

function asset(ctx: Ctx, output: string): string | undefined {
  if (!output.startsWith('assets/')) return undefined
  const stem = lastingName(output)
  return Object.values(ctx.field('asset-files', '', 'names')).find(
    (target) => lastingName(target.output) === stem && outputOf(ctx, target) === output,
  )?.file
}

/** A file under `_x/` is in no list, so it is looked for a folder at a time. */
function unpublished(ctx: Ctx, output: string): string | undefined {
  const parts = output.split('/')
  if (!parts.some((part) => part.startsWith('_')) || parts.some(isHidden)) return undefined
  const isOrder = numberingOf(ctx)
  const namesIn = (folder: string): string[] => Object.keys(ctx.list(folder) ?? {})
  const content = ctx.field('layout', '', 'content')
  let folder = content
  for (const part of parts.slice(0, -1)) {
    const above = folder.slice(content.length).replace(/^\//, '')
    const name = namesIn(folder).find(
      (one) => splitPrefix(joinPath(above, one), isOrder).name === part,
    )
    if (name === undefined) return undefined
    folder = joinPath(folder, name)
  }
  const candidates = namesIn(folder).map((name): Copy => {
    const type = typeOf('content', name) === 'image' ? 'image' : undefined
    return [joinPath(folder, name), joinPath(folderOf(output), name.normalize()), type]
  })
  return candidates
    .filter(([, plain]) => lastingName(plain) === lastingName(output))
    .filter(([file]) => ctx.kindOf(file) === 'file' && mayFollow(ctx, file))
    .find((copy) => publishedAt(ctx, copy) === output)?.[0]
}
