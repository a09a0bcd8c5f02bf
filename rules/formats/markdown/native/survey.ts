import type { Code, Definition, Html, Link, Nodes } from 'mdast'
import { linesBefore } from '../../../text/lines.ts'
import { endOf, isFenced, isIndentedCode, lineCountOf, lineOf, sourceOf, startOf } from './nodes.ts'
import type { Stretch } from './stretches.ts'

// Each test here keeps out a shape that the two parsers read or write differently, or that passes a
// limit which only micromark reports. `test/rules/markdown/native.test.ts` compares the two.

const DEEPEST = 20
/** Fewer marks than this cannot pass any limit of a paragraph. */
const MOST_MARKS = 100

const DEFINITION =
  /^\[(?:[^[\]\\\n\t^][^[\]\\\n\t]{0,900})\]: *(?:<[^<>\n]*>|[^\s<]+)(?: +(?:"[^"\n]*"|'[^'\n]*'|\([^()\n]*\)))? *$/
const BARE_URL =
  /^https?:\/\/[a-z\d-]+(?:\.[a-z\d-]+)*(?::\d+)?(?:\/(?:[\w./#?=%+:&-]*[a-z\d/])?)?$/i
const BEFORE_BARE_URL = /^[ \n(]?$/
const AFTER_BARE_URL = /^[).,:]{0,2}(?:[ \n]|$)/
const MAY_BE_BARE_URL = /:\/\/|www\./i
const TASK = /^(?:[-+*]|\d+[.)]) {1,4}\[[ xX]\] \S/
const ITEM = /^(?:[-+*]|\d+[.)]) {1,4}(?!\[[\sxX]*\])\S/
const TAB_IN_PREFIX = /^[ >\d.)*+-]*\t/m
const EMPTY_QUOTE_LINE = /\n[> ]*(?:\n|$)/
/** The start of a definition, or the line under a heading or a table's head, that was not taken for one. */
const NEARLY_A_BLOCK = /^\[[^\]]*\]:|\n[ >\t]*[|:=-][-|:= \t]*(?:\n|$)/
/** The parsers know different versions of Unicode, and micromark looks at half of an emoji. */
const MARK_BESIDE_SYMBOL =
  /(?![\p{L}\p{M}\p{N}\xa0-\xff\u2010-\u2027\u3000-\u303f])[^\0-\x7f](?:[*_~]|(?<=[*_~].))/su
const ODD_ROW = /\n[ >]*</
const NEARLY_AN_ITEM = /^(?:[-+*]|\d+[.)])(?:\s|$)/
/** Three tildes, a mark that touches an escaped one or another kind, or a break that ends a label. */
const TANGLED = /~~~|\*_|_\*|\\[*_~]{2}|[*_~]\\[*_~]|\\\n[ >\t]*\]/
const RAW_ELEMENT = /^ *<(pre|script|style|textarea)\b/i
const RAW_END = /<\/(pre|script|style|textarea)>/i

/** One walk over a text's blocks, which finds those that are sure to come out as micromark's would. */
export class Survey {
  readonly definitions: Definition[] = []
  /** Any link may use any definition, so one in doubt puts the whole text in doubt. */
  areDefinitionsPlain = true
  readonly #source: string
  /** The start and end of each piece of code, in order. */
  readonly #code: number[] = []
  /** The nodes that hold the one being looked at. */
  readonly #above: Nodes[] = []
  #unit!: Stretch
  #hasOpenBracket = false

  constructor(source: string) {
    this.#source = source
  }

  /** It also notes the unit's code and raw HTML. Call it for each unit, in order. */
  isPlain(unit: Stretch): boolean {
    this.#unit = unit
    return this.#all(unit.blocks)
  }

