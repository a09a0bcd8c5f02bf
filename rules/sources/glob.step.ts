import picomatch from 'picomatch'
import type { Ctx } from '../graph/context.ts'
import { matcher } from '../paths/globs.ts'
import { isHidden, isUnpublished, walk } from './walk.ts'

/** The files that match some globs. It is a node of its own, so that other new files do not rerun its reader. */
export function run(
  ctx: Ctx,
  [globs, isForPublishing]: [globs: string[], isForPublishing: boolean],
): string[] {
  const found = new Set<string>()
  for (const glob of globs.filter((one) => !one.startsWith('!'))) {
    const { base, glob: rest, isGlob } = picomatch.scan(glob, { unescape: true })
    const isNamed = (name: string): boolean =>
      `/${rest}`.includes(`/${name[0]}`) && /^[._]/.test(name)
    const isSkipped = (name: string): boolean =>
      (isForPublishing ? isUnpublished : isHidden)(name) &&
      (!isNamed(name) || name === '.git' || name === '.sitegraph')
    const files = isGlob ? walk(ctx, base, isSkipped) : ctx.kindOf(base) === 'file' ? [base] : []
    for (const file of files) found.add(file)
  }
  const isMatch = matcher(globs)
  return [...found].filter((file) => isMatch(file)).sort()
}
