// What sharp does not tell: whether a file holds more pictures than the one that it would decode.
import fs from 'node:fs'

/** The bytes at an offset, with zeros for those past the end. */
type ReadBytes = (offset: number, length: number) => Buffer

const LONGEST_BRAND_LIST = 256
/** A damaged TIFF may link its pages in a ring. No pyramid has this many levels. */
const MOST_LEVELS = 64
const SUBFILE_TYPE = 254

/** The format of an animated PNG, an animated AVIF or a TIFF of several pages. */
export function formatOfSequence(file: string): 'png' | 'avif' | 'tiff' | undefined {
  const descriptor = fs.openSync(file, 'r')
  const read: ReadBytes = (offset, length) => {
    const bytes = Buffer.alloc(length)
    fs.readSync(descriptor, bytes, 0, length, offset)
    return bytes
  }
  try {
    const start = read(0, 8).toString('latin1')
    if (start.startsWith('\x89PNG')) return isAnimatedPng(read) ? 'png' : undefined
    if (start.endsWith('ftyp')) return isAnimatedAvif(read) ? 'avif' : undefined
    return /^(II[*+]\0|MM\0[*+])/.test(start) && hasPages(read) ? 'tiff' : undefined
  } finally {
    fs.closeSync(descriptor)
  }
}

/** The chunk that counts the frames comes before the pixels. */
function isAnimatedPng(read: ReadBytes): boolean {
  for (let at = 8; ; ) {
    const head = read(at, 8)
    const type = head.toString('latin1', 4)
    if (type === 'acTL') return true
    if (type === 'IDAT' || !/^[a-z]{4}$/i.test(type)) return false
    at += head.readUInt32BE() + 12
  }
}

function isAnimatedAvif(read: ReadBytes): boolean {
  const box = read(0, Math.min(read(0, 4).readUInt32BE(), LONGEST_BRAND_LIST))
  return /^(?:.{4})+avis/s.test(box.toString('latin1'))
}

/** A thumbnail, a mask or a level of a pyramid is no page, and says so in its first tag. */
function hasPages(read: ReadBytes): boolean {
  const isLittleEndian = read(0, 1).toString() === 'I'
  const number = (offset: number, length: number): number => {
    const bytes = read(offset, length)
    return (isLittleEndian ? bytes.reverse() : bytes).reduce((sum, byte) => sum * 256 + byte, 0)
  }
  // BigTIFF has the same layout, with wider numbers.
  const [word, countSize] = number(2, 2) === 43 ? [8, 8] : [4, 2]
  let pages = 0
  let at = number(word, word)
  for (let level = 0; level < MOST_LEVELS && at > 0 && Number.isSafeInteger(at); level++) {
    const [count, tags] = [number(at, countSize), at + countSize]
    if (count === 0 || count > 0xffff) break
    const isPart = number(tags, 2) === SUBFILE_TYPE && (number(tags + 4 + word, 4) & 0b101) !== 0
    if ((level === 0 || !isPart) && ++pages > 1) return true
    at = number(tags + count * (4 + 2 * word), word)
  }
  return false
}
