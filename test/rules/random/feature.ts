import fs from 'node:fs'

/** Seeded choices. */
export class Dice {
  #state: number

  constructor(seed: number) {
    this.#state = seed
  }

  below(limit: number) {
    this.#state = (this.#state + 0x9e3779b9) | 0
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad)
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]
  }

  /** One of the texts, once in so many times, and else nothing. */
  sometimes(times: number, ...texts: string[]) {
    return this.below(times) === 0 ? this.pick(texts) : ''
  }
}

export type Content = string | Uint8Array

/** One side of a site for the random edits to work on. Each file in `features/` exports one. */
export interface Feature {
  /** For each path, what it may hold. */
  files?: Record<string, Content[] | ((dice: Dice) => Content)>
  /** For each path, where a link there may lead. */
  links?: Record<string, string[]>
  /** For each path, what breaks it. */
  broken?: Record<string, Content[]>
  /** For each top-level setting, its values as YAML. Features' lists for one key are joined. */
  settings?: Record<string, string[]>
  /** Paragraphs for Markdown pages to hold. */
  paragraphs?: string[]
}

const folder = new URL('./features/', import.meta.url)
const modules = fs
  .readdirSync(folder)
  .sort()
  .map((name) => import(new URL(name, folder).href))

/** `FOCUS=fonts` spends every edit of a file on that feature, and one setting in two. */
export const FOCUS: Feature | undefined = process.env.FOCUS
  ? (await import(new URL(`${process.env.FOCUS}.ts`, folder).href)).default
  : undefined

export const FEATURES: Feature[] = (await Promise.all(modules)).map((module) => module.default)
