// Small fonts of each kind. All have the same two glyphs: A and V are solid squares.
import { convert } from 'fontverter'
import sharp from 'sharp'

type Tables = Record<string, Buffer | undefined>

/** Numbers take 16 bits. */
function pack(...parts: (number | string | Buffer)[]) {
  return Buffer.concat(
    parts.map((part) =>
      typeof part === 'number' ? Buffer.of(part >> 8, part) : Buffer.from(part),
    ),
  )
}
const long = (value: number) => pack(value >>> 16, value)
const zeros = (count: number) => Buffer.alloc(count)

const [A, V] = [1, 2]
const SQUARE = pack(1, 0, 0, 800, 800, 3, 0, Buffer.of(1, 1, 1, 1), 0, 0, 800, 0, 0, 800, 0, -800)
const NAME = Buffer.from('Made', 'utf16le').swap16()

const OUTLINED: Tables = {
  head: pack(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, 1000, zeros(20), 800, 800, 0, 8, 2, 0, 0),
  hhea: pack(1, 0, 800, -200, 0, 1000, 0, 0, 800, 1, zeros(14), 3),
  maxp: pack(1, 0, 3, 4, 1, 0, 0, 2, zeros(16)),
  hmtx: pack(1000, 0, 1000, 0, 1000, 0),
  'OS/2': pack(1, 1000, 400, 5, zeros(54), 0x40, 65, 86, 800, -200, 0, 800, 200, zeros(8)),
  cmap: pack(0, 1, 3, 10, 0, 12, 12, 0, ...[40, 0, 2, 65, 65, A, 86, 86, V].map(long)),
  name: pack(0, 1, 18, 3, 1, 0x409, 1, NAME.length, 0, NAME),
  post: pack(3, 0, zeros(28)),
  loca: pack(0, 0, SQUARE.length / 2, SQUARE.length),
  glyf: pack(SQUARE, SQUARE),
}

/** A TTF file with more tables, or without those that are given as `undefined`. */
export function fontWith(...changes: Tables[]) {
  const tables = Object.entries<Buffer>(Object.assign({}, OUTLINED, ...changes))
    .filter(([, table]) => table)
    .sort(([a], [b]) => (a < b ? -1 : 1))
  const bodies = tables.map(([, table]) => pack(table, zeros(-table.length & 3)))
  const entries = tables.map(([tag, { length }], at) => {
    const offset = 12 + 16 * tables.length + pack(...bodies.slice(0, at)).length
    return pack(tag, long(checksumOf(bodies[at])), long(offset), long(length))
  })
  return pack(1, 0, tables.length, 0, 0, 0, ...entries, ...bodies)
}

function checksumOf(body: Buffer) {
  let sum = 0
  for (let at = 0; at < body.length; at += 4) sum = (sum + body.readUInt32BE(at)) >>> 0
  return sum
}

/** The tables of a font in any format. */
export async function tablesIn(file: Buffer): Promise<Record<string, Buffer>> {
  const font = await convert(file, 'sfnt')
  const entries = Array.from({ length: font.readUInt16BE(4) }, (_, at) => {
    const entry = font.subarray(12 + 16 * at)
    const table = font.subarray(entry.readUInt32BE(8)).subarray(0, entry.readUInt32BE(12))
    return [entry.toString('latin1', 0, 4), table]
  })
  return Object.fromEntries(entries)
}

// Each of these paints A red.
const CPAL = pack(0, 1, 1, 1, long(14), 0, Buffer.of(0, 0, 255, 255))
const PNG = await sharp({ create: { width: 32, height: 32, channels: 4, background: 'red' } })
  .png()
  .toBuffer()
const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg"><path id="glyph${A}" fill="red" d="M0 0V-800H800V0"/></svg>`
const BITMAP = pack(Buffer.of(32, 32, 0, 32, 40), long(PNG.length), PNG)
const STRIKE = pack(
  ...[56, 24, 1, 0].map(long),
  ...[1, 2].map(() => pack(Buffer.of(32, -8, 40), zeros(9))),
  ...[A, A, Buffer.of(40, 40, 32, 1)],
  ...[A, A, long(8), 1, 17, long(4), long(0), long(BITMAP.length)],
)
const PICTURES = pack(40, 72, ...[20, 20, 28 + PNG.length, 28 + PNG.length].map(long))

export const NO_OUTLINES = { glyf: undefined, loca: undefined }
export const COLR_0 = { CPAL, COLR: pack(0, 1, long(14), long(20), 1, A, 0, 1, V, 0) }
export const COLR_1 = {
  CPAL,
  COLR: pack(
    ...[1, zeros(12), long(34), zeros(16)],
    ...[long(1), A, long(10), Buffer.of(10, 0, 0, 6), V, Buffer.of(2), 0, 0x4000],
  ),
}
export const SVG = {
  'SVG ': pack(0, long(10), long(0), 1, A, A, long(14), long(DRAWING.length), DRAWING),
}
export const CBDT = { ...NO_OUTLINES, CBLC: pack(3, 0, long(1), STRIKE), CBDT: pack(3, 0, BITMAP) }
export const SBIX = { sbix: pack(1, 1, long(1), long(12), PICTURES, 0, 0, 'png ', PNG) }

/** Moves V towards A by a fifth of an em. */
export const KERN = { kern: pack(0, 1, 0, 20, 1, 1, 6, 0, 0, A, V, -200) }
export const NO_PAIRS = { kern: pack(0, 1, 0, 14, 1, 0, 0, 0, 0) }

/** A `GPOS` or a `GSUB` with one feature. */
function layout(feature: string, lookup: Buffer) {
  const scripts = pack(1, 'DFLT', 8, 4, 0, 0, 0xffff, 1, 0)
  const features = pack(1, feature, 8, 0, 1, 0)
  return pack(1, 0, 10, 30, 44, scripts, features, 1, 4, lookup)
}

/** Does what `KERN` does, if the feature is `kern`. */
export const gpos = (feature: string) => ({
  GPOS: layout(feature, pack(2, 0, 1, 8, 1, 12, 4, 0, 1, 18, 1, 1, A, 1, V, -200)),
})
export const GSUB = { GSUB: layout('salt', pack(1, 0, 1, 8, 1, 6, 1, 1, 1, A)) }
export const NO_FEATURES = { GSUB: pack(1, 0, 10, 12, 14, 0, 0, 0) }

/** A table that no test draws with, so that only its presence counts. */
export const opaque = (tag: string) => ({ [tag]: pack(2, zeros(62)) })
