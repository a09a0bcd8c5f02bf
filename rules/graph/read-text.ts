import fs from 'node:fs'
import { Problem } from '../../engine/for-rules.ts'
import { SHIPPED } from '../package.ts'
import { decode } from '../text/encodings.ts'
import { checkSize, type Limited } from '../text/limits.ts'
import type { Ctx } from './context.ts'

/** The one door for text: any usual encoding and line end in, clean text out. */
export function readText(ctx: Ctx, file: string, kind: Limited): string | undefined {
  checkSize(kind, ctx.fileFacts(file)?.size ?? 0, { file })
  const bytes = ctx.readBytes(file)
  if (!bytes) return undefined
  const { text, isGuess } = decode(bytes)
  if (isGuess) {
    const line = bytes.toString().split('\ufffd', 1)[0]?.split('\n').length
    ctx.warn('this is not UTF-8, so it was read as Windows-1252', {
      file,
      line,
      hint: 'Save it as UTF-8.',
    })
  }
  return text
}

export function requireText(ctx: Ctx, file: string, kind: Limited): string {
  const text = readText(ctx, file, kind)
  if (text === undefined) throw new Problem('there is no such file', { file })
  return text
}

/** A file of sitegraph's own, such as `theme/files/base.hbs`, tracked like its code. */
export function readShipped(ctx: Ctx, file: string): string | undefined {
  if (!ctx.input(`shipped:${file}`)) return undefined
  return fs.readFileSync(`${SHIPPED}/${file}`, 'utf8')
}
