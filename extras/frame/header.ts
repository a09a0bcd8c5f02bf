import { Problem } from 'sitegraph'

export interface Directive {
  kind: 'panes' | 'specific' | 'layout' | 'dest' | 'import'
  /** Its `src` or `href`. */
  target: string
  /** The `as` of an import, or the `find` of a specific. */
  name: string
  file: string
  line: number
}

interface Header {
  directives: Directive[]
  doctype: string
  comments: string
  /** Where the markup starts. */
  end: number
  /** What is wrong with the directives that were left out. */
  faults: Problem[]
}

const PIECE = /\s*(?:(<!--.*?-->)|(<!doctype[^>]*>)|(@[a-z]+[ \t]*:[^\n]*))/gisy
const ATTRIBUTE = /([a-z]+)[-=](?:"([^"]*)"|'([^']*)')/gi

const RELS = ['panes', 'specific', 'layout', 'dest'] as const

const FORMS = {
  panes: '@load: rel-"panes" src-"x.yml"',
  specific: '@load: rel-"specific" find-"key" src-"x.yml"',
  layout: '@load: rel-"layout" src-"x.frame"',
  dest: '@load: rel-"dest" href-"folder"',
  import: '@import: src-"x.frame" as-"name"',
}

/** Reads the top of a frame: its directives, among comments and a doctype. */
export function readHeader(text: string, file: string): Header {
  const header: Header = { directives: [], doctype: '', comments: '', end: 0, faults: [] }
  for (const { 0: piece, 1: comment, 2: doctype, 3: written, index } of text.matchAll(PIECE)) {
    header.end = index + piece.length
    if (comment) header.comments += `${comment}\n`
    if (doctype) header.doctype = `${doctype}\n`
    if (!written) continue
    const directive = readDirective(written, file, lineAt(text, header.end))
    if (directive instanceof Problem) header.faults.push(directive)
    else header.directives.push(directive)
  }
  return header
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length
}

function readDirective(written: string, file: string, line: number): Directive | Problem {
  const fault = (message: string, ...forms: string[]): Problem =>
    new Problem(message, { file, line, hint: `Write it like ${forms.join(' or ')}` })
  const [, word = '', rest = ''] = /^@(\w+)\s*:(.*)$/.exec(written.replace(/<!--.*?-->/g, '')) ?? []
  const verb = word.toLowerCase()
  if (verb !== 'load' && verb !== 'import')
    return fault(`there is no directive @${word}`, FORMS.panes, FORMS.import)

  const given = new Map<string, string>()
  for (const [, key = '', double, single = ''] of rest.matchAll(ATTRIBUTE))
    given.set(key.toLowerCase(), double ?? single)
  const stray = rest.replace(ATTRIBUTE, '').trim()
  const rel = given.get('rel')?.toLowerCase()
  const kind = verb === 'import' ? verb : RELS.find((one) => one === rel)
  if (stray) return fault(`"${stray}" has no place in @${verb}`, FORMS[kind ?? 'panes'])
  if (!kind) return fault('the rel of @load must be panes, specific, layout or dest', FORMS.panes)

  const key = kind === 'dest' ? 'href' : 'src'
  const [target, name = ''] = [given.get(key), given.get(kind === 'specific' ? 'find' : 'as')]
  if (!target) return fault(`this @${verb} has no ${key}`, FORMS[kind])
  if (kind === 'specific' && !name) return fault('this @load has no find', FORMS.specific)
  if (kind === 'import' && !/^[^\s:{}]+$/.test(name))
    return fault('this @import needs a one-word name', FORMS.import)
  return { kind, target, name, file, line }
}
