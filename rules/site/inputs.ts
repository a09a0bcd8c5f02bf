import { nameFrom } from '../../engine/on-disk.ts'
import { findPackage } from '../code/packages.ts'
import { identifyProgram } from '../code/programs.ts'
import { type Manifest, PACKAGE_ROOT } from '../package.ts'
import { own } from '../text/values.ts'
import { UsageError } from './errors.ts'
import type { BuildOptions } from './options.ts'

/** The fingerprint of a step's code, with the versions of its external packages as installed here. */
export function codeOf({ code, external }: Manifest, step: string): Record<string, string> | null {
  const print = own(code, step)
  const used = print ? external.filter((name) => name in print) : []
  if (used.length === 0) return print ?? null
  const versions = used.map((name) => [
    name,
    findPackage(PACKAGE_ROOT, name)?.version ?? 'not installed',
  ])
  return { ...print, ...Object.fromEntries(versions) }
}

/** All that steps can learn of the call and of this machine, through `ctx.input`. */
export function inputsOf(
  root: string,
  options: BuildOptions,
  manifest: Manifest,
  excluded: string[],
): (name: string) => unknown {
  const { config, drafts, url, settings } = options
  const fixed: Record<string, unknown> = {
    config: config && nameFrom(root, config),
    drafts: drafts === true,
    settings: { ...settings, ...(url !== undefined && { url }) },
    excluded: excluded
      .map((folder) => nameFrom(root, folder))
      .filter((folder) => !folder.startsWith('.')),
    icu: `${process.versions.icu} ${process.versions.tz}`,
  }
  return (name) => {
    const [, kind, arg = ''] = /^(\w+):(.*)$/s.exec(name) ?? []
    if (kind === 'shipped') return own(manifest.files, arg)
    if (kind === 'code') return codeOf(manifest, arg)
    return kind === 'program' ? identifyProgram(arg) : own(fixed, name)
  }
}

export function clockOf({ env = process.env }: BuildOptions, moment?: number): () => number {
  const epoch = env.SOURCE_DATE_EPOCH?.trim()
  if (!epoch) return () => moment ?? Date.now()
  if (/^\d{1,12}$/.test(epoch)) return () => Number(epoch) * 1000
  throw new UsageError(`SOURCE_DATE_EPOCH must be a number of seconds, not "${epoch}"`)
}
