import {
  Composer,
  CST,
  type Document,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  type Node,
  Parser,
  visit,
  YAMLParseError,
} from 'yaml'
import { Problem } from '../../engine/for-rules.ts'
import { DEEPEST_DATA, MOST_YAML_SCALARS, tooDeep } from './limits.ts'
import { linesBefore, type Origin } from './lines.ts'

/** Besides the collections, the parser's stack holds the document and a scalar. */
const DEEPEST_STACK = DEEPEST_DATA + 3

/** The library's `parseDocument`, within our limits and in linear time. */
export function documentOf(text: string, origin: Origin): Document {
  checkScalars(text, origin)
  const composer = new Composer({ merge: true, logLevel: 'silent', uniqueKeys: false })
  const [document] = composer.compose(tokensOf(text, origin), true, text.length)
  indexKeysAndAnchors(document as Document)
  return document as Document
}

/** Each takes about 1 KB of memory to parse. */
function checkScalars(text: string, origin: Origin): void {
  if (text.length < 2 * MOST_YAML_SCALARS) return
  let count = 0
  for (const lexeme of new Lexer().lex(text)) {
    if (!CST.tokenType(lexeme)?.endsWith('scalar') || ++count <= MOST_YAML_SCALARS) continue
    throw new Problem(`its YAML passes the limit of ${MOST_YAML_SCALARS} keys and values`, {
      ...origin,
      hint: 'Split it, or write it as JSON.',
    })
  }
}

/** The composer recurses, and an overflow of the stack inside it can end the process. */
function* tokensOf(text: string, { file, line }: Origin): Generator<CST.Token> {
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme)
    if (parser.stack.length > DEEPEST_STACK) {
      throw tooDeep({ file, line: line + linesBefore(text, parser.offset) })
    }
  }
  yield* parser.end()
}

/** The library would search all earlier keys for each key, and all anchors for each alias. */
function indexKeysAndAnchors(document: Document): void {
  const anchors = new Map<string, Node>()
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) {
        const target = anchors.get(node.source)
        const resolve = node.resolve.bind(node)
        node.resolve = (within, context) =>
          target && context
            ? resolve(within, { ...context, aliasResolveCache: [target] })
            : (target as ReturnType<typeof resolve>)
      } else if (node.anchor) anchors.set(node.anchor, node)
      const keys = new Set<unknown>()
      for (const { key } of isMap(node) ? node.items : []) {
        if (!isScalar(key) || keys.size < keys.add(key.value).size) continue
        const [start = 0] = key.range ?? []
        const message = 'Map keys must be unique'
        document.errors.push(new YAMLParseError([start, start + 1], 'DUPLICATE_KEY', message))
        return
      }
    },
  })
}
