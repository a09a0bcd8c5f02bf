import assert from 'node:assert/strict'
import { test } from 'node:test'
import { momentOf, parseDate } from '../../../rules/text/dates.ts'

test('dates as people write them keep their day', () => {
  const dates = {
    '2024-01-05': '2024-01-05',
    '2024/01/05': '2024-01-05',
    '20240105': '2024-01-05',
    '2024年1月5日': '2024-01-05',
    'January 5, 2024': '2024-01-05',
    'Jan. 5th 2024': '2024-01-05',
    '5 Jan 2024': '2024-01-05',
    '5-Jan-2024': '2024-01-05',
    '25.01.2024': '2024-01-25',
    '1/25/2024': '2024-01-25',
    '2024-1-5 9:30': '2024-01-05T09:30:00Z',
    '2024-01-05/13:30': '2024-01-05T13:30:00Z',
    '2024-01-05 23:30:00 -0500': '2024-01-05T23:30:00-05:00',
    '2024-01-05T00:30:00.123+05:30': '2024-01-05T00:30:00+05:30',
    'Fri, 05 Jan 2024 12:05:00 GMT': '2024-01-05T12:05:00Z',
    'January 5, 2024 at 12:05 am': '2024-01-05T00:05:00Z',
  }
  for (const [written, iso] of Object.entries(dates))
    assert.equal(parseDate(written, 'UTC'), iso, written)
})

test('what is no date, or could be two, says why', () => {
  assert.throws(() => parseDate('2024-02-31', 'UTC'), /February 2024 has 29 days/)
  assert.throws(() => parseDate('2024-13-01', 'UTC'), /no month 13/)
  assert.throws(() => parseDate('03/04/2024', 'UTC'), /could be 3 April or 4 March/)
  assert.throws(() => parseDate('2024-01-05 25:00', 'UTC'), /no such time/)
  for (const written of ['yesterday', '2024', '1/5/24', '2024-01-05 10:00 EST']) {
    assert.throws(() => parseDate(written, 'UTC'), /is not a date/)
  }
})

test("a time with no offset is in the site's zone, summer time included", () => {
  assert.equal(parseDate('2024-01-05 9:30', 'America/New_York'), '2024-01-05T09:30:00-05:00')
  assert.equal(parseDate('2024-03-10 3:30', 'America/New_York'), '2024-03-10T03:30:00-04:00')
  assert.equal(momentOf('2024-01-05', 'Asia/Tokyo'), Date.parse('2024-01-04T15:00Z'))
})

test('the year may follow the time, as git prints it', () => {
  for (const written of ['Sun Jan 29 18:30:22 2023 -0800', '2023-01-29 18:30:22 2023 -0800'])
    assert.equal(parseDate(written, 'UTC'), '2023-01-29T18:30:22-08:00')
  assert.throws(() => parseDate('2023-01-29 18:30:22 2024 -0800', 'UTC'), /not a date/)
})
