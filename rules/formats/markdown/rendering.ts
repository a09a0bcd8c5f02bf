import type { Event, Extension, HtmlExtension } from 'micromark-util-types'
import type { Heading } from '../../html/text.ts'
import { Marks } from './marks.ts'
import type { MarkdownWarning } from './types.ts'

declare module 'micromark-util-types' {
  interface ParseContext {
    rendering: Rendering
  }
}

/** A piece of the dialect. It is shared between texts, so it holds no state itself. */
export interface SyntaxFeature {
  syntax?: Extension | Extension[]
  html?: HtmlExtension | HtmlExtension[]
  /** May change `rendering.source`, given a way to parse it with some more syntax. */
  prepare?(rendering: Rendering, parseBlocks: (extra: Extension) => void): void
  /** Rearranges the parsed events. */
  transform?(events: Event[], rendering: Rendering): Event[] | Promise<Event[]>
  /** For output that needs state: called once for each text. */
  writer?(rendering: Rendering): Writer
  native?: NativeParts
}

/** How a feature writes its share of the blocks that take the native lane. */
export interface NativeParts {
  /** Gives what writes one block of code. `opening` is its fence, or its first line if it is indented. */
  codeWriter?(
    opening: string,
    isFenced: boolean,
  ): Promise<(escaped: string, line: number, rendering: Rendering) => string>
  /** The attribute of a table cell, with a space before it. */
  alignment?(side: string): string
}

export interface Writer {
  html?: HtmlExtension
  /** Fills in this writer's marks. */
  finish?(html: string): string
}

/** Where the HTML after a mark comes from. */
export interface TextOrigin {
  line: number
  /** The length of raw HTML. Without it the mark stands for the one tag that follows. */
  length?: number
  wiki?: string
  isFold?: boolean
}

/** The state of one text on its way to HTML. */
export class Rendering {
  source: string
  /** For each line of `source`, the author's line, once lines have been dropped. */
  authorLines: number[] | undefined
  readonly origins = new Marks<TextOrigin>('origin')
  readonly headings: Heading[] = []
  toc = ''
  /** Each `mermaid` fence: its escaped text, and the line that opens it. */
  readonly diagrams: { escaped: string; line: number }[] = []
  /** What the marks of shortcodes start with, if it has any. */
  readonly callMark: string | undefined
  readonly #warnings = new Map<string, MarkdownWarning>()
  /** Each id in use, with the last number that was put after it. */
  readonly #ids = new Map<string, number>()

  constructor(source: string, callMark?: string) {
    this.source = source
    this.callMark = callMark
  }

  authorLine(line: number): number {
    return this.authorLines?.[line - 1] ?? line
  }

  /** A tokenizer may pass one place twice, so repeats are dropped. */
  warn(sourceLine: number, message: string, hint: string, kind?: string): void {
    const line = this.authorLine(sourceLine)
    this.#warnings.set(`${line} ${message}`, { line, message, hint, ...(kind && { kind }) })
  }

  get warnings(): MarkdownWarning[] {
    return [...this.#warnings.values()].sort((a, b) => a.line - b.line)
  }

  /** `wanted` if it is free, else `wanted-1`, `wanted-2` and so on. */
  claimId(wanted: string, separator = '-'): string {
    let id = wanted
    let count = this.#ids.get(wanted) ?? 0
    while (this.#ids.has(id)) id = `${wanted}${separator}${++count}`
    this.#ids.set(id, 0).set(wanted, count)
    return id
  }

  hasId(id: string): boolean {
    return this.#ids.has(id)
  }

  reserveId(id: string): void {
    if (!this.#ids.has(id)) this.#ids.set(id, 0)
  }
}
