import Handlebars from 'handlebars'
import { Problem } from '../../engine/for-rules.ts'

// Handlebars compiles by recursion, and takes about 20 KB of memory for each tag.
const DEEPEST = 500
const MOST_TAGS = 50_000

const OPENERS = ['OPEN_BLOCK', 'OPEN_INVERSE', 'OPEN_PARTIAL_BLOCK', 'OPEN_SEXPR']
const CLOSERS = ['OPEN_ENDBLOCK', 'CLOSE_SEXPR']

interface Parser {
  lexer: { setInput(text: string): void; lex(): number; yylineno: number }
  terminals_: Record<number, string>
}

/**
 * Refuses a template that is too deep or too long to compile. It reads tokens, not the tree,
 * because the parser's time grows with the square of the depth.
 */
export function checkTemplate(text: string, file: string): void {
  if (text.split(/\{\{|\(/, DEEPEST + 1).length <= DEEPEST) return
  const { lexer, terminals_: names } = (Handlebars as unknown as { Parser: Parser }).Parser
  const outerDepths: number[] = []
  let [depth, tags] = [0, 0]
  lexer.setInput(text)
  for (let token = names[lexer.lex()]; token && token !== 'EOF'; token = names[lexer.lex()]) {
    if (OPENERS.includes(token)) outerDepths.push(depth++)
    else if (CLOSERS.includes(token)) depth = outerDepths.pop() ?? 0
    else if (token === 'OPEN_INVERSE_CHAIN') depth++
    if (token.startsWith('OPEN')) tags++
    const line = lexer.yylineno + 1
    if (depth > DEEPEST) {
      const hint = 'Flatten them. Each {{else if}} is a level, so look a value up in data instead.'
      const message = `its blocks and subexpressions nest past the limit of ${DEEPEST} levels`
      throw new Problem(message, { file, line, hint })
    }
    if (tags > MOST_TAGS) {
      const hint = 'Move what repeats to a data file, and write it with {{#each}}.'
      throw new Problem(`it passes the limit of ${MOST_TAGS} tags here`, { file, line, hint })
    }
  }
}
