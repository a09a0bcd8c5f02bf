import { versionQuery } from '../fonts/outputs.ts'
import type { Ctx } from '../graph/context.ts'
import { urlOf } from '../paths/paths.ts'
import { isFromRoot, relativeUrl, withBase } from '../paths/urls.ts'
import { setting } from '../settings/read.ts'
import { withSubsets } from './font-faces.ts'
import { MARK, splitUrl } from './references.ts'
import { assetFilesStep, assetLinksStep, bundleStep } from './steps.ts'
import { isHashing, outputOf, withHash } from './target.ts'

interface BundlePart {
  kind: 'script' | 'style'
  output: string
  text: string
}

/** A bundle's files, with their URLs filled in and under their final names. */
export function finishedParts(ctx: Ctx, file: string): BundlePart[] {
  const { references, ...compiled } = ctx.get(bundleStep, file)
  const targets = Object.keys(references).length > 0 ? ctx.get(assetLinksStep, file) : {}
  const isHashed = isHashing(ctx)

  const addressOf = (mark: string): string => {
    const [target, { written = '' } = {}] = [targets[mark], references[mark]]
    if (!target) return written
    const url = urlOf(outputOf(ctx, target), setting(ctx, 'base'))
    if (target.kind !== 'font') return url + splitUrl(written)[1]
    // A hashed name goes into pages, so it cannot depend on the characters of the pages.
    return isHashed ? url : url + versionQuery(ctx, [target.file, target.output])
  }
  const urlFor = (mark: string, stylesheet: string | undefined): string => {
    const address = addressOf(mark)
    if (!isFromRoot(address)) return address
    const base = setting(ctx, 'base')
    const isRelative = !isFromRoot(references[mark]?.written ?? '') || setting(ctx, 'relativeUrls')
    // A script's URLs are taken from the page that runs it, which could be any.
    return stylesheet && isRelative
      ? relativeUrl(address, stylesheet, base)
      : withBase(address, base)
  }

  return (['script', 'style'] as const).flatMap((kind) => {
    const marked = compiled[kind]
    const output = ctx.field(assetFilesStep, 'parts', file, kind)
    if (marked === undefined || output === undefined) return []
    const stylesheet = kind === 'style' ? output : undefined
    const whole = stylesheet
      ? withSubsets(marked, (mark) => targets[mark]?.kind === 'font')
      : marked
    const text = whole.replace(MARK, (mark) =>
      mark in references ? escaped(urlFor(mark, stylesheet)) : mark,
    )
    return { kind, output: isHashed ? withHash(output, text) : output, text }
  })
}

/** Safe in any quotes, and in a `url()` that has none. */
function escaped(url: string): string {
  return url.replace(/[^\w!#%&*+,./:;=?@[\]~-]/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  )
}
