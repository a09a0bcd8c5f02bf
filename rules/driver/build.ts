import { Builder, type Request, type Result } from './builder.ts'
import { UsageError } from './errors.ts'
import type { BuildOptions, Report } from './options.ts'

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
  const builder = new Builder(options)
  try {
    return await builder.build({ clean, dryRun, onPublish })
  } finally {
    builder.close()
  }
}
