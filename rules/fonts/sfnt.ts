import { codesIn, type Range, rangesOf } from './ranges.ts'

/** What a font says of itself. */
export interface FontFacts {
  family?: string
  weight: number
  /** As a percentage of the usual width. */
  stretch: number
  isItalic: boolean
  /** The least and the most of each axis of a variable font. */
  axes: Record<string, [number, number]>
  /** The characters that it has. */
  coverage: Range[]
}

export const TYPOGRAPHIC_FAMILY = 16
const FAMILY = 1
const STRETCHES = [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200]

export type Tables = Map<string, Buffer>

export function tablesOf(font: Buffer): Tables {
  return new Map(
    records(font, 12, font.readUInt16BE(4), 16).map((entry) => [
      tagOf(entry),
      font.subarray(entry.readUInt32BE(8)).subarray(0, entry.readUInt32BE(12)),
    ]),
  )
}

/** Reads a font that HarfBuzz wrote, which spares us the older forms of each table. */
export function readSfnt(font: Buffer): FontFacts {
  const tables = tablesOf(font)
  const [name, os2, fvar, cmap] = ['name', 'OS/2', 'fvar', 'cmap'].map((tag) => tables.get(tag))
  return {
    family: name && (nameOf(name, TYPOGRAPHIC_FAMILY) ?? nameOf(name, FAMILY)),
    weight: os2?.readUInt16BE(4) || 400,
    stretch: STRETCHES[(os2?.readUInt16BE(6) ?? 0) - 1] ?? 100,
    isItalic: ((os2?.readUInt16BE(62) ?? 0) & 0x201) !== 0,
    axes: fvar ? axesOf(fvar) : {},
    coverage: cmap ? coverageOf(cmap) : [],
  }
}

export function records(table: Buffer, start: number, count: number, size: number): Buffer[] {
  return Array.from({ length: count }, (_, at) => table.subarray(start + at * size))
}

export function tagOf(record: Buffer): string {
  return record.toString('latin1', 0, 4)
}

function nameOf(table: Buffer, id: number): string | undefined {
  const entry = records(table, 6, table.readUInt16BE(2), 12).find(
    (one) => one.readUInt16BE(6) === id && [0, 3].includes(one.readUInt16BE(0)),
  )
  if (!entry) return undefined
  const start = table.readUInt16BE(4) + entry.readUInt16BE(10)
  const bytes = Buffer.from(table.subarray(start, start + (entry.readUInt16BE(8) & ~1)))
  return bytes.swap16().toString('utf16le').trim() || undefined
}

function axesOf(table: Buffer): FontFacts['axes'] {
  const axes = records(table, table.readUInt16BE(4), table.readUInt16BE(8), table.readUInt16BE(10))
  const fixed = (axis: Buffer, at: number): number => axis.readInt32BE(at) / 0x10000
  return Object.fromEntries(axes.map((axis) => [tagOf(axis), [fixed(axis, 4), fixed(axis, 12)]]))
}

function coverageOf(table: Buffer): Range[] {
  const starts = records(table, 4, table.readUInt16BE(2), 8).map((one) => one.readUInt32BE(4))
  const ranges = [...new Set(starts)].flatMap((start) => mappedBy(table.subarray(start)))
  return rangesOf(codesIn(ranges))
}

function mappedBy(map: Buffer): Range[] {
  switch (map.readUInt16BE(0)) {
    case 4: {
      const size = map.readUInt16BE(6)
      // The last segment only marks the end.
      return records(map, 14, size / 2 - 1, 2).map((end) => [
        end.readUInt16BE(size + 2),
        end.readUInt16BE(0),
      ])
    }
    case 12:
      return records(map, 16, map.readUInt32BE(12), 12).map((group) => [
        group.readUInt32BE(0),
        Math.min(group.readUInt32BE(4), 0x10ffff),
      ])
    // Variation selectors, which choose between the forms of an emoji or an ideograph.
    case 14:
      return rangesOf(records(map, 10, map.readUInt32BE(6), 11).map((one) => one.readUIntBE(0, 3)))
    default:
      return []
  }
}
