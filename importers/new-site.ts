import { formatOf, isProgram } from '../rules/file-types.ts'
import { isUnpublished } from '../rules/sources/walk.ts'
import { addTo, type Mapping } from '../rules/text/values.ts'
import type { OldSite } from './old-site.ts'
import { Page } from './page.ts'

/** All that the new site is to hold, and what is left for its owner to do. Nothing is on the disk yet. */
export class NewSite {
  settings: Mapping = {}
  /** Beside `default`. */
  readonly extensions: unknown[] = []
  readonly pages: Page[] = []
  /** The old file for each new one. */
  readonly copies = new Map<string, string>()
  readonly texts = new Map<string, string>()
  /** Outputs of the old generator that no page of its own stands for, such as the list of a tag. */
  readonly otherAddresses = new Set<string>()
  /** For each task, a file for each time that it comes up. */
  readonly todo = new Map<string, string[]>()
  readonly #old: OldSite

  constructor(old: OldSite) {
    this.#old = old
  }

  /** Adds a page of the old site. `name` is its path in the new site's content. */
  async readPage(from: string, name: string): Promise<Page> {
    return this.addPage(await new Page(from, name, this.#old.text(from)).parse())
  }

  addPage(page: Page): Page {
    this.pages.push(page)
    return page
  }

  copy(from: string, to: string): void {
    this.#old.use(from)
    if (this.copies.has(to))
      this.leave('Another file has the same place, so this one was left out', from)
    else this.copies.set(to, from)
  }

  copyFolder(from: string, to: string): void {
    for (const [file, name] of this.#old.filesIn(from)) this.copy(file, `${to}/${name}`)
  }

  /** A file that lies among the pages. One that sitegraph would run, or would not publish, goes to `static/`. */
  copyBesidePages(from: string, name: string): void {
    const isPlain = !formatOf(name) && !isProgram(name) && !name.split('/').some(isUnpublished)
    this.copy(from, `${isPlain ? 'content' : 'static'}/${name}`)
  }

  copyData(folder: string): void {
    for (const [file, name] of this.#old.filesIn(folder))
      if (/\.(ya?ml|json|toml)$/i.test(name)) this.copy(file, `data/${name}`)
  }

  leave(task: string, file: string): void {
    addTo(this.todo, task, file)
  }

  /** Notes a file that the old generator does not publish either. */
  leaveExcluded(reason: string, file: string): void {
    this.#old.use(file)
    this.leave(`${reason}, so it was left out`, file)
  }

  /** Notes a term of a taxonomy, unless sitegraph makes lists for that one. */
  leaveTaxonomy(name: string, page: Page): void {
    if (!/^(tags|categories)$/.test(name))
      this.leave(`The taxonomy "${name}" has no lists here`, page.file)
  }

  leaveShortcodeInCode(page: Page): void {
    this.leave('A shortcode in code is not run, and is shown as it is', page.file)
  }

  /** Names the settings that were not carried over. */
  leaveSettings(keys: string[], file: string): void {
    if (keys.length > 0)
      this.leave(`These settings were not carried over: ${keys.join(', ')}`, file)
  }

  /** Notes a layout that a page had, in place of the warning that every build would give. */
  leaveLayout(name: unknown, page: Page): void {
    if (typeof name === 'string' && name)
      this.leave(`The layout "${name}" was not carried over, so the theme's is used`, page.file)
  }
}
