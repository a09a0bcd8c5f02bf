import type { Diagnostic } from '../engine/for-rules.ts'
import type { Report } from '../rules/driver/options.ts'
import { urlAt } from './addresses.ts'
import type { NewSite } from './new-site.ts'
import { isHiddenPath, type OldSite } from './old-site.ts'

interface Task {
  text: string
  /** How often it comes up. */
  count: number
  /** Of the new site, or of the old one for what was left behind. */
  files: string[]
}

export interface ImportReport {
  generator: string
  pages: number
  addresses: { total: number; kept: number; lost: string[] }
  redirects: number
  /** The one with most files comes first. */
  todo: Task[]
  /** Those of a build of the new site. */
  errors: Diagnostic[]
}

/** Accounts for the old files that were left behind, and for what a trial build of the new site said. */
export function reportOf(
  old: OldSite,
  site: NewSite,
  trial: Report,
): Omit<ImportReport, 'generator' | 'redirects'> {
  for (const file of old.strayLinks)
    site.leave('This symlink leaves the site or leads nowhere, so it was not followed', file)
  for (const file of old.unused.filter((one) => !isHiddenPath(one))) {
    const [top, below] = file.split('/')
    site.leave(
      below ? `The files in ${top}/ were not carried over` : 'This file was not carried over',
      file,
    )
  }
  for (const { message, file = 'sitegraph.yaml' } of trial.warnings)
    site.leave(
      `The build warns: ${message.replace(/"[^"]*"/g, '"…"').replace(/ \(\d+ lines.*/, '')}`,
      file,
    )

  const made = new Set(trial.written)
  const addresses = new Set([
    ...site.pages.flatMap(({ address }) => address ?? []),
    ...site.otherAddresses,
  ])
  const lost = [...addresses].filter((one) => !made.has(one.normalize())).sort()
  const todo = [...site.todo].map(([text, files]) => ({
    text,
    count: files.length,
    files: [...new Set(files)].sort(),
  }))
  return {
    pages: site.pages.length,
    addresses: { total: addresses.size, kept: addresses.size - lost.length, lost: lost.map(urlAt) },
    todo: todo.sort((a, b) => b.files.length - a.files.length || b.count - a.count),
    errors: trial.errors,
  }
}
