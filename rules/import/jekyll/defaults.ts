import { matcher } from '../../paths/globs.ts'
import { isWithin } from '../../paths/paths.ts'
import { type Mapping, toList } from '../../text/values.ts'
import { tidyPath } from '../old-site.ts'
import { mappingAt, merged, textOf } from '../settings-file.ts'
import { amongCollections, type Document } from './addresses.ts'

/** The front matter that `defaults` gives a file. A longer path wins, and then a scope that names a type. */
export function defaultsFor({ path, collection = 'pages' }: Document, config: Mapping): Mapping {
  const local = amongCollections(path, config)
  const sets = toList(config.defaults).map((set) => {
    const scope = mappingAt(set, 'scope')
    const folder = tidyPath(`./${textOf(scope.path) ?? ''}`)
    return {
      folder,
      type: textOf(scope.type)?.replace(/^(page|post|draft)$/, '$1s'),
      values: mappingAt(set, 'values'),
    }
  })
  return sets
    .filter(({ type }) => !type || type === collection)
    .filter(({ folder }) =>
      [path, local].some((one) =>
        folder.includes('*') ? matcher([folder, `${folder}/**`])(one) : isWithin(one, folder),
      ),
    )
    .sort((a, b) => a.folder.length - b.folder.length || +!!a.type - +!!b.type)
    .reduce((all, { values }) => merged(all, values), {})
}
