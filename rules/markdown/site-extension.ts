import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Problem } from '../../engine/diagnostic.ts'
import { isExtension } from './extensions.ts'
import type { ExtensionOptions, MarkdownExtension, MarkdownOptions } from './types.ts'

export type Load = NonNullable<MarkdownOptions['load']>

export async function importFromCurrentFolder(specifier: string): Promise<unknown> {
  try {
    return await import(urlOf(specifier))
  } catch (error) {
    const [reason] = String((error as Error).message).split('\n')
    throw new Problem(`cannot load the Markdown module "${specifier}": ${reason}`)
  }
}

function urlOf(specifier: string): string {
  if (specifier.startsWith('.') || statSync(specifier, { throwIfNoEntry: false })?.isFile()) {
    return pathToFileURL(specifier).href
  }
  try {
    return pathToFileURL(createRequire(resolve('index.js')).resolve(specifier)).href
  } catch {
    // `require` cannot see a package that exports only to `import`.
    return specifier
  }
}

/** A module exports the parts by name, or by default an extension or a function that makes one. */
export async function loadExtension(
  specifier: string,
  options: ExtensionOptions,
  load: Load,
): Promise<MarkdownExtension> {
  const exports = (await load(specifier)) as { default?: unknown } | undefined
  const main = exports?.default ?? exports
  const extension = typeof main === 'function' ? await main(options) : main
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
): Promise<string> {
  let text = input
  for (const extension of extensions) {
    if (!extension[hook]) continue
    text = await extension[hook](text)
    if (typeof text !== 'string') {
      throw new Problem(`the "${hook}" function of a Markdown extension returned no text`)
    }
  }
  return text
}
