/** A kind of value that a feed's specification asks for. */
export interface Format {
  /** In words, with an example where one helps. */
  name: string
  fits(text: string): boolean
}

export const matching = (name: string, pattern: RegExp): Format => ({
  name,
  fits: (text) => pattern.test(text),
})

export const FULL_URL: Format = {
  name: 'a full URL',
  fits: (text) => URL.canParse(text) && !/[\s<>"]/.test(text),
}
export const FILLED: Format = matching('some text', /\S/)
export const EMAIL: Format = matching('an e-mail address', /[^\s@]+@[^\s@]+/)
export const WHOLE_NUMBER: Format = matching('a whole number', /^\d+$/)
export const MEDIA_TYPE: Format = matching('a media type such as audio/mpeg', /^[\w.+-]+\/[\w.+-]+/)
export const LANGUAGE: Format = matching(
  'a language tag such as en-US',
  /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i,
)

const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d'
const SECONDS = ':(?:[0-5]\\d|60)'
const DAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat']
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const RFC_3339 = new RegExp(
  `^(\\d{4})-(\\d\\d)-(\\d\\d)T${CLOCK}${SECONDS}(\\.\\d+)?(Z|[+-]${CLOCK})$`,
)
const RFC_822 = new RegExp(
  `^(?:(\\w{3})\\s*,\\s*)?(\\d\\d?)\\s+(\\w{3})\\s+(\\d\\d|\\d{4})\\s+${CLOCK}(?:${SECONDS})?\\s+(?:UT|GMT|[ECMP][SD]T|[A-IK-Z]|[+-]\\d{4})$`,
  'i',
)

export const ISO_DATE: Format = {
  name: 'a date such as 2024-01-05T09:30:00Z',
  fits(text) {
    const [, year, month, day] = RFC_3339.exec(text) ?? []
    return weekdayOf(Number(year), Number(month) - 1, Number(day)) !== undefined
  },
}

export const MAIL_DATE: Format = {
  name: 'a date such as Fri, 05 Jan 2024 09:30:00 GMT',
  fits(text) {
    const [, named, day, month = '', year = ''] = RFC_822.exec(text.toLowerCase()) ?? []
    const century = year.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900
    const weekday = weekdayOf(century + Number(year), MONTHS.indexOf(month), Number(day))
    return weekday !== undefined && (named ?? weekday) === weekday
  },
}

/** `undefined` if the calendar has no such day. */
function weekdayOf(year: number, month: number, day: number): string | undefined {
  const date = new Date(new Date(0).setUTCFullYear(year, month, day))
  return date.getUTCMonth() === month ? DAYS[date.getUTCDay()] : undefined
}
