import { fontOutputs } from '../fonts/outputs.ts'
import type { Scope } from '../templates/scope.ts'
import { STYLESHEET } from './outputs.ts'

/** `theme` in a template. */
export function themeFields({ ctx }: Scope): { stylesheets: string[] } {
  return { stylesheets: [...fontOutputs(ctx).slice(0, 1), STYLESHEET] }
}
