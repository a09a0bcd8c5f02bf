import type { Ctx } from '../graph/context.ts'
import { filesOf, highestOf, type SourceFile } from '../sources/area.ts'
import { own } from '../text/values.ts'
import { dataStep } from './steps.ts'

/** For each name under `data`: its file, or the names in its folder. */
export interface DataTree {
  [name: string]: string | DataTree
}

/** The tree of files in `data/`. */
export function run(ctx: Ctx): DataTree {
  const tree: DataTree = Object.create(null)
  const keyOf = ({ name }: SourceFile): string => name.normalize().replace(/\.\w+$/, '')
  for (const source of highestOf(filesOf(ctx, 'data'), keyOf)) {
    const { file, layer } = source
    // Parsed even if nothing reads it, so that a fault shows when it is made.
    ctx.need(dataStep, file)
    const parts = keyOf(source).split('/')
    const rival = insert(tree, parts, file)
    if (rival === undefined || layer) continue
    ctx.warn(`data.${parts.join('.')} is taken by ${rival}, so this file is not used`, {
      file,
      hint: 'Rename one of them.',
    })
  }
  return tree
}

/** Returns what is in the way, if anything is. */
function insert(tree: DataTree, [name = '', ...rest]: string[], file: string): string | undefined {
  const there = own(tree, name)
  if (typeof there === 'string') return there
  if (there && rest.length === 0) return 'a folder'
  tree[name] = there ?? (rest.length === 0 ? file : Object.create(null))
  return rest.length === 0 ? undefined : insert(tree[name] as DataTree, rest, file)
}
