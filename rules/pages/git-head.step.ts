import path from 'node:path'
import { nameFrom } from '../../engine/on-disk.ts'
import type { Ctx } from '../graph/context.ts'
import { placeInSettings } from '../settings/read.ts'
import * as steps from '../steps.ts'

/** Where the repository of the pages stands. */
export interface Head {
  /** Where the pages' folder really is, from the site's root. */
  pages: string
  /** The commit's id, or `HEAD` where only git can read the refs. */
  commit: string
  /** What tells of a move in that case. */
  tables?: string
  /** The commits at which a shallow clone ends. */
  cutOff: string[]
}

const HIGHEST_REPOSITORY = 20
const LONGEST_REF_CHAIN = 5

/** Reads the current commit from git's own files, so that a build with no new commit runs no git. */
export function run(ctx: Ctx): Head | null {
  const warn = (message: string, hint: string): null => {
    ctx.warn(message, { ...placeInSettings(ctx, 'updated:'), hint })
    return null
  }
  if (!ctx.input('program:git'))
    return warn(
      'git was not found, so no page is dated by its commit',
      'Install it, or put it on the PATH.',
    )
  const pages = ctx.targetOf(ctx.field(steps.siteFolders, 'content') || '.') ?? ''
  const top = topAbove(ctx, pages)
  if (top === undefined) {
    return warn(
      'the pages are in no git repository, so none is dated by its commit',
      'Build from a clone, or remove the setting.',
    )
  }
  const dotGit = path.posix.join(top, '.git')
  // In a worktree or a submodule, files say where the rest is.
  const own = named(ctx, top, /^gitdir: (.*)/.exec(textOf(ctx, dotGit) ?? '')?.[1]) ?? dotGit
  const common = named(ctx, own, textOf(ctx, `${own}/commondir`)) ?? own
  const cutOff = textOf(ctx, `${common}/shallow`)?.split('\n') ?? []
  if (cutOff.length > 0) {
    warn(
      'this is a shallow clone, so pages whose last commit is older are not dated by it',
      'Run git fetch --unshallow. For actions/checkout, set fetch-depth: 0.',
    )
  }
  const tables = [own, common]
    .flatMap((one) => textOf(ctx, `${one}/reftable/tables.list`) ?? [])
    .join()
  const commit = tables ? 'HEAD' : commitOf(ctx, own, common)
  if (!commit) return null
  return { pages, commit, tables: tables || undefined, cutOff }
}

function topAbove(ctx: Ctx, pages: string): string | undefined {
  const folders = Array.from({ length: HIGHEST_REPOSITORY }, (_, up) =>
    path.posix.join(pages, '../'.repeat(up), '.'),
  )
  return folders.find((folder) => ctx.kindOf(path.posix.join(folder, '.git')))
}

function commitOf(ctx: Ctx, own: string, common: string): string | undefined {
  let text = textOf(ctx, `${own}/HEAD`)
  for (let step = 0; text?.startsWith('ref: ') && step < LONGEST_REF_CHAIN; step++) {
    const ref = text.slice('ref: '.length)
    const packed = (): string | undefined =>
      textOf(ctx, `${common}/packed-refs`)
        ?.split('\n')
        .find((line) => line.endsWith(` ${ref}`))
    text = textOf(ctx, `${common}/${ref}`) ?? packed()
  }
  return /^[\da-f]{40,64}\b/.exec(text ?? '')?.[0]
}

function textOf(ctx: Ctx, file: string): string | undefined {
  return ctx.readBytes(file)?.toString().trim()
}

/** A path that one of git's files holds, from the site's root. */
function named(ctx: Ctx, folder: string, written?: string): string | undefined {
  if (!written) return undefined
  if (!path.isAbsolute(written)) return path.posix.join(folder, written).replace(/\/$/, '')
  ctx.rootHash()
  return nameFrom(ctx.root, written)
}
