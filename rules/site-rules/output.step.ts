import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { Html } from '../html/elements.ts'
import { isOwnOutput } from '../links/own-files.ts'
import type { RuleHome } from '../paths/page-ids.ts'
import { shown } from '../text/values.ts'
import { runOfPart } from './entry.ts'
import { runPart } from './rule-context.ts'

/** Writes one of a rule's `outputs`, unless the site has its own file there. */
export async function run(ctx: Ctx, [home, path]: [home: RuleHome, path: string]): Promise<void> {
  const made = await runPart(ctx, runOfPart(home, 'output', path), home[1])
  const content = made instanceof Html ? String(made) : made
  if (typeof content !== 'string' && !(content instanceof Uint8Array))
    throw new Problem(`make must return text or bytes, and gave ${shown(content)} for ${path}`)
  if (!isOwnOutput(ctx, path)) ctx.emit(path, content)
}
