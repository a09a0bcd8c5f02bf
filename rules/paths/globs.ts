import picomatch from 'picomatch'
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

function test(glob: string): (name: string) => boolean {
  let isMatch = compiled.get(glob)
  if (!isMatch) {
    const pattern = picomatch(glob.normalize() || '.', { dot: true })
    isMatch = (name) => pattern(name.normalize())
    compiled.set(glob, isMatch)
  }
  return isMatch
}
