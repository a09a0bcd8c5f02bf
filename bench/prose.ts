const ONSETS = 'b br c ch d f fl g gr h k l m n p pl r s sh st t th v w'.split(' ')
const VOWELS = 'a e i o u ai ea ou'.split(' ')
const ENDINGS = ['', '', 'n', 'r', 's', 't', 'l', 'nd', 'ng']
const COMMONEST = 'the of and to a in is that it for with as on this by we be not are or'.split(' ')
const VOCABULARY = 30_000

/** Seeded text whose words are as unevenly common as a real language's. */
export class Prose {
  #state: number
  readonly #words: string[]

  constructor(seed: number) {
    this.#state = seed
    const syllable = (): string => this.pick(ONSETS) + this.pick(VOWELS)
    const invented = Array.from({ length: VOCABULARY }, (_, rank) => {
      const length = 1 + this.below(rank < 500 ? 2 : 3)
      return Array.from({ length }, syllable).join('') + this.pick(ENDINGS)
    })
    this.#words = [...COMMONEST, ...invented]
  }

  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad)
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit)
  }

  /** Low numbers far more often than high ones, by Zipf's law. */
  skewed(limit: number): number {
    return Math.floor((limit + 1) ** this.fraction()) - 1
  }

  pick(items: string[]): string {
    return items[this.below(items.length)] ?? ''
  }

  wordAt(rank: number): string {
    return this.#words[rank] ?? ''
  }

  words(count: number): string {
    return Array.from({ length: count }, () => this.wordAt(this.skewed(VOCABULARY))).join(' ')
  }

  title(): string {
    return this.words(3 + this.below(4)).replace(/^./, (first) => first.toUpperCase())
  }

  paragraph(): string {
    const sentence = (): string => `${this.title()} ${this.words(4 + this.below(10))}.`
    return Array.from({ length: 3 + this.below(3) }, sentence).join(' ')
  }
}
