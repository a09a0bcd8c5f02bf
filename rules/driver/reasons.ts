import type { Change } from '../../engine/index.ts'
import { splitKey } from '../../engine/rule.ts'
import { stepOf } from '../graph/keys.ts'
import { fileOfPage } from '../paths/page-ids.ts'
import * as steps from '../steps.ts'
import { describe } from './describe.ts'
import type { Reason } from './explanation.ts'
import { currentKey } from './former-keys.ts'

export function reasonsFor(changes: Change[]): Reason[] {
  const telling = changes.filter(
    ({ key }, at) => at === changes.length - 1 || !stepOf(currentKey(key))?.bookkeeping,
  )
  return telling.map(reasonFor).filter(({ text }, at, all) => text !== all[at - 1]?.text)
}

function reasonFor(change: Change): Reason {
  const { key, field = [], failure } = change
  const [kind, arg] = splitKey(key)
  const subject = describe(key)
  if (failure) return { text: `${subject} ${failure === 'began' ? 'broke' : 'was mended'}` }
  if (kind.startsWith('@')) return leafReason(kind, arg, change)

  const step = stepOf(key)
  const name = (step === steps.meta ? field.slice(1) : field).join('.')
  if (!step?.namesFields || name === '') {
    const isLegible = step === steps.feedItem && name === 'title'
    return { text: `${subject} changed${isLegible ? shift(change) : gained(change)}` }
  }
  const what =
    step === steps.settings
      ? `the setting ${name}`
      : step === steps.meta
        ? `the ${name} of ${subject}`
        : `${name} in ${subject}`
  const file = step === steps.settings ? undefined : fileOfPage(arg)
  return {
    text: `${what} changed${shift(change)}`,
    file,
    field: name,
    before: parse(change.before),
    after: parse(change.after),
  }
}

function leafReason(kind: string, arg: string, change: Change): Reason {
  const { key, field = [], before, after } = change
  const event = (absent: string): string | undefined =>
    before === absent ? 'was created' : after === absent ? 'was deleted' : undefined
  if (kind === '@file') return { text: `${arg} ${event('null') ?? 'was edited'}`, file: arg }
  if (kind === '@kind' || kind === '@target')
    return { text: `${arg} ${event('null') ?? 'was replaced'}`, file: arg }
  if (kind === '@folder') {
    const file = [arg, ...field].filter(Boolean).join('/') + (field.length > 0 ? '' : '/')
    return { text: `${file} ${event(field.length > 0 ? '' : 'null') ?? 'was replaced'}`, file }
  }
  if (kind === '@reached')
    return { text: `${describe(key)} ${after === 'true' ? 'came' : 'is in the future again'}` }
  if (kind === '@code' || arg.startsWith('code:')) {
    const [module] = field
    const versions = /\.ts$|^engine$/.test(String(module)) ? '' : shift(change)
    return { text: `${describe(key)} changed${module ? `: ${module}${versions}` : ''}` }
  }
  return {
    text: `${describe(key)} changed${arg === 'drafts' || arg === 'settings' ? shift(change) : ''}`,
  }
}

function shift({ before, after }: Change): string {
  if (before === undefined || after === undefined) return ''
  return `: ${before || 'nothing'} → ${after || 'nothing'}`
}

/** What a short list gained or lost. */
function gained({ before, after }: Change): string {
  const [older, newer] = [parse(before), parse(after)]
  if (!Array.isArray(older) || !Array.isArray(newer)) return ''
  const only = (a: unknown[], b: unknown[]): unknown[] =>
    a.filter((item) => typeof item === 'string' && !b.includes(item))
  const [added, lost] = [only(newer, older), only(older, newer)]
  return added.length > 0
    ? `: it gained ${added.join(', ')}`
    : lost.length > 0
      ? `: it lost ${lost.join(', ')}`
      : ''
}

function parse(json?: string): unknown {
  return json ? JSON.parse(json) : undefined
}
