import type { Ctx } from '../step.ts'

export const STYLESHEET = 'theme.css'

export function themeOutputs(_ctx: Ctx): string[] {
  return [STYLESHEET]
}
