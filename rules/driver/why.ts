import { isCacheFault } from '../../engine/for-builds.ts'
import { type Cause, Inspector, type OutputRecord } from '../../engine/index.ts'
import { moduleStep } from '../modules/steps.ts'
import { dependenciesOf } from './dependencies.ts'
import { describe } from './describe.ts'
import { stepOf } from './engine-rules.ts'
import { UnknownTarget } from './errors.ts'
import type { BuildExplanation, Event, Explanation } from './explanation.ts'
import { foldersOf, type WhyOptions } from './options.ts'
import { reasonsFor } from './reasons.ts'
import { lastBuildOf } from './root-causes.ts'
import { findTarget } from './target.ts'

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

export function whyLastBuild(options: WhyOptions = {}): BuildExplanation {
  return inspect(options, lastBuildOf)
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
  const isCode = changes.some(
    ({ key }) => stepOf(key) === moduleStep || /^(@code:|@input:(code|shipped):)/.test(key),
  )
  return reason === 'changed' && isCode ? 'code' : reason
}
