import { isFromRoot, withBase } from '../html/relative.ts'
import { fileOfPage } from '../pages/ids.ts'
import type { Pages } from '../pages/object.ts'
import { copyPath, decodePath } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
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
  const file =
    ctx.field<string>('originals', '', [output]) ?? asset(ctx, output) ?? unpublished(ctx, output)
  return file === undefined ? undefined : { file }
}

function asset(ctx: Ctx, output: string): string | undefined {
  const name = /^assets\/(.+)/s.exec(output)?.[1]
  return name !== undefined && ctx.field('asset-files', '', [name]) ? output : undefined
}

/** A file under `_x/` is in no list, so it is looked for a folder at a time. */
function unpublished(ctx: Ctx, output: string): string | undefined {
  const parts = output.split('/')
  if (!parts.some((part) => part.startsWith('_')) || parts.some(isHidden)) return undefined
  const orderPrefix = setting(ctx, 'orderPrefix')
  let file = ctx.field('layout', '', 'content')
  for (const [at, part] of parts.entries()) {
    const rest = at < parts.length - 1 ? '/' : ''
    const names = Object.keys(ctx.list(file) ?? {})
    const name = names.find((one) => copyPath(one + rest, orderPrefix) === part + rest)
    if (name === undefined) return undefined
    file = joinPath(file, name)
  }
  return ctx.fileFacts(file) && mayFollow(ctx, file) ? file : undefined
}
