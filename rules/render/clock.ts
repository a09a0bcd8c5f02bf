import type { TimeUnit } from '../../engine/leaves.ts'
import type { Ctx } from '../graph/context.ts'

const UNITS: Record<string, TimeUnit> = {
  getUTCFullYear: 'year',
  getUTCMonth: 'month',
  getUTCDate: 'day',
  getUTCDay: 'day',
  getUTCHours: 'hour',
  getUTCMinutes: 'minute',
}

/**
 * Now, as a date that records only as much of the time as is asked of it. It is a proxy and no
 * subclass, because `new Date(subclass)` would read the time behind our back.
 */
export function trackedNow(ctx: Ctx): Date {
  let exact: Date | undefined
  return new Proxy(new Date(0), {
    get(target, name) {
      const inUtc = typeof name === 'string' ? name.replace(/^([gs]et)(?!UTC|Time)/, '$1UTC') : name
      const member = Reflect.get(target, inUtc)
      if (typeof member !== 'function' || name === 'constructor') return member
      return (...args: unknown[]) => {
        const unit =
          typeof inUtc === 'string' && Object.hasOwn(UNITS, inUtc) ? UNITS[inUtc] : undefined
        if (!unit) exact ??= new Date(ctx.now('second'))
        return member.apply(exact ?? new Date(ctx.now(unit ?? 'second')), args)
      }
    },
  })
}
