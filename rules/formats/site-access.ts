import path from 'node:path'
import { realPath } from '../../engine/disk/index.ts'
import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { readText } from '../graph/read-text.ts'
import { joinPath } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { editionOfPath, nameInContent } from '../sources/editions.ts'
import { hasOwnTemplate } from '../sources/listed.ts'
import { fileNamesStep, siteFoldersStep } from '../sources/steps.ts'
import { isInRepository } from '../sources/symlinks.ts'
import type { Site } from './markdown/compose/site.ts'

export type Access = Omit<Site, 'file'>

/** What a Markdown text may ask of its site, with each answer tracked. */
export function accessThrough(ctx: Ctx): Access {
  return {
    get content() {
      return ctx.field(siteFoldersStep, 'content')
    },
    hasShortcode: (name) => hasOwnTemplate(ctx, `shortcodes/${name}`),
    fileNamed(name) {
      const find = (key: string): string | undefined =>
        ctx.field(fileNamesStep, key.normalize().toLowerCase())
      return (
        find(joinPath(editionOfPath(ctx, nameInContent(ctx, ctx.origin ?? '')), name)) ?? find(name)
      )
    },
    read(file) {
      const isInside = !path.isAbsolute(file) && isInRepository(ctx, path.posix.normalize(file))
      const target = isInside && ctx.fileFacts(file) ? ctx.targetOf(file) : undefined
      if (isInside && target === undefined) return undefined
      if (target !== undefined && (isInRepository(ctx, target) || setting(ctx, 'outsideSymlinks')))
        return readText(ctx, file, 'page')
      throw new Problem(`"${file}" is outside the site's repository`, {
        hint: 'Copy it into the site, so that the site builds on other machines too.',
      })
    },
    relative(from, to) {
      // A path that leaves the site may come back in, so the answer depends on where the site is.
      if (path.posix.normalize(to).startsWith('../')) ctx.rootHash()
      const root = realPath(ctx.root).split(path.sep).join('/')
      return path.posix.relative(path.posix.join('/', root, from), path.posix.join('/', root, to))
    },
  }
}

/** Stands in for the site on a worker thread, where nothing can be tracked. */
export function withoutAccess(onUse: () => never): Access {
  return {
    get content() {
      return onUse()
    },
    hasShortcode: onUse,
    fileNamed: onUse,
    read: onUse,
    relative: onUse,
  }
}
