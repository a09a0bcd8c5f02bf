import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { type IsoDate, MONTHS } from '../text/dates.ts'

const STYLES = ['full', 'long', 'medium', 'short'] as const
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')
const TOKEN = /\[([^\]]*)\]|YYYY|yyyy|YY|M{1,4}|dddd|ddd|DD|dd|D|HH|H|hh|h|mm|ss|A|Z/g

/** Making one takes far longer than using it. */
const formatters = new Map<string, Intl.DateTimeFormat>()

/** A date as it was written, whatever the machine's zone: in a style of `language`, or by a pattern. */
export function formatDate(ctx: Ctx, iso: IsoDate, format: string, language: string): string {
  const [, day = '', time = '00:00:00', offset = 'Z'] =
    /^([\d-]+)(?:T([\d:]+)(.*))?$/.exec(iso) ?? []
  const date = new Date(`${day}T${time}Z`)
  if (format === 'iso') return iso
  const intl = (options: Intl.DateTimeFormatOptions): string => {
    // Node's own tables of names change from one release to the next.
    ctx.input('icu')
    const key = JSON.stringify([language, options])
    const formatter =
      formatters.get(key) ??
      new Intl.DateTimeFormat([language, 'en'], { ...options, timeZone: 'UTC' })
    formatters.set(key, formatter)
    return formatter.format(date)
  }
  const style = STYLES.find((name) => name === format)
  if (style && language !== 'en') return intl({ dateStyle: style })
  if (/%[a-z]/i.test(format)) {
    throw new Problem(`"${format}" is not a date format`, { hint: 'Write it like "D MMMM YYYY".' })
  }

  const isEnglish = /^en\b/i.test(language)
  const month = MONTHS[date.getUTCMonth()] ?? ''
  const weekday = DAYS[date.getUTCDay()] ?? ''
  const hour = date.getUTCHours()
  const tokens: Record<string, () => string | number> = {
    YYYY: () => day.slice(0, 4),
    YY: () => day.slice(2, 4),
    MMMM: () => (isEnglish ? month : intl({ month: 'long', calendar: 'gregory' })),
    MMM: () => (isEnglish ? month.slice(0, 3) : intl({ month: 'short', calendar: 'gregory' })),
    MM: () => day.slice(5, 7),
    M: () => date.getUTCMonth() + 1,
    dddd: () => (isEnglish ? weekday : intl({ weekday: 'long' })),
    ddd: () => (isEnglish ? weekday.slice(0, 3) : intl({ weekday: 'short' })),
    DD: () => day.slice(8),
    D: () => date.getUTCDate(),
    HH: () => time.slice(0, 2),
    H: () => hour,
    hh: () => String(hour % 12 || 12).padStart(2, '0'),
    h: () => hour % 12 || 12,
    mm: () => time.slice(3, 5),
    ss: () => time.slice(6, 8),
    A: () => (hour < 12 ? 'AM' : 'PM'),
    Z: () => offset,
  }
  const english = {
    full: 'dddd D MMMM YYYY',
    long: 'D MMMM YYYY',
    medium: 'D MMM YYYY',
    short: 'YYYY-MM-DD',
  }
  return (style ? english[style] : format).replace(
    TOKEN,
    (token, literal?: string) =>
      literal ?? String((tokens[token] ?? tokens[token.toUpperCase()])?.()),
  )
}
