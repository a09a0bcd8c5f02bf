import path from 'node:path'
import { Problem, type RuleContext, type RuleFile } from 'sitegraph'
import { contentFolder } from './files.ts'
import type { Directive } from './header.ts'

export interface Address {
  /** Only a `dest` sets it. */
  path?: string
  /** How many folders lie between the page and the top of the output. */
  depth: number
  /** Links are looked for from the source first, so theirs must also clear the source's folders. */
  linkDepth: number
}

export function addressOf(ctx: RuleContext, page: RuleFile, dest?: Directive): Address {
  const sourceFolders = page.path.slice(contentFolder(ctx).length).split('/').slice(0, -1)
  const folders = dest ? destFolders(ctx, dest) : sourceFolders
  const name = ctx.site.orderPrefix ? page.name.replace(/^\d{1,3}[_-](?=\D)/, '') : page.name
  const isNotFoundPage = name === '404' && (dest || folders.length === 0)
  const isPretty = ctx.site.urls === 'pretty' && name !== 'index' && !isNotFoundPage
  const depth = folders.length + Number(isPretty)
  return {
    // A path is read as a URL is, and a file's name is not one.
    path: dest && `${folders.join('/')}/${encodeURIComponent(name)}${isPretty ? '/' : '.html'}`,
    depth,
    linkDepth: Math.max(depth, sourceFolders.length),
  }
}

function destFolders(ctx: RuleContext, { target, file, line }: Directive): string[] {
  const place = { file, line, hint: 'Name it from the top of the output folder, with no "..".' }
  if (/^[a-z][a-z\d+.-]*:/i.test(target))
    throw new Problem(`"${target}" is not a folder inside the output folder`, place)
  const plain = target
    .trimStart()
    .replace(/\\|%2f|%5c/gi, '/')
    .replace(/%2e/gi, '.')
  const parts = path.posix.join('.', plain).split('/')
  const folders = parts.filter((part) => !/^\.{0,2}$/.test(part))
  if (parts[0] === '..') {
    const kept = folders.length > 0 ? `"${folders.join('/')}"` : 'its top'
    ctx.warn(`"${target}" climbs out of the output folder, so the page goes into ${kept}`, place)
  }
  return folders
}
