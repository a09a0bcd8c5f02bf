import type { HLJSApi, LanguageFn } from 'highlight.js'
import core from 'highlight.js/lib/core'
import { languageFile } from './aliases.ts'

/** HTML for the code, or undefined if it should stay plain. */
export type Highlighter = (code: string) => string | undefined

const GUESSED = 'bash c cpp css diff go ini java javascript json python ruby rust sql xml yaml'
/** Some grammars take time that grows with the square of a line's length. */
const TOO_LONG = /^.{2001}/m
const MAX_CODE_LENGTH = 200_000

const highlighters = new Map<string, Promise<Highlighter>>()

/** For a language's name or alias, or undefined to guess. Gives undefined for an unknown name. */
export function highlighterFor(language: string | undefined): Promise<Highlighter | undefined> {
  const file = language === undefined ? GUESSED : languageFile(language)
  if (!file) return Promise.resolve(undefined)
  let highlighter = highlighters.get(file)
  if (!highlighter) {
    highlighter = createHighlighter(file.split(' '))
    highlighters.set(file, highlighter)
  }
  return highlighter
}

/**
 * Each language has a highlight.js of its own, holding just the languages that it embeds.
 * In a shared one, the result would depend on what earlier pages had loaded.
 */
async function createHighlighter(files: string[]): Promise<Highlighter> {
  const hljs = core.newInstance()
  const wanted = new Set(files)
  for (const file of wanted) {
    hljs.registerLanguage(file, await importLanguage(file))
    for (const name of embeddedIn(hljs.getLanguage(file))) wanted.add(languageFile(name) ?? file)
  }
  return (code) =>
    code.length > MAX_CODE_LENGTH || TOO_LONG.test(code) ? undefined : run(hljs, files, code)
}

function run(hljs: HLJSApi, files: string[], code: string): string {
  const [language = ''] = files
  return files.length > 1
    ? hljs.highlightAuto(code, files).value
    : hljs.highlight(code, { language, ignoreIllegals: true }).value
}

async function importLanguage(file: string): Promise<LanguageFn> {
  // Not written in the call, where a bundler would take it for a pattern of files to include.
  const specifier = `highlight.js/lib/languages/${file}`
  return (await import(specifier)).default
}

function embeddedIn(grammar: unknown): string[] {
  const names: string[] = []
  const modes = new Set([grammar])
  for (const mode of modes) {
    for (const [key, value] of Object.entries(mode ?? {})) {
      if (key === 'subLanguage') names.push(...[value ?? []].flat())
      else if (typeof value === 'object') modes.add(value)
    }
  }
  return names
}
