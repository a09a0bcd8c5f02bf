import type { Ctx } from '../step.ts'

export const STYLESHEET = 'fonts/fonts.css'

export function subsetPath(file: string): string {
  return file.replace(/\.\w+$/, '.woff2')
}

export function fontOutputs(ctx: Ctx): string[] {
  const files = ctx.get('font-files')
  return files.length > 0 ? [STYLESHEET, ...files.map(subsetPath)] : []
}
