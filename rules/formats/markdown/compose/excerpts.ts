// Takes a part of a file that is included.
import { Problem } from '../../../../engine/diagnostic.ts'
import { literalPattern } from '../../../text/compare.ts'
import { foldKey } from '../../../text/values.ts'
import { findFrontMatter } from '../../front-matter/fences.ts'
import { Passage, placed } from './passage.ts'
import type { Spot } from './site.ts'

/** The marks of regions in VS Code and VitePress, in mdBook, and in MkDocs. */
const START = /#\s?region\b[ \t]*([\w.-]*)|\bANCHOR:[ \t]*([\w.-]+)|-8<-+[ \t]*\[start:([\w.-]+)\]/
const END =
  /#\s?endregion\b[ \t]*([\w.-]*)|\bANCHOR_END:[ \t]*([\w.-]+)|-8<-+[ \t]*\[end:([\w.-]+)\]/

/** Not in the looser forms, since a part may well open with a sample of settings. */
export function withoutFrontMatter(file: Passage): Passage {
  try {
    return file.slice(findFrontMatter(file.text, false)?.end ?? 0)
  } catch (error) {
    throw placed(error, file)
  }
}

/** `ranges` is like `3`, `2-5,9`, `4-` or `-7`. */
export function linesOf(file: Passage, ranges: string, spot: Spot): Passage {
  const lines = file.slice(0, file.text.replace(/\n$/, '').length).lines()
  const parts = ranges
    .trim()
    .split(/[\s,]+/)
    .flatMap((range) => {
      const [isRange, first, dash, last] = /^(\d*)(-?)(\d*)$/.exec(range) ?? []
      const [from, to] = [Number(first || 1), Number(dash ? last || lines.length : first)]
      if (isRange && from >= 1 && from <= to && from <= lines.length)
        return lines.slice(from - 1, to)
      throw new Problem(`"${range}" names no lines of ${file.spots[0]?.file}`, {
        ...spot,
        hint: `It has ${lines.length} lines. Write a range like 3-10.`,
      })
    })
  return Passage.ofLines(parts).dedented()
}

/** The lines between the marks of a region, less the marks of other regions. */
export function regionOf(file: Passage, name: string, spot: Spot): Passage {
  const nameIn = (mark: RegExp, line: Passage): string | undefined =>
    mark.exec(line.text)?.slice(1).join('')
  const kept: Passage[] = []
  let [depth, isFound] = [0, false]
  for (const line of file.lines()) {
    const [opened, closed] = [nameIn(START, line), nameIn(END, line)]
    if (opened !== undefined && (depth > 0 || opened === name)) [depth, isFound] = [depth + 1, true]
    else if (closed !== undefined && depth > 0)
      depth = closed === name ? 0 : Math.max(Number(closed !== ''), depth - 1)
    else if (depth > 0) kept.push(line)
  }
  if (isFound) return Passage.ofLines(kept).dedented()
  throw new Problem(`${file.spots[0]?.file} has no region "${name}"`, {
    ...spot,
    hint: `Put "#region ${name}" and "#endregion" in comments around it.`,
  })
}

/** A heading with all below it, or with `^id` the paragraph that ends in that. */
export function partOf(file: Passage, name: string, spot: Spot): Passage {
  const { text } = file
  const block = name.startsWith('^') && new RegExp(`\\s${literalPattern(name)}$`, 'm').exec(text)
  if (block) return file.slice(text.lastIndexOf('\n\n', block.index - 2) + 1, block.index)
  const headings = [
    ...text.matchAll(/^ {0,3}(`{3,}|~{3,})[\s\S]*?^ {0,3}\1|^(#{1,6})[ \t]+(.*)/gm),
  ].filter(([, fence]) => !fence)
  const key = (words = ''): string => foldKey(words.replace(/\{.*\}|[^\p{L}\p{N}]/gu, ''))
  const own = headings.find((heading) => key(heading[3]) === key(name))
  if (!own) {
    const hint = 'Use the text of one of its headings.'
    throw new Problem(`${file.spots[0]?.file} has no part "${name}"`, { ...spot, hint })
  }
  const level = own[2]?.length ?? 1
  const next = headings.find(
    ({ index, 2: marks = '' }) => index > own.index && marks.length <= level,
  )
  return file.slice(own.index, next?.index)
}
