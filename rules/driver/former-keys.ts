import { keyOf, splitKey } from '../../engine/for-rules.ts'
import { htmlStep } from '../formats/steps.ts'
import { nodeKey } from '../graph/keys.ts'
import type { Step } from '../graph/step.ts'
import { listStep } from '../render/steps.ts'
import { rootStep } from '../root/steps.ts'
import {
  dueRunsStep,
  generatedStep,
  publishModuleStep,
  publishRulesStep,
  publishRunStep,
  runRuleStep,
  shownTextStep,
} from '../site-rules/steps.ts'
import { siteFoldersStep } from '../sources/steps.ts'
import { own } from '../text/values.ts'
import { wordsStep } from '../words/steps.ts'

/** The names that steps had in a released version. The history in an old cache still uses them. */
const RENAMED: Record<string, Step> = {
  site: rootStep,
  layout: siteFoldersStep,
  markup: htmlStep,
  call: runRuleStep,
  calls: dueRunsStep,
  made: generatedStep,
  'site-code': publishRulesStep,
  'publish-calls': publishModuleStep,
  'publish-call': publishRunStep,
  'theme-words': wordsStep,
  'theme-text': shownTextStep,
}

/** The steps that the default theme had before it was a package, in words. */
export const FORMER_THEME: Record<string, string> = {
  theme: "the theme's script",
  'theme-stylesheet': "the theme's stylesheet",
  'theme-frame': "the theme's header and footer",
}

/** A node's key as this version would write it. */
export function currentKey(key: string): string {
  const [, number, id] = /^list:(\d+)\/(.*)/s.exec(key) ?? []
  if (id !== undefined) return nodeKey(listStep, [id, Number(number)])
  const [name, packed] = splitKey(key)
  return keyOf(own(RENAMED, name)?.name ?? name, packed)
}
