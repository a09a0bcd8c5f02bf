import { type Place, Problem } from '../../engine/index.ts'
import { timezoneOf } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { type IsoDate, parseDate } from '../text/dates.ts'
import { type Mapping, shown, toBoolean, toList, toNumber } from '../text/values.ts'
import { fileOfPage } from './ids.ts'
import { knownKey } from './keys.ts'

/** Where a page's front matter has a key. Only a complaint needs it, so only that tracks it. */
export function placeOfKey(ctx: Ctx, id: string, key: string): Place {
  const lines = ctx.field('source', id, 'head')?.split('\n') ?? []
  const at = lines.findIndex((line) => {
    const written = /^[\s{[]*["']?([\w-]+)["']?\s*[:=\].]/.exec(line)?.[1] ?? ''
    return (knownKey(written) ?? written) === key
  })
  return { file: fileOfPage(id), line: at < 0 ? undefined : at + 1 }
}

/** Reads front matter by type. A value that does not fit is an error at its line. */
export class Fields {
  readonly values: Mapping
  readonly #ctx: Ctx
  readonly #placeOf: (key: string) => Place

  constructor(ctx: Ctx, values: Mapping, placeOf: (key: string) => Place) {
    this.values = values
    this.#ctx = ctx
    this.#placeOf = placeOf
  }

  text(key: string): string | undefined {
    return this.read(key, (value) => textOf(key, value).trim() || undefined)
  }

  /** A list, or text with commas between the items. */
  list(key: string, separator: RegExp = /,/): string[] {
    const read = (value: unknown): string[] => {
      const items = typeof value === 'string' ? value.split(separator) : toList(value)
      return items.map((item) => textOf(key, item ?? '').trim()).filter(Boolean)
    }
    return this.read(key, read) ?? []
  }

  flag(key: string): boolean | undefined {
    return this.read(key, (value) => toBoolean(value) ?? wrong(key, 'true or false', value))
  }

  number(key: string): number | undefined {
    return this.read(key, (value) => toNumber(value) ?? wrong(key, 'a number', value))
  }

  date(key: string): IsoDate | undefined {
    return this.read(key, (value) => parseDate(textOf(key, value), timezoneOf(this.#ctx)))
  }

  /** Converts a key's value, if it has one. A `Problem` from `convert` gets the key's place. */
  read<Value>(key: string, convert: (value: unknown) => Value): Value | undefined {
    const value = this.values[key]
    if (value === undefined || value === null || value === '') return undefined
    try {
      return convert(value)
    } catch (error) {
      if (!(error instanceof Problem) || error.place.file) throw error
      throw new Problem(error.message, { ...error.place, ...this.#placeOf(key) })
    }
  }
}

function textOf(key: string, value: unknown): string {
  if (typeof value !== 'object') return String(value)
  throw new Problem(`${key} must be text, not ${shown(value)}`, {
    hint: 'Put text that starts with [ or {, or that holds ": ", in quotes.',
  })
}

function wrong(key: string, expected: string, value: unknown): never {
  throw new Problem(`${key} must be ${expected}, not ${shown(value)}`, {
    hint: `Write it like ${key}: ${expected === 'a number' ? 10 : true}`,
  })
}
