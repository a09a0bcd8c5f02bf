import { Problem } from '../../engine/for-rules.ts'

export const MONTHS: string[] =
  'January February March April May June July August September October November December'.split(' ')

/** `2024-01-05`, or `2024-01-05T23:30:00-05:00`: the day as it was written, on any machine. */
export type IsoDate = string

const CLOCK =
  /(?:(?:[T/_]|,?\s+(?:at\s+)?)(\d\d?)[:.](\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(?:(Z|UTC?|GMT)|(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?(?: [A-Z]{3,4})?)?)$/i
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i
/** As git and C print it: `Jan 5 18:30:22 2024 -0800`. */
const YEAR_AFTER_TIME = /^(.{5,20}?)( \d\d:\d\d:\d\d) (\d{4})(?= |$)/
/** A date that is surely valid, and written as `parseDate` would write it. */
const REGULAR =
  /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ)?$/
const MINUTE = 60_000

/** Reads a date as people write it. A time with no offset is in `timezone`. */
export function parseDate(written: string, timezone: string): IsoDate {
  if (REGULAR.test(written)) return written
  const text = written
    .normalize('NFKC')
    .trim()
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(YEAR_AFTER_TIME, (_, day, time, year) =>
      day.startsWith(year) ? day + time : `${day} ${year}${time}`,
    )
  const clock = CLOCK.exec(text)
  const [year, month, day] = parseDay(clock ? text.slice(0, clock.index) : text, written)
  if (month < 1 || month > 12) throw notADate(written, `there is no month ${month}`)
  const days = new Date(Date.UTC(year, month, 0)).getUTCDate()
  if (day < 1 || day > days)
    throw notADate(written, `${MONTHS[month - 1]} ${year} has ${days} days`)
  const date = isoDay(year, month, day)
  if (!clock) return date

  const [, hours, minutes = '', seconds = '00', half, utc, sign, offsetHours, offsetMinutes] = clock
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  const offset = Number(offsetHours) * 60 + Number(offsetMinutes ?? 0)
  if (hour > 23 || Number(minutes) > 59 || Number(seconds) > 59 || offset > 18 * 60) {
    throw notADate(written, 'there is no such time of day')
  }
  const local = `${date}T${pad(hour)}:${minutes}:${seconds}`
  if (sign) return local + formatOffset(sign === '-' ? -offset : offset)
  return local + formatOffset(utc ? 0 : offsetAt(Date.parse(`${local}Z`), timezone))
}

/** The moment, in milliseconds. A day starts at midnight in `timezone`. */
export function momentOf(date: IsoDate, timezone: string): number {
  const time = Date.parse(date)
  return date.includes('T') ? time : time - offsetAt(time, timezone) * MINUTE
}

function parseDay(text: string, written: string): [year: number, month: number, day: number] {
  const parts = text
    .replace(/(?<=\d)(st|nd|rd|th)\b( of)?/i, '')
    .split(/[\s,./年月日\u2010-\u2015-]+/)
  const [a = '', b = '', c = '', ...rest] = parts.filter(Boolean)
  const isYear = (part: string): boolean => /^\d{4}$/.test(part)
  const isSmall = (part: string): boolean => /^\d\d?$/.test(part)
  if (/^\d{8}$/.test(text)) return [+text.slice(0, 4), +text.slice(4, 6), +text.slice(6)]
  if (rest.length === 0) {
    if (isYear(a) && isSmall(c) && (isSmall(b) || monthOf(b))) return [+a, monthOf(b) || +b, +c]
    if (isYear(c) && monthOf(a) && isSmall(b)) return [+c, monthOf(a), +b]
    if (isYear(c) && monthOf(b) && isSmall(a)) return [+c, monthOf(b), +a]
    if (isYear(c) && isSmall(a) && isSmall(b)) return dayAndMonth(+a, +b, +c, written)
  }
  throw notADate(written)
}

function dayAndMonth(
  a: number,
  b: number,
  year: number,
  written: string,
): [number, number, number] {
  if (a > 12 || a === b || a * b === 0) return [year, b, a]
  if (b > 12) return [year, a, b]
  throw new Problem(`"${written}" could be ${a} ${MONTHS[b - 1]} or ${b} ${MONTHS[a - 1]}`, {
    hint: `Write it as ${isoDay(year, b, a)} or ${isoDay(year, a, b)}.`,
  })
}

function monthOf(word: string): number {
  const start = word.toLowerCase()
  return word.length < 3 ? 0 : MONTHS.findIndex((name) => name.toLowerCase().startsWith(start)) + 1
}

const zones = new Map<string, Intl.DateTimeFormat>()

/** A zone's offset in minutes, when its clocks show the time that `local` has in UTC. */
function offsetAt(local: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0
  const zone =
    zones.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  zones.set(timeZone, zone)
  const at = (time: number): number => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(zone.format(time)) ?? []
    return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1)
  }
  return at(local - at(local) * MINUTE)
}

function formatOffset(minutes: number): string {
  const size = Math.abs(minutes)
  return size ? `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}` : 'Z'
}

function isoDay(year: number, month: number, day: number): string {
  return `${String(year).padStart(4, '0')}-${pad(month)}-${pad(day)}`
}

function pad(number: number): string {
  return String(number).padStart(2, '0')
}

function notADate(written: string, reason?: string): Problem {
  return new Problem(`"${written}" is not a date${reason ? `: ${reason}` : ''}`, {
    hint: 'Write it like 2024-01-05, or 2024-01-05 13:30 -0500.',
  })
}
