import { decodeHTMLStrict } from 'entities/decode'
import { type AttributeItem, readItems } from '../attributes.ts'

/** What the author said about a block of code. */
export interface CodeInfo {
  language: string
  title?: string
  /** The value of `hl_lines`. */
  marked?: string
  /** The number of the first line, if the block asks for numbers. */
  firstNumber?: number
  /** Ids and classes for the block's outer element. */
  items: AttributeItem[]
}

/** CommonMark's reading: the first word is the language. */
export function plainInfo(info: string): CodeInfo {
  return { language: unescaped(info.split(/[ \t]/)[0] ?? ''), items: [] }
}

/** `python`, `.python`, `{.python #id}` or `rust,ignore`, then options such as `title="x.py"`. */
export function fenceInfo(info: string): CodeInfo {
  const [first = ''] = /^(?![\w-]+=)[^\s{]*/.exec(info) ?? []
  const rest = info.slice(first.length).trim()
  const result = optionsOf(rest.replace(/^\{:?(.*)\}/, '$1'))
  const named = unescaped(first).replace(/^\./, '').split(',')[0] ?? ''
  const [, language, title] = /^([a-z][\w+#.-]*):(?!:|\/\/)(.+)/i.exec(named) ?? []
  if (language) return { title, ...result, language }
  if (named) return { ...result, language: named }
  const index = result.items.findIndex(({ name }) => name === '.')
  const [item] = index < 0 ? [] : result.items.splice(index, 1)
  return { ...result, language: item?.value ?? /^\{([\w+#-]+)[\s,}]/.exec(rest)?.[1] ?? '' }
}

/** The first line of an indented block: `:::python`, `#!python` or `#!/usr/bin/env python`. */
export function headerInfo(line: string): { info: CodeInfo; isCode: boolean } | undefined {
  const [, mark, path, language, rest = ''] =
    /^(:::+|#!)(\/(?:\S*\/)?(?:env +)?)?([a-z][\w#.+-]*)(?:[ \t]+(.*))?$/i.exec(line.trimEnd()) ??
    []
  if (!language || (!path && !readItems(rest).isComplete)) return undefined
  const info = { ...optionsOf(rest), language }
  if (mark === '#!') info.firstNumber ??= 1
  return { info, isCode: !!path }
}

function optionsOf(text: string): CodeInfo {
  const info: CodeInfo = { language: '', items: [] }
  for (const item of readItems(text).items) {
    const { name, value } = item
    if (name === 'title' && value) info.title = unescaped(value)
    else if (name === 'hl_lines') info.marked = value
    else if (name === 'linenums' && value !== 'false') {
      info.firstNumber = /^\d{1,9}$/.test(value ?? '') ? Number(value) : 1
    } else if (value !== undefined && /^(id|class|\.)$/.test(name)) info.items.push(item)
  }
  return info
}

function unescaped(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|&#?\w+;/g,
    (whole, escaped) => escaped ?? decodeHTMLStrict(whole),
  )
}
