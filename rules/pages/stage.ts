import type { Ctx } from '../step.ts'
import { isTermId } from './ids.ts'

/**
 * Code that reads the site's pages may also add to them. To keep that from being a cycle, it reads
 * an early copy of each step that looks at all pages: one that leaves out the late ones.
 */
const STAGED = new Set([
  'catalog',
  'routes',
  'other-routes',
  'titles',
  'links',
  'hbs',
  'listing',
  'query',
  'section',
  'neighbours',
  'series',
  'outline',
  'menu',
  'menu-order',
  'theme-frame',
  'feed-plan',
  'feed-scopes',
])
const EARLY = '//early/'

export function isStaged(step: string, arg: string): boolean {
  // A tag's title comes from the pages that have it.
  return STAGED.has(step) || (step === 'meta' && isTermId(arg))
}

export function readEarly(ctx: Ctx): void {
  ctx.redirect = (step, arg) => (isStaged(step, arg) ? EARLY + arg : arg)
}

/** A staged step calls this first. It returns the argument proper. */
export function enterStage(ctx: Ctx, arg: string): string {
  if (arg.startsWith(EARLY)) readEarly(ctx)
  return withoutStage(arg)
}

export function withoutStage(arg: string): string {
  return arg.startsWith(EARLY) ? arg.slice(EARLY.length) : arg
}

export function isEarly(ctx: Ctx): boolean {
  return ctx.redirect !== undefined
}
