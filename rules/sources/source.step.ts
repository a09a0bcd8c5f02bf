import { Problem } from '../../engine/for-rules.ts'
import { formatOf, type PageFormat } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import { requireText } from '../graph/read-text.ts'
import { fileOfPage, originalOf, parseGeneratedId } from '../paths/page-ids.ts'
import { stemOf } from '../paths/paths.ts'
import { decode } from '../text/encodings.ts'
import { linesBefore } from '../text/lines.ts'
import type { Mapping } from '../text/values.ts'
import { runRuleStep } from '../upward.ts'
import { findFrontMatter } from './front-matter/fences.ts'
import { withKnownKeys } from './front-matter/keys.ts'
import { startsWithFence } from './front-matter/mistyped.ts'
import { readFrontMatter } from './front-matter/read.ts'
import { leaveInFile, type TextInFile } from './page-text.ts'
import { sourceStep } from './steps.ts'

/** A page as it was written, taken apart. */
export interface Source {
  /** The name of its format, or `undefined` for HTML that has no front matter, and so is no page. */
  format?: string
  data: Mapping
  /** Read it with `textOfPage`. */
  body: string | TextInFile
  /** The file's lines above the body. A generated page has none. */
  head?: string
  /** The line on which the body starts. */
  line?: number
}

/** A page's front matter and text, taken apart. */
export function run(ctx: Ctx, id: string): Source | Promise<Source> {
  ctx.origin = fileOfPage(id)
  if (originalOf(id) !== id) return ctx.get(sourceStep, originalOf(id))
  const generated = parseGeneratedId(id)
  if (generated) {
    const source = ctx.field(runRuleStep, generated[0], 'pages', generated[1])
    if (!source) throw new Problem('it no longer makes this page')
    return { ...source, data: withKnownKeys(source.data) }
  }

  const { kind, body } = formatOf(id) as PageFormat
  const format = body.name
  // `_index.html` could not be published under its own name.
  const mayBeCopied = kind === 'markup' && stemOf(id).toLowerCase() !== '_index'
  if (mayBeCopied && !startsLikeFrontMatter(ctx, id)) return { data: {}, body: '' }
  const text = requireText(ctx, id, 'page')
  const block = findFrontMatter(text, kind === 'prose', (matter) => readFrontMatter(matter, id))
  const plain = (): Source => ({ format, data: {}, body: leaveInFile(text), line: 1 })
  if (!block) return mayBeCopied ? { data: {}, body: '' } : plain()

  const head = text.slice(0, block.end)
  const assemble = (data: Mapping): Source => ({
    format,
    data: withKnownKeys(data),
    body: leaveInFile(text.slice(block.end)),
    head,
    line: linesBefore(head) + 1,
  })
  if (block.mayBeCode)
    return (async () => assemble(await readFrontMatter(block, id)))().catch(plain)
  const data = block.data ?? readFrontMatter(block, id)
  return data instanceof Promise ? data.then(assemble) : assemble(data)
}

/** Plain HTML is copied, so neither its size nor its encoding is our business. */
function startsLikeFrontMatter(ctx: Ctx, file: string): boolean {
  const bytes = ctx.readBytes(file)?.subarray(0, 1024)
  const start = bytes ? decode(bytes).text : ''
  return /^\s*\{/.test(start) || startsWithFence(start)
}
