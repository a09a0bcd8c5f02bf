import { factorySpace } from 'micromark-factory-space'
import type { Construct, Event, Token, TokenizeContext } from 'micromark-util-types'
import { codeOf, restOfLine, take } from '../constructs.ts'
import { indentedBody } from '../containers.ts'
import { append, isEvent, skipSpacing, tokenEvents } from '../events.ts'
import { closeContainer, openContainer } from '../handlers.ts'
import type { SyntaxFeature } from '../rendering.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    definitionList: 'definitionList'
    definitionTerm: 'definitionTerm'
    definitionDetails: 'definitionDetails'
  }
  interface ContainerState {
    leastIndent?: number
    mostIndent?: number
  }
  interface ParseContext {
    /** The latest line that ended a definition by its indent. */
    detailsEndLine?: number
    /** The offset of the latest `:` that was found to start a definition. */
    detailsOffset?: number
  }
}

const details: Construct = {
  name: 'definitionDetails',
  tokenize(effects, ok, nok) {
    const [marker] = /^:[ \t]+(?=\S)/.exec(restOfLine(this)) ?? []
    if (!marker) return nok
    // micromark checks for a container, closes the open blocks, and only then enters it.
    const { offset } = this.now()
    if (this.parser.detailsOffset !== offset && !followsTermOrDetails(this)) return nok
    this.parser.detailsOffset = offset
    const tail = this.events.at(-1)
    const indent = isEvent(tail, 'exit', 'linePrefix')
      ? this.sliceSerialize(tail[1], true).length
      : 0
    // In a list item whose blocks are indented by four, the marker has an indent of its own.
    Object.assign(this.containerState ?? {}, {
      leastIndent: Math.min(4, indent + 2),
      mostIndent: Math.max(4, indent + Math.min(4, marker.length)),
    })
    effects.enter('definitionDetails', { _container: true })
    return take(effects, 'containerPrefix', 1, factorySpace(effects, ok, 'whitespace', 4))
  },
  ...indentedBody('definitionDetails', {
    least: ({ containerState }) => containerState?.leastIndent ?? 2,
    most: ({ containerState }) => containerState?.mostIndent ?? 4,
    onOutdent(context) {
      context.parser.detailsEndLine = context.now().line
    },
  }),
}

function followsTermOrDetails(context: TokenizeContext): boolean {
  const { events, parser } = context
  const above = events[skipSpacing(events, events.length - 1, -1)]?.[1]
  // Anything else is a container that this line has just opened.
  if (above?.type !== 'chunkFlow') return false
  if (parser.detailsEndLine === context.now().line) return true
  // micromark sets this only if the line continues all containers of the line above.
  if (context.interrupt === undefined) return false
  const flow = above._tokenizer?.events ?? []
  const index = skipSpacing(flow, flow.length - 1, -1)
  const last = flow[index]
  const type = last?.[1].type
  // Python-Markdown takes a comment for a term, and sites have hooks that fill those in.
  if (last && type === 'htmlFlow') return /^\s*<!--.*-->\s*$/.test(last[2].sliceSerialize(last[1]))
  return (
    type === 'chunkContent' || (type === 'content' && flow[index - 1]?.[1].type === 'paragraph')
  )
}

/** A paragraph of terms, one a line, then lines that start with `: `. */
export const defList: SyntaxFeature = {
  syntax: { document: { [codeOf(':')]: details } },
  transform: groupLists,
  html: {
    enter: {
      definitionList() {
        openContainer(this, '<dl>')
      },
      definitionTerm() {
        this.lineEndingIfNeeded()
        this.tag('<dt>')
        this.setData('slurpAllLineEndings')
      },
      definitionDetails(token) {
        openContainer(this, '<dd>', !token._loose)
      },
    },
    exit: {
      definitionList() {
        closeContainer(this, '</dl>')
      },
      definitionTerm() {
        this.tag('</dt>')
      },
      definitionDetails() {
        closeContainer(this, '</dd>')
      },
    },
  },
}

/** Turns the paragraph above a definition into terms, and wraps neighbours in one list. */
function groupLists(events: Event[]): Event[] {
  const result: Event[] = []
  const containers: Token[] = []
  let lastLine = 0
  for (const event of events) {
    const [kind, token] = event
    if (token.type === 'definitionDetails' && kind === 'enter') {
      token._loose = token.start.line > lastLine + 1
      enterList(result, event)
    } else if (token.type === 'lineEndingBlank' && kind === 'enter') {
      const inner = containers.at(-1)
      if (inner?.type === 'definitionDetails') inner._loose = true
    }
    if (token._container) kind === 'enter' ? containers.push(token) : containers.pop()
    result.push(event)
    if (kind === 'enter') continue
    if (token.type === 'paragraph' || token.type === 'definitionDetails') lastLine = token.end.line
    if (token.type === 'definitionDetails') result.push(tokenEvents('definitionList', event)[1])
  }
  return result
}

/** Leaves `result` inside a list, after the terms if there are any. */
function enterList(result: Event[], near: Event): void {
  const terms = takeTerms(result)
  const last = skipSpacing(result, result.length - 1, -1)
  const goesOn = isEvent(result[last], 'exit', 'definitionList')
  if (goesOn) result.length = last
  else result.push(tokenEvents('definitionList', near)[0])
  append(result, goesOn || terms.length > 0 ? terms : tokenEvents('definitionTerm', near))
}

function takeTerms(result: Event[]): Event[] {
  const end = skipSpacing(result, result.length - 1, -1)
  const contentExit = result[end]
  const paragraph = result[end - 1]
  if (!isEvent(paragraph, 'exit', 'paragraph') || !contentExit) return []
  const start = result.findLastIndex(([kind, token]) => kind === 'enter' && token === paragraph[1])
  const inner = result.splice(start).slice(1, end - 1 - start)
  // Link definitions above the terms stay where they are.
  if (isEvent(result.at(-1), 'enter', 'content')) result.pop()
  else result.push(contentExit)

  const [enter, exit] = tokenEvents('definitionTerm', paragraph)
  const terms = [enter]
  let depth = 0
  for (const event of inner) {
    const [kind, { type }] = event
    if (type === 'lineEnding' && depth === 0) {
      if (kind === 'exit') terms.push(exit, enter)
    } else {
      depth += kind === 'enter' ? 1 : -1
      terms.push(event)
    }
  }
  terms.push(exit)
  return terms
}
