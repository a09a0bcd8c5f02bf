import type { Diagnostic } from '../../engine/diagnostic.ts'
import { UNREAD } from '../text/unread.ts'
import { groupBy } from '../text/values.ts'

/** Keeps the first of the warnings about each kind of unread syntax, and counts the others in it. */
export function tallied(warnings: Diagnostic[]): Diagnostic[] {
  const alike = groupBy(
    warnings.filter(({ kind }) => kind === UNREAD),
    ({ message }) => message,
  )
  return warnings.flatMap((warning) => {
    const all = warning.kind === UNREAD ? alike.get(warning.message) : undefined
    if (!all || all.length === 1) return warning
    if (warning !== all[0]) return []
    const files = new Set(all.map(({ file }) => file)).size
    const count = `${all.length} lines${files > 1 ? ` of ${files} files` : ''}`
    return { ...warning, message: `${warning.message} (${count}, and this is the first)` }
  })
}
