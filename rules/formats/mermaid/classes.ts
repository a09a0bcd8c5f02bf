import { ANY_DIRECTION, CLASSES, type DiagramPlan, type PlannedBox } from './plan.ts'
import { LETTER, re, TEXT, unquoted } from './reader.ts'
import { BLANK } from './stand-ins.ts'

const WORD = re`${LETTER}+(?:[.-]${LETTER}+)*`
/** A name, and the types after it, as in `List~int~`. */
const NAME = re`(${WORD}|\x60[^\x60\n]+\x60)(~[^\s~](?:[^\n~:"]|~(?=${LETTER}|[~,]))*~)?`
const COUNT = '(?: ?"([^"\\n]*)")? ?'
const RELATION = re`${NAME}${COUNT}(<\||[<*]|(?<!${LETTER})o)?(--|\.\.)(\|>|[>*]|o(?!${LETTER}))?${COUNT}${NAME}`
const HEADS: Record<string, string> = {
  '<|': 'cls-inherit',
  '|>': 'cls-inherit',
  '<': 'cls-arrow',
  '>': 'cls-arrow',
  '*': 'cls-composition',
  o: 'cls-aggregation',
}

interface Class extends PlannedBox {
  title: string
  annotations: string[]
  members: string[]
}

export function classes(plan: DiagramPlan): void {
  const { reader, standIns } = plan
  reader.ignoresCase = false
  const make = plan.boxesBy<Class>((name) => ({
    id: name,
    title: name,
    annotations: [],
    members: [],
  }))
  const relations: (() => string)[] = []

  const classOf = (name: string, types = ''): Class => {
    const found = make(unquoted(name, '`'))
    if (types) found.title = withAngles(found.name + types)
    return found
  }

  /** A member is shown as it is typed. `$` at its end underlines it, and `*` makes it slant. */
  const addMember = (owner: Class, written: string): unknown => {
    const text = written.trim().replace(/(?<!#\w+|&\w+);$/, '')
    const [, annotation] = /^<<(.+)>>$/.exec(text) ?? []
    if (annotation) return owner.annotations.push(annotation)
    const [, access = '', rest = '', last = ''] = /^([-+#~]?) ?(.*?)([$*]?)$/.exec(text) ?? []
    const code = (part: string): string => standIns.code(withAngles(part.trim()))
    const [, name, parameters = '', mark = '', type = ''] =
      /^([^(]+)\((.*)\)([$*]?) ?:?(.*)$/.exec(rest) ?? []
    plan.expect('class="mono"')
    return owner.members.push(
      name
        ? `${access}${code(name)}${mark || last}(${code(parameters)}) ${code(type)}`
        : access + (code(rest) || BLANK) + last,
    )
  }

  const relate = (
    from: Class,
    to: Class,
    [start = '', line = '', end = '']: string[],
    texts: string[],
  ): void => {
    const heads: [string, string] = [HEADS[start] ?? '', HEADS[end] ?? '']
    const link = plan.link({ from: '', to: '', heads })
    const [before, after, label] = texts.map((text) => text.trim() && standIns.label(text))
    relations.push(() => {
      Object.assign(link, { from: from.id, to: to.id })
      const arrow = [before && `"${before}"`, `${line}>`, after && `"${after}"`].join(' ')
      return `${from.id} ${arrow} ${to.id}${label && ` : ${label}`}`
    })
  }

  const DECLARATION = re`class ${NAME}(?: ?\["([^"\n]*)"\])?${CLASSES}(?: ?<<([^>\n]+)>>)?`
  const declare = (...[name = '', types, title, names = '', annotation]: string[]): Class => {
    const declared = classOf(name, types)
    plan.addClasses(declared.name, names)
    if (title) declared.title = title
    if (annotation) declared.annotations.push(annotation)
    return declared
  }

  const readBody = (): void => {
    const owner = declare(...(reader.take(re`${DECLARATION}\s?\{`) ?? reader.refuse()))
    reader.block([[re`((?:[^{}\n]|\{[^{}\n]*\})+)`, (member) => addMember(owner, member)]])
  }

  const addNote = (name: string, text: string): void => {
    const note = Object.assign(classOf(`note ${plan.boxes.length}`), { title: 'Note' })
    note.style = { 'stroke-dasharray': '4 4' }
    note.members = text.split(/\\n|<br ?\/?>/).map((line) => standIns.code(line) || BLANK)
    plan.expect('class="mono"', note.members.length)
    if (name) relate(note, classOf(name), ['', '..', ''], ['', '', ''])
  }

  reader.all(
    [
      ANY_DIRECTION,
      [DECLARATION, declare],
      [`<<([^>\\n]+)>> ?${NAME}`, (text, name) => classOf(name).annotations.push(text)],
      [`note(?: for (${WORD}))? "([^"\\n]*)"`, addNote],
      ...plan.styleRules('cssClass'),
      [
        `${RELATION}(?:${TEXT})?`,
        (from, fromTypes, before, start, line, end, after, to, toTypes, label) =>
          relate(
            classOf(from, fromTypes),
            classOf(to, toTypes),
            [start, line, end],
            [before, after, label],
          ),
      ],
      [`${NAME}${TEXT}`, (name, types, member) => addMember(classOf(name, types), member)],
    ],
    readBody,
  )

  plan.statements.push('classDiagram')
  for (const one of plan.boxes as Class[]) {
    one.id = standIns.shownId(one.title)
    const annotation = one.annotations.length
      ? [`<<${standIns.word(one.annotations.join(', '))}>>`]
      : []
    plan.statements.push(`class ${one.id} {`, ...annotation, ...one.members, '}')
  }
  plan.statements.push(...relations.map((spell) => spell()))
  // The diamonds start at the end of their line, and so would lie under the box.
  plan.mend = (svg) => svg.replace(/(id="cls-(?:composition|aggregation)"[^>]*refX=)"0"/g, '$1"12"')
}

/** `List~List~int~~` is `List<List<int>>`. */
function withAngles(text: string): string {
  if (text.split('~').length % 2 === 0) return text
  return text.replace(/(?<=[\p{L}\p{N}_])~(?=[\p{L}\p{N}_?[(])/gu, '<').replaceAll('~', '>')
}
