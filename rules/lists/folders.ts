import { folderId } from '../pages/ids.ts'
import { baseOf, folderOf, splitPrefix } from '../pages/paths.ts'
import type { Placed } from '../pages/published.ts'
import type { Sortable } from './order.ts'

export interface Item extends Sortable {
  /** The folder that it stands for, if it is the index of one that has pages. */
  opens?: string
}

export interface Folder {
  index?: Placed
  /** Its pages and the folders in it, in no order. */
  items: Item[]
  prefix?: number
}

/** The tree of folders that hold pages, by their published paths. */
export function foldersOf(pages: Placed[], orderPrefix: boolean): Map<string, Folder> {
  const folders = new Map<string, Folder>([['', { items: [] }]])
  const folderAt = (path: string, source: string): Folder => {
    let folder = folders.get(path)
    if (!folder) {
      folderAt(folderOf(path), folderOf(source))
      folder = { items: [], prefix: splitPrefix(baseOf(source), orderPrefix).prefix }
      folders.set(path, folder)
    }
    return folder
  }
  for (const page of pages) {
    const folder = folderAt(page.folder, folderOf(page.name))
    if (page.isIndex && !folder.index) folder.index = page
    else if (!page.isUnlisted) folder.items.push(page)
  }

  // A folder comes after the one that holds it, so backwards each is complete before it is listed.
  for (const [path, { index, items, prefix }] of [...folders].reverse()) {
    if (!index && items.length === 0 && path !== '') folders.delete(path)
    else if (path !== '' && !index?.isUnlisted) {
      const item = index ?? { id: folderId(path), stem: baseOf(path), prefix }
      folders.get(folderOf(path))?.items.push(items.length > 0 ? { ...item, opens: path } : item)
    }
  }
  return folders
}
