import fs from 'node:fs'
import { onDisk } from '../../engine/disk/index.ts'
import { hash, Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { originalOf } from '../paths/page-ids.ts'
import { decode } from '../text/encodings.ts'
import { sourceStep } from './steps.ts'

/** Stands for the end of a file's text, so that the cache needs no copy of it. */
export type TextInFile = [hash: string, length: number]

const MOST_HELD_CHARACTERS = 8_000_000

/** Texts that were just read, by their hashes, to spare their first reader the disk. */
const held = new Map<string, string>()
let heldCharacters = 0

export function leaveInFile(text: string): TextInFile {
  const name = hash(text)
  if (held.has(name)) return [name, text.length]
  heldCharacters += text.length
  held.set(name, text)
  for (const [oldest, { length }] of heldCharacters > MOST_HELD_CHARACTERS ? held : []) {
    held.delete(oldest)
    heldCharacters -= length
    if (heldCharacters <= MOST_HELD_CHARACTERS / 2) break
  }
  return [name, text.length]
}

/** A page's text below its front matter. A change to the front matter does not rerun the caller. */
export function textOfPage(ctx: Ctx, page: string): string {
  const id = originalOf(page)
  const body = ctx.field(sourceStep, id, 'body')
  if (typeof body === 'string') return body
  const [name, length] = body
  // The hash is the input, so the file itself is not tracked.
  const text = held.get(name) ?? endOfFile(ctx, id, length)
  if (text !== undefined && (held.has(name) || hash(text) === name)) return text
  ctx.distrust()
  throw new Problem('it changed while the build was reading it', { file: id, hint: 'Build again.' })
}

function endOfFile(ctx: Ctx, file: string, length: number): string | undefined {
  try {
    const { text } = decode(fs.readFileSync(onDisk(ctx.root, file)))
    return text.slice(text.length - length)
  } catch {
    return undefined
  }
}
