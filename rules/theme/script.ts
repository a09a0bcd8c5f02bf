import type { Ctx } from '../graph/context.ts'
import { readShipped } from '../graph/read-text.ts'

const MODULE_SYNTAX = /^import [^']*'[^']*'\r?\n|^export /gm
const COMMENT = /^ *(\/\/.*|\/\*\*.*\*\/)\r?\n/gm

/**
 * Joins shipped modules into one plain script, because a page on a disk may load no module. Their
 * top-level names must differ, and the last has a `start` that is called with `options`, an expression.
 */
export function browserScript(ctx: Ctx, files: string[], options: string): string {
  const code = files.map((file) => readShipped(ctx, file)).join('')
  const plain = code.replace(MODULE_SYNTAX, '').replace(COMMENT, '')
  return `'use strict';{\n${plain}\nstart(${options})\n}\n`
}
