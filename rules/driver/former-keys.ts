import { keyOf, splitKey } from '../../engine/rule.ts'
import { nodeKey } from '../graph/keys.ts'
import type { Step } from '../graph/step.ts'
import * as steps from '../steps.ts'
import { own } from '../text/values.ts'

/** The names that steps had in a released version. The history in an old cache still uses them. */
const RENAMED: Record<string, Step> = {
  site: steps.root,
  layout: steps.siteFolders,
  markup: steps.html,
  call: steps.runRule,
  calls: steps.dueRuns,
  made: steps.generated,
  'site-code': steps.publishRules,
  'publish-calls': steps.publishModule,
  'publish-call': steps.publishRun,
}

/** A node's key as this version would write it. */
export function currentKey(key: string): string {
  const [, number, id] = /^list:(\d+)\/(.*)/s.exec(key) ?? []
  if (id !== undefined) return nodeKey(steps.list, [id, Number(number)])
  const [name, packed] = splitKey(key)
  return keyOf(own(RENAMED, name)?.name ?? name, packed)
}
