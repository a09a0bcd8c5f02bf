import { decodePath } from '../../rules/paths/paths.ts'
import { tidyPath } from '../old-site.ts'

interface Chapter {
  title: string
  /** From the book's source folder. A part, or a draft, has none. */
  page?: string
  children: Chapter[]
}

const LINK = /^(\s*)([-*+]\s+)?\[(.*)\]\(\s*<?(.*?)>?\s*\)\s*$/

/** The chapters of SUMMARY.md, with each part's below its title. */
export function readSummary(text: string): Chapter[] {
  const top: Chapter[] = []
  let part = top
  let above: [indent: number, Chapter][] = []
  const lines = text
    .replace(/<!--[\s\S]*?-->/g, '')
    .trimStart()
    .replace(/^#\s.*/, '')
    .split('\n')
  for (const line of lines) {
    const heading = /^#\s+(.*)/.exec(line)?.[1]
    const [isLink, space = '', isListed, words = '', target = ''] = LINK.exec(line) ?? []
    if (heading) {
      part = []
      top.push({ title: plain(heading), children: part })
    }
    if (heading || (isLink && !isListed)) above = []
    if (!isLink) continue
    const indent = space.replaceAll('\t', '    ').length
    const chapter = {
      title: plain(words),
      page: target ? tidyPath(decodePath(target)) : undefined,
      children: [],
    }
    above = above.filter(([depth]) => depth < indent)
    ;(isListed ? (above.at(-1)?.[1].children ?? part) : top).push(chapter)
    if (isListed) above.push([indent, chapter])
  }
  return top
}

export function everyChapter(chapters: Chapter[]): Chapter[] {
  return chapters.flatMap((chapter) => [chapter, ...everyChapter(chapter.children)])
}

export function navOf(chapters: Chapter[]): unknown[] {
  return chapters.map(({ title, page, children }) =>
    page && children.length === 0 && !/^(page|folder|url|href|path|children|items)$/.test(title)
      ? { [title]: page }
      : { title, ...(page && { page }), children: navOf(children) },
  )
}

function plain(words: string): string {
  return words.replace(/\\(\p{P}|\p{S})|`|\*\*?/gu, '$1').trim()
}
