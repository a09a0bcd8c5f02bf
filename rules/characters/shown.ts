import type { Ctx } from '../graph/context.ts'
import { groupBy } from '../text/values.ts'
import { alphabetOf, union } from './alphabet.ts'
import type { Scopes } from './font-scopes.step.ts'
import { htmlText, stylesOf } from './html-text.ts'
import { fontScopesStep } from './steps.ts'

/** The characters inside the elements that a selector matches. '' is the whole document. */
export type Shown = [selector: string, characters: string]

/** Loaded only for a site that has a font with a selector. */
let select: typeof import('./select.ts') | undefined

/** Call it before a render, so that `shownIn` has nothing to wait for and the render is not repeated. */
export function prepareShown(ctx: Ctx): Scopes {
  const scopes = ctx.get(fontScopesStep)
  if (select || !scopes.selectors.some(Boolean)) return scopes
  return ctx.restartAfter(
    import('./select.ts').then((module) => {
      select = module
    }),
  )
}

/** What a document shows in each part that some font cares about. With no fonts, that is nothing. */
export function shownIn(ctx: Ctx, html: string): Shown[] {
  const { selectors, attributes } = prepareShown(ctx)
  if (selectors.length === 0) return []
  const matching = selectors.some(Boolean) ? select?.selectorOn(html) : undefined
  const styles = stylesOf(html)
  return selectors.map((selector) => {
    const part = selector && matching ? matching(selector) : html
    return [selector, alphabetOf(htmlText(part, styles, attributes))]
  })
}

/** The characters for each selector. */
export function gather(shown: Shown[]): Record<string, string> {
  const groups = [...groupBy(shown, ([selector]) => selector)].sort(([a], [b]) => (a < b ? -1 : 1))
  return Object.fromEntries(
    groups.map(([selector, parts]) => [selector, union(parts.map(([, text]) => text))]),
  )
}

/** A page that cannot be rendered stays published as it was, so fonts must keep its characters. */
export function lastShown(stored: Shown[] | undefined): Shown[] | undefined {
  return stored?.length ? stored : undefined
}
