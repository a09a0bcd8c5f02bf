import { Builder } from '../builder.ts'
import { UsageError } from '../errors.ts'
import type { BuildOptions, Watching, WatchOptions } from '../options.ts'
import { type Audience, Pieces } from './pieces.ts'
import { type Hooks, Watcher } from './watcher.ts'

export async function watch(options: WatchOptions = {}): Promise<Watching> {
  const watcher = openWatcher(options, ({ report }) => options.onBuild?.(report))
  await watcher.start(options.clean)
  return { close: () => watcher.close() }
}

/** A watcher that has yet to start. `excluded` are folders that hold no sources. */
export function openWatcher(
  options: BuildOptions,
  onResult: Hooks['onResult'],
  { excluded, audience }: { excluded?: string[]; audience?: Audience } = {},
): Watcher {
  if (options.dryRun || options.verify) {
    throw new UsageError(`a ${options.dryRun ? 'dry run' : 'verifying build'} cannot be watched`)
  }
  if (options.only) throw new UsageError('--only cannot go with --watch')
  const builder = new Builder(options, { excluded, isWatched: true })
  const pieces = audience && new Pieces(builder, audience)
  return new Watcher(builder, { onResult, onNotice: options.onNotice }, pieces)
}
