import { MARK } from './references.ts'

const FONT_FACE = /@font-face\s*\{(?:"[^"]*"|[^}"]+)*\}?/gi
const SOURCES = /(?<=[{;]\s*)src\s*:(?:"[^"]*"|\([^)]*\)|[^;}"(]+)*;?/gi
const LOCAL = /\blocal\((?:"[^"]*"|[^)])*\)/gi

/** Of the files that each `@font-face` names, the one to subset, and those that it makes needless. */
export function chosenSources(
  css: string,
  isFont: (mark: string) => boolean,
): { chosen: Set<string>; dropped: Set<string> } {
  const faces = (css.match(FONT_FACE) ?? []).map((face): string[] => face.match(MARK) ?? [])
  const chosen = new Set(faces.flatMap((marks) => marks.find(isFont) ?? []))
  const all = faces.filter((marks) => marks.some(isFont)).flat()
  return { chosen, dropped: new Set(all.filter((mark) => !chosen.has(mark))) }
}

/** Gives each `@font-face` that has a subset that one source, after any local fonts. */
export function withSubsets(css: string, isSubset: (mark: string) => boolean): string {
  return css.replace(FONT_FACE, (face) => {
    const mark = face.match(MARK)?.find(isSubset)
    if (!mark) return face
    const sources = [...(face.match(LOCAL) ?? []), `url(${mark}) format("woff2")`]
    const rest = face.replace(SOURCES, '').replace(/[;\s]*\}$/, '')
    return `${rest};src:${sources.join(',')}}`
  })
}
