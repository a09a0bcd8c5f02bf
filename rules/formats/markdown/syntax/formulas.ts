import temml from 'temml'
import type { Rendering } from '../rendering.ts'

const NUMBER = /<mtr(?: id="([^"]*)")?(?:(?!<mtr).)*?<span class="tml-eqn">(?=<\/span>)/gs
const REFERENCE = /<a href='#([^']*)' class="tml-ref( tml-eqref)?">(?=<\/a>)/g

/** The formulas of one text. A macro that one defines with `\gdef` holds in those after it. */
export class Formulas {
  readonly #rendering: Rendering
  readonly #macros = {}

  constructor(rendering: Rendering) {
    this.#rendering = rendering
  }

  /** MathML, or else `undefined` and a warning. */
  write(tex: string, displayMode: boolean, line: number): string | undefined {
    try {
      return temml.renderToString(tex, { displayMode, macros: this.#macros, throwOnError: true })
    } catch (error) {
      const [reason] = (error as Error).message.split(/ at position \d| at end of input|\n/)
      this.#rendering.warn(
        line,
        `this is not valid TeX: ${reason?.trim()}`,
        'It is shown as typed until that is fixed. Write \\$ for a dollar sign.',
      )
      return undefined
    }
  }

  /** Numbers equations and fills in `\ref`, which Temml leaves to a script. */
  numbered(html: string): string {
    if (!/class="tml-(eqn|ref)/.test(html)) return html
    const numbers = new Map<string | undefined, number>()
    let count = 0
    return html
      .replace(NUMBER, (start, label) => `${start}(${numbers.set(label, ++count).get(label)})`)
      .replace(REFERENCE, (start, label, hasBrackets) => {
        const number = numbers.get(label) ?? label
        return start + (hasBrackets ? `(${number})` : number)
      })
  }
}
