export interface Variable {
  name: string
  /** What follows it, if that looks like `[0]` or `[*]`. */
  index?: string
  opensLink?: boolean
  line: number
  isInStyle?: boolean
}

export interface Explode {
  list: string
  body: FramePiece[]
  /** Where in `body` the first comma outside brackets stands. */
  comma?: number
  line: number
}

/** A function of text, such as `%code`. */
export interface FunctionCall {
  /** As it was typed. */
  callee: string
  /** What stands between its commas. */
  parts: FramePiece[][]
  line: number
  isInStyle?: boolean
}

export type FramePiece = string | Variable | Explode | FunctionCall

export type Fail = (message: string, hint: string, line?: number) => never

export const VARIABLE = /\$\{(?<name>[^{}\n]*)(?:(?<brace>\})(?<index>\[(?:\d+|\*)\])?)?/

export const COMMENT_OR_SCRIPT =
  /<!--.*?(?:-->|$)|(?<=>)(?<!\/\/>)(?<=<script\b[^<>]*>)(?!<\/script).+?(?=<\/script|$)/

export function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'gis')
}

export function lineBreaksIn(text: string): number {
  return text.split('\n').length - 1
}
