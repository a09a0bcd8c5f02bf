import picomatch from 'picomatch'
import { isHidden, isUnpublished, walk } from '../sources/walk.ts'
import type { Ctx } from '../step.ts'
import { toList } from '../text/values.ts'

/** Whether a file, by any of its names, matches. */
export type Matcher = (...names: string[]) => boolean

const compiled = new Map<string, (name: string) => boolean>()

/** A glob that starts with `!` takes away from what the others match. */
export function matcher(globs: string | string[]): Matcher {
  const all = toList(globs)
  const wanted = all.filter((glob) => !glob.startsWith('!')).map(test)
  const unwanted = all.filter((glob) => glob.startsWith('!')).map((glob) => test(glob.slice(1)))
  return (...names) =>
    (wanted.length === 0 || wanted.some((isMatch) => names.some(isMatch))) &&
    !unwanted.some((isMatch) => names.some(isMatch))
}

/** The files that match, in order. Hidden ones, and with `isForPublishing` `_x` too, must be named. */
export function findFiles(ctx: Ctx, globs: string | string[], isForPublishing = false): string[] {
  const found = new Set<string>()
  for (const glob of toList(globs).filter((one) => !one.startsWith('!'))) {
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

function test(glob: string): (name: string) => boolean {
  let isMatch = compiled.get(glob)
  if (!isMatch) {
    const pattern = picomatch(glob.normalize() || '.', { dot: true })
    isMatch = (name) => pattern(name.normalize())
    compiled.set(glob, isMatch)
  }
  return isMatch
}
