import type { Ctx } from '../step.ts'
import { type IsoDate, parseDate } from '../text/dates.ts'
import { toBoolean } from '../text/values.ts'
import type { Fields } from './fields.ts'

const LEADING_DATE = /^(\d{4}[-_]\d\d[-_]\d\d)(?!\d)/
const DATE_IN_PATH = /(?:^|\/)(\d{4}[/-]\d\d?[/-]\d\d?)(?!\d)/

export function isDraft(fields: Fields): boolean {
  const isUnpublished = toBoolean(fields.values.published) === false
  const isPelicanDraft = /^draft$/i.test(String(fields.values.status ?? fields.values.Status))
  return (fields.flag('draft') ?? isPelicanDraft) || isUnpublished
}

/** The day of publication, where `published` gives one. */
export function publicationDate(fields: Fields): IsoDate | undefined {
  return toBoolean(fields.values.published) === undefined ? fields.date('published') : undefined
}

/** From front matter, else the file's name, else `path`. Never from an mtime. */
export function dateOf(ctx: Ctx, fields: Fields, stem: string): IsoDate | undefined {
  const written = fields.date('date') ?? publicationDate(fields)
  if (written) return written
  const implied = LEADING_DATE.exec(stem) ?? DATE_IN_PATH.exec(fields.text('path') ?? '')
  if (!implied?.[1]) return undefined
  try {
    return parseDate(implied[1].replaceAll('_', '-'), 'UTC')
  } catch (error) {
    ctx.warn(`${(error as Error).message}, so this page has none`, {
      hint: 'Correct its name or path, or give it a date in its front matter.',
    })
    return undefined
  }
}
