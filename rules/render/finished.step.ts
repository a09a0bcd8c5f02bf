import { asLastGood, type Body, completeBody } from '../formats/body.ts'
import type { MarkdownWarning } from '../formats/markdown/types.ts'
import { markdownStep } from '../formats/steps.ts'
import type { Ctx } from '../graph/context.ts'
import { fileOfPage } from '../paths/page-ids.ts'
import { withDiagrams, withIcons } from './pictures.ts'
import { withShortcodes } from './shortcodes.ts'
import { finishedStep } from './steps.ts'

/** A Markdown body with its shortcodes run, and its diagrams and icons drawn. It parses nothing. */
export function run(ctx: Ctx, id: string): Body {
  ctx.origin = fileOfPage(id)
  const parsed = ctx.get(markdownStep, id)
  const warnings = [...(parsed.warnings ?? [])]
  const called = { ...parsed, ...withShortcodes(ctx, id, parsed, warnings) }
  const drawn = (html: string, found: MarkdownWarning[]): string =>
    withIcons(ctx, id, withDiagrams(ctx, id, html, parsed, found), found)
  // The summary is a part of the text, and so has no warnings of its own.
  const [html, summary] = [drawn(called.html, warnings), drawn(called.summary, [])]
  const body = completeBody({ ...called, html, summary })
  const { isLastGood } = parsed
  return {
    ...body,
    isLastGood,
    warnings: warnings.length > 0 && !isLastGood ? warnings : undefined,
  }
}

export function fallback(ctx: Ctx, id: string): Body | undefined {
  return asLastGood(ctx.stored(finishedStep, id))
}
