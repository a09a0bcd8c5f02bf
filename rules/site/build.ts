import { UsageError } from './errors.ts'
import type { BuildOptions, Report } from './options.ts'
import { type Request, type Result, Site } from './site.ts'

export async function build(options: BuildOptions = {}): Promise<Report> {
  return (await buildOnce(options)).report
}

export async function buildOnce(
  options: BuildOptions,
  onPublish?: Request['onPublish'],
): Promise<Result> {
  const { clean, dryRun, verify, jobs = 1 } = options
  if (verify && dryRun) throw new UsageError('a dry run leaves nothing to verify')
  if (!Number.isInteger(jobs) || jobs < 1)
    throw new UsageError('jobs must be a whole number from 1 up')
  if (verify) return (await import('./verify.ts')).buildAndVerify(options)
  const site = new Site(options)
  try {
    return await site.build({ clean, dryRun, onPublish })
  } finally {
    site.close()
  }
}
