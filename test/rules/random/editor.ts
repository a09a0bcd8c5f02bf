import fs from 'node:fs'
import path from 'node:path'
import { commit } from '../../support/git.ts'
import type { TestSite } from '../../support/site.ts'
import { type Content, Dice, FEATURES, FOCUS } from './feature.ts'
import { BROKEN_PAGES, edited, PAGE_PATHS, page } from './pages.ts'

const FILES = FEATURES.flatMap(({ files = {} }) => Object.entries(files))
const EDITED = FOCUS?.files ? Object.entries(FOCUS.files) : FILES
const BROKEN = FEATURES.flatMap(({ broken = {} }) => Object.entries(broken))
const SETTINGS = FEATURES.flatMap(({ settings = {} }) => Object.entries(settings))
const LINKS = FEATURES.flatMap(({ links = {} }) => Object.entries(links))
/** Names that differ only in case, with a file to put below those that are folders. */
const SPELLINGS = [
  ['static/Notes.TXT', 'static/notes.txt', ''],
  ['static/Img', 'static/img', '/x.txt'],
  ['content/Case.md', 'content/case.md', ''],
]

export const EDITS = [
  'editPage',
  'addPage',
  'deletePage',
  'renamePage',
  'editFile',
  'setting',
  'mend',
]

/** Makes random changes to a site's sources, and remembers enough to take them back. */
export class Editor {
  readonly site: TestSite
  readonly log: string[]
  #settings = new Map<string, string>()
  #undo: [file: string, content?: Content][] = []
  #broken: [file: string, content?: Content][] = []

  constructor(site: TestSite, seed: number, log: string[]) {
    this.log = log
    this.site = site
    const dice = new Dice(seed)
    fs.mkdirSync(site.path('content'))
    for (const file of PAGE_PATHS) if (dice.below(2) === 0) this.#put(file, page(dice))
    for (const [file, contents] of FILES)
      if (dice.below(3) > 0) this.#put(file, choose(contents, dice))
    for (const [file, targets] of LINKS) if (dice.below(4) > 0) this.#link(file, dice.pick(targets))
    if (dice.below(3) === 0) this.#settings.set('updated', 'git')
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
      const [file, contents] = dice.pick(EDITED)
      this.#put(file, choose(contents, dice))
    },
    deleteFile: (dice: Dice) => this.#put(dice.pick(EDITED)[0]),
    setting: (dice: Dice) => {
      const focused = FOCUS?.settings && dice.below(2) === 0 && Object.entries(FOCUS.settings)
      const [key, values] = dice.pick(focused || SETTINGS)
      if (dice.below(4) === 0) this.#settings.delete(key)
      else this.#settings.set(key, dice.pick(values))
      const text = [...this.#settings].map((pair) => pair.join(': ')).join('\n')
      this.#put('sitegraph.yaml', text)
      if (dice.below(3) === 0 || !this.site.has('other.yaml')) this.#put('other.yaml', text)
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
    link: (dice: Dice) => {
      const [file, targets] = dice.pick(LINKS)
      this.#link(file, dice.below(5) === 0 ? undefined : dice.pick(targets))
    },
    commit: (dice: Dice) => {
      this.steps.editPage(dice)
      commit(this.site.root, `2024-0${1 + dice.below(9)}-15T12:00:00+01:00`, ['content'])
    },
    changeCase: (dice: Dice) => {
      const [one, other, inner] = dice.pick(SPELLINGS)
      if (!this.site.has(one) && !this.site.has(other)) return this.#put(one + inner, 'Text')
      const isOne = fs.readdirSync(this.site.path(path.dirname(one))).includes(path.basename(one))
      const [from, to] = isOne ? [one, other] : [other, one]
      this.log.push(`rename ${from} to ${to}`)
      this.site.rename(from, to)
    },
  }

  /** Gives a file new content, and returns its name and some other that it could have had. */
  rewrite(dice: Dice, among?: string[]): [file: string, other: Content] {
    const [file, contents] = dice.pick(FILES.filter(([name]) => among?.includes(name) ?? true))
    const content = choose(contents, dice)
    const others = Array.isArray(contents) ? contents.filter((one) => one !== content) : []
    this.#put(file, content)
    return [file, dice.pick(others) ?? 'Something else']
  }

  #link(file: string, target?: string) {
    this.log.push(`${file} -> ${target}`)
    if (fs.lstatSync(this.site.path(file), { throwIfNoEntry: false }))
      fs.unlinkSync(this.site.path(file))
    if (target) this.site.link(file, target)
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
      if (this.#read(above)) this.site.remove(above)
    }
    if (content === undefined || !this.#read(file)) this.site.remove(file)
    if (content !== undefined) this.site.write(file, content)
  }
}

function choose(contents: Content[] | ((dice: Dice) => Content), dice: Dice) {
  return typeof contents === 'function' ? contents(dice) : dice.pick(contents)
}
