import { RENAME_HINT, unfitForWindows } from '../../engine/disk/index.ts'
import type { Place } from '../../engine/for-rules.ts'
import type { Inspector } from '../../engine/index.ts'
import { groupBy, isHtmlPath, literalPattern } from '../../rules/surface/common.ts'
import { originalOf, sourceOfPage } from '../../rules/surface/inspect.ts'
import type { Finding } from './finding.ts'
import type { SourceFinder } from './sources.ts'

/** Looks back to a key that gives an address, on the same line or above the items of its list. */
const AFTER_KEY =
  /(?<=\b(?:tags?|categor(?:y|ies)|alias(?:es)?|redirect_?from|path|permalink|url|slug)"? *[:=].*(?:\n[ \t-].*)*)/
    .source

/** One finding for each file or folder that Windows cannot hold. `shown` names an output for the user. */
export function checkNames(
  inspector: Inspector,
  sources: SourceFinder,
  outputs: string[],
  shown: (output: string) => string,
): Finding[] {
  const unfit = outputs.flatMap((output) => {
    const fault = unfitForWindows(output)
    return fault ? { output, ...fault } : []
  })
  return [...groupBy(unfit, ({ path }) => path).values()].map((group): Finding => {
    const [{ name, path, message }] = group as [(typeof unfit)[number]]
    const affected = group.map(({ output }) => output)
    const word = literalPattern(name.replace(/\.html$/, ''))
    const clue = new RegExp(String.raw`(?<![\w-])${word}(?![\w-])${AFTER_KEY}`, 'i')
    const written = (output: string): Place | undefined =>
      sources.find(output, { kind: 'name', message, clue })
    const ownPlace = (output: string): Place | undefined => {
      const file = originalOf(inspector, output) ?? sourceOfPage(inspector, output)
      const place = file && isHtmlPath(output) ? written(output) : undefined
      return file ? { file, line: place?.file === file ? place.line : undefined } : undefined
    }
    const place = first(affected, ownPlace) ??
      first(affected.filter(isHtmlPath), written) ?? { file: shown(path) }
    return { ...place, kind: 'name', message, hint: RENAME_HINT, outputs: affected }
  })
}

function first(outputs: string[], find: (output: string) => Place | undefined): Place | undefined {
  for (const output of outputs) {
    const place = find(output)
    if (place) return place
  }
  return undefined
}
