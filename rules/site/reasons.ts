import type { Change } from '../../engine/index.ts'
import { splitKey } from '../../engine/rule.ts'
import { fileOfPage } from '../pages/ids.ts'
import type { Reason } from './explanation.ts'
import { describe } from './names.ts'

/** Steps that only pass on what the next link tells better. */
const BOOKKEEPING = new Set([
  'source',
  'entries',
  'catalog',
  'batch',
  'layout',
  'site-rules',
  'definitions',
  'calls',
  'made',
])

export function reasonsFor(changes: Change[]): Reason[] {
  const telling = changes.filter(
    ({ key }, at) => at === changes.length - 1 || !BOOKKEEPING.has(splitKey(key)[0]),
  )
  return telling.map(reasonFor).filter(({ text }, at, all) => text !== all[at - 1]?.text)
}

function reasonFor(change: Change): Reason {
  const { key, field = [], failure } = change
  const [step, arg] = splitKey(key)
  const subject = describe(key)
  if (failure) return { text: `${subject} ${failure === 'began' ? 'broke' : 'was mended'}` }
  if (step.startsWith('@')) return leafReason(step, arg, change)

  const isNamed = step === 'meta' || step === 'settings' || step === 'data'
  const name = (step === 'meta' ? field.slice(1) : field).join('.')
  if (!isNamed || name === '') {
    const isLegible = step === 'feed-item' && name === 'title'
    return { text: `${subject} changed${isLegible ? shift(change) : gained(change)}` }
  }
  const what =
    step === 'settings'
      ? `the setting ${name}`
      : step === 'meta'
        ? `the ${name} of ${subject}`
        : `${name} in ${subject}`
  const file = step === 'settings' ? undefined : fileOfPage(arg)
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
