import { isUtf8 } from 'node:buffer'

/** Windows-1252 from 0x80 to 0x9F. Some releases of Node decode these as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** One UTF-8 sequence, or else one byte outside ASCII. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g

/** Bytes as text with LF line ends. `isGuess` says that they were not Unicode. */
export function decode(bytes: Buffer): { text: string; isGuess: boolean } {
  const wide = decodeWide(bytes)
  const isGuess = wide === undefined && !isUtf8(bytes)
  const text = wide ?? (isGuess ? decodeWindows1252(bytes) : bytes.toString())
  return { text: text.replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n'), isGuess }
}

/** UTF-16 and UTF-32, known by their byte-order mark or by the zeros beside ASCII letters. */
function decodeWide(bytes: Buffer): string | undefined {
  if (bytes.length < 2) return undefined
  const mark = bytes.readUInt16BE(0)
  const start = bytes.length >= 4 ? bytes.readUInt32BE(0) : 1
  if (start === 0xfffe0000 || start === 0xfeff) return decodeUtf32(bytes, start !== 0xfeff)
  const even = bytes.subarray(0, bytes.length & ~1)
  if (mark === 0xfffe || (start & 0x00ff00ff) === 0) return even.toString('utf16le')
  if (mark === 0xfeff || (bytes.length >= 4 && (start & 0xff00ff00) === 0)) {
    return Buffer.from(even).swap16().toString('utf16le')
  }
  return undefined
}

function decodeUtf32(bytes: Buffer, isLittleEndian: boolean): string {
  let text = ''
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = isLittleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at)
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)
  }
  return text
}

/** A UTF-8 file with a few stray bytes keeps its other characters. */
function decodeWindows1252(bytes: Buffer): string {
  const text = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '')
  const pieces = text.match(HIGH_BYTES) ?? []
  const isMostlyUtf8 = pieces.filter((piece) => piece.length > 1).length * 2 > pieces.length
  return text.replace(isMostlyUtf8 ? HIGH_BYTES : /[\x80-\x9f]/g, (piece) =>
    piece.length > 1
      ? Buffer.from(piece, 'latin1').toString()
      : (WINDOWS_1252[piece.charCodeAt(0) - 0x80] ?? piece),
  )
}
