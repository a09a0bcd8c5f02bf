import { typeOf } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import * as steps from '../steps.ts'
import type { Loss } from './losses.ts'

export const STYLESHEET = 'fonts/fonts.css'

export type Subset = [file: string, output: string]

/** The formats that one font may come in, with the quickest to read first. */
const FORMATS = ['ttf', 'otf', 'woff2', 'woff']

export function isFont(file: string): boolean {
  return typeOf('fonts', file) !== undefined
}

export function subsetPath(file: string): string {
  return `${file.replace(/\.\w+$/, '').normalize()}.woff2`
}

/** Files that differ only in their extension are one font. This gives one file of each. */
export function distinctFonts(files: string[]): string[] {
  const rank = (file: string): number => FORMATS.indexOf(file.replace(/.*\./, '').toLowerCase())
  const worstFirst = files.toSorted((a, b) => rank(b) - rank(a))
  return [...new Map(worstFirst.map((file) => [subsetPath(file), file])).values()].sort()
}

export function reasonToKeepWhole(ctx: Ctx, [file, output]: Subset): Loss | undefined {
  const loss = ctx.field(steps.fontFacts, file, 'loss')
  return loss && !ctx.field(steps.fontPlan, 'faces', output, 'forceSubset') ? loss : undefined
}

export function fontOutputs(ctx: Ctx): string[] {
  const declared = ctx.field(steps.fontPlan, 'declared')
  return declared.length > 0 ? [STYLESHEET, ...declared] : []
}
