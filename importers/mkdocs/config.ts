import { type Document, isSeq, Scalar, visit } from 'yaml'
import { Problem } from '../../engine/for-rules.ts'
import { folderOf, joinPath } from '../../rules/paths/paths.ts'
import { isMapping, type Mapping, toList } from '../../rules/text/values.ts'
import { type OldSite, tidyPath } from '../old-site.ts'
import { mappingAt, merged, readSettings, textOf } from '../settings-file.ts'

/** The settings, laid over those that they inherit. */
export function readConfig(old: OldSite, file: string, heirs: string[] = []): Mapping {
  const { INHERIT, ...own } = readSettings(old, file, dropTags)
  const written = textOf(INHERIT)
  if (!written) return own
  const parent = tidyPath(joinPath(folderOf(file), written))
  if (old.has(parent) && !heirs.includes(parent))
    return merged(readConfig(old, parent, [...heirs, file]), own)
  throw new Problem(
    `INHERIT names "${written}", which ${old.has(parent) ? 'inherits from it' : 'is no file in the site'}`,
    {
      file,
      hint: "Copy its settings into this file, or the file into the site's folder.",
    },
  )
}

/** A list of names and their options, or a mapping of them, as `plugins` and `markdown_extensions` may be. */
export function namedOptions(written: unknown): Map<string, Mapping> {
  const entries = toList(written).flatMap((one) =>
    isMapping(one) ? Object.entries(one) : Object.entries({ [String(one)]: {} }),
  )
  return new Map(
    entries.map(([name, options]) => [name.replace(/^material\//, ''), mappingAt(options)]),
  )
}

/** Python's objects become their names, and `!ENV` its default. Nothing is run, and no variable is read. */
function dropTags(document: Document): void {
  visit(document, {
    Value(_, node) {
      if (node.tag === '!ENV')
        return isSeq(node) && node.items.length > 1
          ? (node.items.at(-1) as Scalar)
          : new Scalar(null)
      if (node.tag === '!relative')
        return new Scalar(String(node).replace(/^\$config_dir/, '.') || '$docs_dir')
      return node.tag?.includes('python/') ? new Scalar(node.tag.replace(/.*:/, '')) : undefined
    },
  })
}
