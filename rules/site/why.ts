import type { Cause, OutputRecord } from '../../engine/index.ts'
import { Inspector, isCacheFault } from '../../engine/inspector.ts'
import { type Dependency, dependenciesOf } from './dependencies.ts'
import { UnknownTarget } from './errors.ts'
import { describe } from './names.ts'
import { type BuildOptions, foldersOf } from './options.ts'
import { type Reason, reasonsFor } from './reasons.ts'
import { findTarget } from './target.ts'

export interface WhyOptions extends Pick<BuildOptions, 'dir' | 'cache'> {
  /** Add the tree of the target's inputs. */
  deps?: boolean
}

/** Something that a build did to an output. */
export interface Event {
  /** `same`: its rule ran, and gave the bytes that were there. */
  event: 'written' | 'restored' | 'same' | 'removed'
  build: number
  /** An ISO time. */
  time: string
  byLastBuild: boolean
  /** `new`: it had never been made. `retry`: its last run could not be trusted. */
  cause?: 'first' | 'clean' | 'new' | 'changed' | 'code' | 'retry'
  chain: Reason[]
}

export interface OutputExplanation {
  kind: 'output'
  target: string
  madeBy?: string
  /** Its source is broken, and this is the last good version. */
  isBroken: boolean
  /** Newest first. The last is the last real cause. */
  events: Event[]
  deps?: Dependency
}

export interface SourceExplanation {
  kind: 'source'
  target: string
  /** The outputs that read it. */
  outputs: string[]
  /** Those that only read something gathered from it, such as the order of a list. */
  indirect: string[]
}

export type Explanation = OutputExplanation | SourceExplanation

export function why(given: string, options: WhyOptions = {}): Explanation {
  return inspect(options, (inspector, root) => {
    const { kind, path: target } = findTarget(inspector, root, given)
    if (kind === 'source') {
      const { direct, indirect } = inspector.dependents(`@file:${target}`)
      return { kind, target, outputs: direct, indirect }
    }
    const owner = inspector.owner(target)
    return {
      kind,
      target,
      madeBy: owner && describe(owner.key),
      isBroken: owner?.hasFailed ?? false,
      events: inspector.history(target).map((record) => eventOf(inspector, record)),
      deps: options.deps && owner ? dependenciesOf(inspector, owner.key) : undefined,
    }
  })
}

/** Opens a site's cache for reading, and closes it again. */
export function inspect<Value>(
  options: WhyOptions,
  use: (inspector: Inspector, root: string) => Value,
): Value {
  const { root, cache } = foldersOf(options)
  let inspector: Inspector | undefined
  try {
    inspector = Inspector.open(cache)
    if (!inspector?.lastBuild.build)
      throw new UnknownTarget('this site has not been built', 'Run sitegraph build first.')
    return use(inspector, root)
  } catch (error) {
    if (!isCacheFault(error)) throw error
    throw new UnknownTarget(
      `the cache cannot be read (${error.message})`,
      'Run sitegraph build to make a new one.',
    )
  } finally {
    inspector?.close()
  }
}

function eventOf({ lastBuild }: Inspector, { event, build, time, cause }: OutputRecord): Event {
  return {
    event,
    build,
    time: new Date(time).toISOString(),
    byLastBuild: build === lastBuild.build && !lastBuild.idle,
    cause: cause && kindOf(cause),
    chain: reasonsFor(cause?.changes ?? []),
  }
}

function kindOf({ reason, changes }: Cause): Event['cause'] {
  const isCode = changes.some(({ key }) => /^(@code:|module:|@input:(code|shipped):)/.test(key))
  return reason === 'changed' && isCode ? 'code' : reason
}