  *matchesOf(trigger: RegExp): Generator<{ offset: number; isInCode: boolean }> {
    const code = this.#code
    let at = 0
    trigger.lastIndex = 0
    for (let match = trigger.exec(this.#source); match; match = trigger.exec(this.#source)) {
      while ((code[at + 1] ?? Infinity) <= match.index) at += 2
      // From the middle of a surrogate pair, a Unicode pattern would step back to its start.
      trigger.lastIndex = match.index + ((match[0].codePointAt(0) ?? 0) > 0xffff ? 2 : 1)
      yield { offset: match.index, isInCode: match.index > (code[at] ?? Infinity) }
    }
  }

  /** It goes on after a doubt, to find every definition. */
  #all(nodes: Nodes[]): boolean {
    if (this.#above.length > DEEPEST) this.areDefinitionsPlain = false
    if (!this.areDefinitionsPlain) return false
    let isPlain = true
    let before: Nodes | undefined
    for (const node of nodes) {
      if (!this.#isPlain(node, before)) isPlain = false
      before = node
      if (!('children' in node)) continue
      this.#above.push(node)
      if (!this.#all(node.children)) isPlain = false
      this.#above.pop()
    }
    return isPlain
  }

  #isPlain(node: Nodes, before: Nodes | undefined): boolean {
    const source = this.#source
    switch (node.type) {
      case 'text':
        this.#hasOpenBracket ||= node.value.includes('[')
        return !MAY_BE_BARE_URL.test(node.value) || this.#isInLink()
      case 'table': {
        const written = sourceOf(node, source)
        if (node.children.some((row) => row.children.length > (node.align?.length ?? 0)))
          return false
        return !adjoins(before, node) && !ODD_ROW.test(written) && !NEARLY_AN_ITEM.test(written)
      }
      case 'paragraph': {
        const written = sourceOf(node, source)
        const isSplit = before?.type === 'paragraph' && adjoins(before, node)
        return this.#isPlainText(written) && !isSplit && !NEARLY_AN_ITEM.test(written)
      }
      case 'heading':
      case 'tableCell':
        return this.#isPlainText(sourceOf(node, source))
      case 'inlineCode':
        if (lineCountOf(node) === 1) this.#code.push(startOf(node), endOf(node))
        return true
      case 'code':
        this.#code.push(startOf(node), endOf(node))
        this.#unit.code.push(node)
        if (isFenced(node, source)) return isClosed(node, sourceOf(node, source))
        return (
          !isIndentedCode(before, source) &&
          !/^\n+[ \t]/.test(source.slice(endOf(node), endOf(node) + 9))
        )
      case 'html':
        this.#unit.rawHtml.push(node)
        return this.#isPlainHtml(node)
      case 'definition':
        this.definitions.push(node)
        if (!DEFINITION.test(sourceOf(node, source))) this.areDefinitionsPlain = false
        return (
          this.#above.length === 0 &&
          /^(?:\n[\n[]|\n?$)/.test(source.slice(endOf(node), endOf(node) + 2))
        )
      case 'link':
        return this.#isPlainLink(node)
      case 'image':
      case 'imageReference':
        return /^!\[[^[\]<`\n]*\]/.test(sourceOf(node, source))
      case 'list':
      case 'blockquote': {
        if (isIndentedCode(before, source)) return false
        const written = this.#above.length === 0 ? sourceOf(node, source) : ''
        if (written.includes('\t') && TAB_IN_PREFIX.test(written)) return false
        // In a quote, micromark lets an empty line loosen a list that has ended.
        const quote = node.type === 'list' && this.#above.find(({ type }) => type === 'blockquote')
        return !quote || !EMPTY_QUOTE_LINE.test(source.slice(startOf(node), endOf(quote)))
      }
      case 'listItem':
        return (typeof node.checked === 'boolean' ? TASK : ITEM).test(sourceOf(node, source))
      case 'footnoteDefinition':
      case 'footnoteReference':
        return false
      default:
        return true
    }
  }

  #isPlainText(written: string): boolean {
    this.#hasOpenBracket = false
    const marks = written.length > MOST_MARKS ? written.split(/[*_~[]/, MOST_MARKS).length : 0
    if (marks === MOST_MARKS || NEARLY_A_BLOCK.test(written)) return false
    if (TANGLED.test(written)) return false
    return !/[^ -~\n]/.test(written) || !MARK_BESIDE_SYMBOL.test(written)
  }

  #isPlainHtml(html: Html): boolean {
    const parent = this.#above.at(-1)?.type
    if (parent) return parent !== 'blockquote' && parent !== 'listItem' && lineCountOf(html) === 1
    // micromark ends any of these at the end tag of any other.
    const name = RAW_ELEMENT.exec(html.value)?.[1]
    return name === undefined || name === RAW_END.exec(html.value)?.[1]
  }

  #isPlainLink(link: Link): boolean {
    const source = this.#source
    const [start, end] = [startOf(link), endOf(link)]
    if (!link.position || this.#isInLink()) return false
    if (source[start] === '[' || source[start] === '<') return true
    return (
      !this.#hasOpenBracket &&
      BARE_URL.test(source.slice(start, end)) &&
      BEFORE_BARE_URL.test(source.charAt(start - 1)) &&
      AFTER_BARE_URL.test(source.slice(end, end + 3))
    )
  }

  #isInLink(): boolean {
    return this.#above.some(({ type }) => type === 'link' || type === 'linkReference')
  }
}

function adjoins(before: Nodes | undefined, node: Nodes): boolean {
  return before?.position?.end.line === lineOf(node) - 1
}

function isClosed(code: Code, written: string): boolean {
  const lines = code.value === '' ? 0 : linesBefore(code.value) + 1
  return (
    lineCountOf(code) === lines + 2 &&
    /^[ >]*[`~]{3,} *$/.test(written.slice(written.lastIndexOf('\n') + 1))
  )
}
