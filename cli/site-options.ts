import path from 'node:path'
import { type BuildOptions, UsageError } from '../rules/surface/common.ts'
import type { Invocation } from './arguments.ts'
import { printNotice } from './diagnostics.ts'

/** What the flags say of the site. `dir` is the command's DIR argument, if it has one. */
export function siteOptions({ site = '.', flags }: Invocation, dir = '.'): BuildOptions {
  const text = (name: string): string | undefined =>
    flags[name] === undefined ? undefined : String(flags[name])
  const images = {
    format: text('image-format'),
    maxSize: text('image-max-size'),
    widths: text('image-widths')?.split(/\s*,\s*/),
  }
  const hasImages = Object.values(images).some((value) => value !== undefined)
  return {
    dir: path.isAbsolute(dir) ? dir : path.join(site, dir),
    out: text('out'),
    cache: text('cache'),
    config: text('config'),
    url: text('url'),
    drafts: flags.drafts === true,
    offline: flags.offline === true,
    jobs: wholeNumber('jobs', text('jobs'), 1),
    settings: {
      paginate: wholeNumber('paginate-by', text('paginate-by'), 0),
      images: hasImages ? images : undefined,
    },
    onNotice: printNotice,
  }
}

export function wholeNumber(
  flag: string,
  value: string | undefined,
  least: number,
): number | undefined {
  if (value === undefined) return undefined
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value)
  throw new UsageError(`--${flag} must be a whole number from ${least} up, not "${value}"`)
}
