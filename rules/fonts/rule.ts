import subsetFont from 'subset-font'
import { hash } from '../../engine/fingerprint.ts'
import type { Ctx } from '../step.ts'
import { subsetPath } from './outputs.ts'

export async function run(ctx: Ctx, file: string): Promise<string> {
  ctx.origin = file
  const [text, font] = [ctx.get('characters'), ctx.readBytes(file) ?? Buffer.of()]
  ctx.label = 'font'
  const subset = await subsetFont(font, text, { targetFormat: 'woff2' })
  ctx.emit(subsetPath(file), subset)
  return hash(subset)
}
