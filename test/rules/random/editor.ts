import fs from 'node:fs'
import path from 'node:path'
import type { TestSite } from '../../support/site.ts'
import { type Content, Dice, FEATURES } from './feature.ts'
import { BROKEN_PAGES, edited, PAGE_PATHS, page } from './pages.ts'

const FILES = FEATURES.flatMap(({ files = {} }) => Object.entries(files))
const BROKEN = FEATURES.flatMap(({ broken = {} }) => Object.entries(broken))
const SETTINGS = FEATURES.flatMap(({ settings = {} }) => Object.entries(settings))
const MOMENTS = ['2024-03-01', '2024-12-31', '2025-01-01', '2026-01-01'].map(
  (day) => `${Date.parse(day) / 1000}`,
)

/** Makes random changes to a site, and remembers enough to take them back. */
export class Editor {
  readonly site: TestSite
  env: Record<string, string> = { SOURCE_DATE_EPOCH: MOMENTS[1] }
  drafts = false
  isTampered = false
  /** The paths that have changed since this was last emptied. */
  changed: string[] = []
  log: string[] = []
  #settings = new Map<string, string>()
  #undo: [file: string, content?: Content][] = []
  #broken: [file: string, content?: Content][] = []

  constructor(site: TestSite, seed: number) {
    this.site = site
    const dice = new Dice(seed)
    fs.mkdirSync(site.path('content'))
    for (const file of PAGE_PATHS) if (dice.below(2) === 0) this.#put(file, page(dice))
    for (const [file, contents] of FILES)
      if (dice.below(3) > 0) this.#put(file, choose(contents, dice))
    for (let count = 0; count < 5; count++) this.steps.setting(dice)
  }

  readonly steps = {
    editPage: (dice: Dice) => {
      const file = this.#existingPage(dice)
      this.#put(file, edited(this.#read(file)?.toString() ?? '', dice))
    },
    addPage: (dice: Dice) => this.#put(dice.pick(PAGE_PATHS), page(dice)),
    deletePage: (dice: Dice) => this.#put(this.#existingPage(dice)),
    renamePage: (dice: Dice) => {
      const file = this.#existingPage(dice)
      const content = this.#read(file)
      this.#put(file)
      this.#put(dice.pick(PAGE_PATHS), content)
    },
    swapFileAndFolder: (dice: Dice) => {
      const file = dice.pick([
        'content/a.md',
        'content/posts/deep',
        'content/posts/notes.txt',
        'static/.well-known',
      ])
      const isFolder = this.site.has(file) && !this.#read(file)
      this.#put(isFolder ? file : `${file}/inner.md`, page(dice))
    },
    editFile: (dice: Dice) => {
      const [file, contents] = dice.pick(FILES)
      this.#put(file, choose(contents, dice))
    },
    deleteFile: (dice: Dice) => this.#put(dice.pick(FILES)[0]),
    setting: (dice: Dice) => {
      const [key, values] = dice.pick(SETTINGS)
      if (dice.below(4) === 0) this.#settings.delete(key)
      else this.#settings.set(key, dice.pick(values))
      this.#put('sitegraph.yaml', [...this.#settings].map((pair) => pair.join(': ')).join('\n'))
    },
    breakSomething: (dice: Dice) => {
      const ofPages = [
        [this.#existingPage(dice), BROKEN_PAGES],
        ['sitegraph.yaml', ['paginate: many']],
      ] as typeof BROKEN
      const [file, contents] = dice.pick(dice.below(2) === 0 ? BROKEN : [ofPages[0], ...ofPages])
      this.#broken.push([file, this.#read(file)])
      this.#put(file, dice.pick(contents))
    },
    mend: () => {
      for (const [file, content] of this.#broken.splice(0).reverse()) this.#put(file, content)
    },
    revert: () => {
      const last = this.#undo.pop()
      if (last) this.#put(...last)
      this.#undo.pop()
    },
    tamper: (dice: Dice) => {
      const file = `public/${dice.pick(this.site.outputs())}`
      this.log.push(`tamper with ${file}`)
      if (!this.#read(file)) return
      this.isTampered = true
      if (dice.below(2) === 0) this.site.remove(dice.pick([file, file, path.dirname(file)]))
      else this.site.write(file, 'x'.repeat(this.site.read(file).length))
    },
    world: (dice: Dice) => {
      this.env.SOURCE_DATE_EPOCH = dice.pick(MOMENTS)
      this.env.STAGE = dice.pick(['test', 'live'])
      this.drafts = dice.below(4) === 0
      this.log.push(`${JSON.stringify(this.env)}, drafts ${this.drafts}`)
    },
  }

  #existingPage(dice: Dice) {
    return dice.pick(PAGE_PATHS.filter((file) => this.#read(file))) ?? PAGE_PATHS[0]
  }

  #read(file: string) {
    try {
      return fs.readFileSync(this.site.path(file))
    } catch {
      return undefined
    }
  }

  /** Writes a file, or with no content removes it, whatever is in the way. */
  #put(file: string, content?: Content) {
    this.log.push(
      `${file}: ${content instanceof Uint8Array ? `${content.length} bytes` : JSON.stringify(content)}`,
    )
    this.#undo.push([file, this.#read(file)])
    for (let above = path.dirname(file); above !== '.'; above = path.dirname(above)) {
      if (!this.#read(above)) continue
      this.site.remove(above)
      this.changed.push(above)
    }
    if (content === undefined || !this.#read(file)) this.site.remove(file)
    if (content !== undefined) this.site.write(file, content)
    this.changed.push(file)
  }
}

function choose(contents: Content[] | ((dice: Dice) => Content), dice: Dice) {
  return typeof contents === 'function' ? contents(dice) : dice.pick(contents)
}
