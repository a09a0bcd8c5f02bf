// MkDocs' snippets. They are plain text, taken in before all else, and so work in code too.
import type { OptionsOf } from '../catalog.ts'
import { linesOf, regionOf } from './excerpts.ts'
import { checkCycle, type IncludedFiles } from './files.ts'
import { Passage } from './passage.ts'
import type { Spot } from './site.ts'

const SCISSORS = /^([ \t>]*)(;*)(-+8<-+)(?:[ \t]+(["'])(.+)\4)?[ \t]*$/
const REGION_MARK = /(?<!;)-8<-+[ \t]*\[(?:start|end):[\w.-]+\]/
/** A file, with `:first:last` or `:region`. */
const NAMED = /^(.*?)(?::(\d*(?::\d*)?(?:,\d*(?::\d*)?)*)|:([a-z][\w-]*))?$/i

export function withSnippets(
  passage: Passage,
  files: IncludedFiles,
  options: OptionsOf<'snippets'>,
  chain: string[],
): Passage {
  if (!passage.text.includes('8<-')) return passage
  const result: Passage[] = []
  let isInList = false
  for (const line of passage.lines()) {
    const [isMark, prefix = '', escapes, , , single] = SCISSORS.exec(line.text) ?? []
    const listed = isInList ? line.text.trim() : ''
    const written = isMark ? single : listed
    if (escapes) result.push(line.map((text) => text.replace(';', '')))
    else if (isMark && !single) isInList = !isInList
    else if (written) {
      if (written.startsWith(';')) continue
      const indent = isMark ? prefix : (/^\s*/.exec(line.text)?.[0] ?? '')
      const text = snippet(written, line.spotAt(0), files, options, chain).continued(indent)
      result.push(text.map((inner) => indent + inner))
    } else if (!REGION_MARK.test(line.text)) result.push(line)
  }
  return Passage.ofLines(result)
}

export function snippet(
  written: string,
  spot: Spot,
  files: IncludedFiles,
  options: OptionsOf<'snippets'>,
  chain: string[],
): Passage {
  const [, name = written, lines, region] = NAMED.exec(written.trim()) ?? []
  const candidates = options.base_path.map((folder) => `${folder}/${name}`)
  const file = files.first(name, candidates, spot)
  const key = `${file.spots[0]?.file}${written.trim().slice(name.length)}`
  checkCycle(chain, key, spot)
  const ranges = lines?.replace(/(?<=^|,)\d+(?=,|$)/g, '$&:').replaceAll(':', '-')
  const part = ranges ? linesOf(file, ranges, spot) : region ? regionOf(file, region, spot) : file
  const whole = files.take(part, spot).slice(0, part.text.replace(/\n$/, '').length)
  return withSnippets(whole, files, options, [...chain, key])
}
