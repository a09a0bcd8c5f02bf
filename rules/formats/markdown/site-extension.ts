import { readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { loadReason, Problem } from '../../../engine/for-rules.ts'
import { importFrom } from '../../modules/node-module.ts'
import type { Mapping } from '../../text/values.ts'
import { isExtension } from './extensions.ts'
import type {
  ExtensionContext,
  ExtensionOptions,
  MarkdownExtension,
  MarkdownOptions,
} from './types.ts'

export type Load = NonNullable<MarkdownOptions['load']>

export const CURRENT_FOLDER: ExtensionContext = { read: (file) => readFileSync(file, 'utf8') }

export async function importFromCurrentFolder(specifier: string): Promise<unknown> {
  try {
    const here = resolve('index.js')
    const exports = (await importFrom(here, urlOf(specifier, here))) as { default?: Mapping }
    // Node finds only some of the names that CommonJS exports, and ignores its `__esModule`.
    return exports.default?.__esModule ? exports.default : { ...exports.default, ...exports }
  } catch (error) {
    throw new Problem(`cannot load the Markdown module "${specifier}": ${loadReason(error)}`, {
      hint: 'Name a file from the current folder, or a package that is installed there.',
    })
  }
}

/** Looks from the current folder, and then among the packages beside sitegraph. */
function urlOf(specifier: string, here: string): string {
  const isFile = statSync(specifier, { throwIfNoEntry: false })?.isFile()
  const wanted = isFile || specifier.startsWith('.') ? resolve(specifier) : specifier
  for (const from of [here, import.meta.url]) {
    try {
      return pathToFileURL(createRequire(from).resolve(wanted)).href
    } catch (error) {
      // `require` cannot see a package that exports only to `import`.
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') break
    }
  }
  return specifier
}

/** A module exports the parts by name, or by default an extension or a function that makes one. */
export async function loadExtension(
  specifier: string,
  options: ExtensionOptions,
  load: Load,
  context: ExtensionContext,
): Promise<MarkdownExtension> {
  const exports = (await load(specifier)) as { default?: unknown } | undefined
  const main = exports?.default ?? exports
  const extension = typeof main === 'function' ? await main(options, context) : main
  if (isExtension(extension)) return extension
  if (isExtension(exports)) return exports
  throw new Problem(`"${specifier}" exports no Markdown extension`, {
    hint: 'Export any of syntax, html, before and after, by name or as one default object.',
  })
}

/** Passes a text through the `before` or the `after` of each extension in turn. */
export async function runHooks(
  hook: 'before' | 'after',
  extensions: MarkdownExtension[],
  input: string,
  context: ExtensionContext,
): Promise<string> {
  let text = input
  for (const extension of extensions) {
    if (!extension[hook]) continue
    text = await extension[hook](text, context)
    if (typeof text !== 'string') {
      throw new Problem(`the "${hook}" function of a Markdown extension returned no text`)
    }
  }
  return text
}
