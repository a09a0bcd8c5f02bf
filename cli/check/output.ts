import path from 'node:path'
import { OutputFolder } from '../../engine/for-builds.ts'
import type { Diagnostic } from '../../engine/for-rules.ts'
import type { Inspector } from '../../engine/index.ts'
import { fromRoot, groupBy, isHtmlPath, type Settings } from '../../rules/surface/common.ts'
import {
  originalOf,
  settingsFileOf,
  settingsOf,
  sourceOfPage,
  usesDefaultTheme,
} from '../../rules/surface/inspect.ts'
import { textOf } from '../source-text.ts'
import { checkContrast } from './contrast.ts'
import { checkFeed, looksLikeFeed } from './feeds/feed.ts'
import type { Fault, Finding } from './finding.ts'
import { Links, linksInCss } from './links.ts'
import { checkNames } from './names.ts'
import { readPage } from './page.ts'
import { SourceFinder } from './sources.ts'

export interface Checked {
  findings: Finding[]
  pages: number
  feeds: number
}

interface Built {
  root: string
  /** Absolute. */
  folder: string
  /** What the build has said of broken links. */
  warned: Diagnostic[]
}

/** Checks all that a build has made. A fault that many pages share is one finding. */
export function checkOutput(inspector: Inspector, { root, folder, warned }: Built): Checked {
  const settings = settingsOf(inspector) as Settings
  const outputs = inspector.owned().sort()
  const read = (output: string): string => textOf(folder, output)
  const pages = new Map(
    outputs.filter(isHtmlPath).map((output) => [output, readPage(read(output))]),
  )
  const links = new Links(settings, [...outputs, ...new OutputFolder(folder).files()], pages)
  const advertised = new Set(
    [...pages].flatMap(([output, { feeds }]) => feeds.map((url) => links.targetOf(output, url))),
  )
  const isFeed = (output: string): boolean =>
    advertised.has(output) ||
    (/\.(xml|rss|atom|json)$/i.test(output) && looksLikeFeed(output, read(output)))
  const feeds = new Set(outputs.filter(isFeed))
  const faultsOf = (output: string): Fault[] => {
    const page = pages.get(output)
    if (feeds.has(output)) return checkFeed(read(output))
    if (page) return [...page.faults, ...links.faultsOf(output, page.links)]
    return /\.css$/i.test(output) ? links.faultsOf(output, linksInCss(read(output))) : []
  }

  const sources = new SourceFinder(inspector, root)
  const shown = (output: string): string => fromRoot(root, path.join(folder, output))
  const isWarned = warnedOf(warned)
  const findings = new Map<string, Finding & { outputs: string[] }>()
  for (const output of outputs) {
    for (const fault of faultsOf(output)) {
      const { kind, message, hint } = fault
      const original = originalOf(inspector, output)
      const place =
        original && !fault.needsClue
          ? { file: original, line: fault.line }
          : sources.find(output, fault)
      if (!place && fault.needsClue) continue
      if (!original && isWarned(message, place?.file)) continue
      const own = sourceOfPage(inspector, output)
      const { file, line } =
        place ?? (own ? { file: own } : { file: shown(output), line: fault.line })
      const name = JSON.stringify([file, line, message])
      const finding = findings.get(name) ?? { kind, file, line, message, hint, outputs: [] }
      if (finding.outputs.at(-1) !== output) finding.outputs.push(output)
      findings.set(name, finding)
    }
  }

  const file = settingsFileOf(inspector)
  const contrast = usesDefaultTheme(inspector)
    ? checkContrast(settings.theme, file, textOf(root, file))
    : []
  const names = checkNames(inspector, sources, outputs, shown)
  return {
    findings: [...findings.values(), ...names, ...contrast],
    pages: pages.size,
    feeds: feeds.size,
  }
}

/** Whether the build gave this message for this file, or for any if the file is not known. */
function warnedOf(warned: Diagnostic[]): (message: string, file?: string) => boolean {
  const byMessage = groupBy(warned, ({ message }) => message)
  return (message, file) =>
    byMessage.get(message)?.some((one) => (file ?? one.file) === one.file) ?? false
}
