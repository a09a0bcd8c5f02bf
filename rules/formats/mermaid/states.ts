import { ancestorsOf, DIAMOND, type Edge, edgeStyles, type Vertex, writeGraph } from './graph.ts'
import { CLASSES, type DiagramPlan, type Outline, refuseUnclosed } from './plan.ts'
import { DIRECTION, LETTER, re, TEXT } from './reader.ts'
import { BLANK } from './stand-ins.ts'

const NAME = re`${LETTER}(?:${LETTER}|[./]|-(?!-))*`
const END_OF_EDGE = re`(\[\*\]|${NAME})${CLASSES}`
const DECLARATION = `state (?:"([^"]*)" as )?(${NAME})${CLASSES}`
const INK = 'var(--_text)'

const DOT: Outline = () =>
  Array.from({ length: 16 }, (_, at) => [
    12 * Math.cos((at * Math.PI) / 8),
    12 * Math.sin((at * Math.PI) / 8),
  ])
const SIGNS = {
  start: (x: number, y: number): string => `<circle cx="${x}" cy="${y}" r="12" fill="${INK}" />`,
  end: (x: number, y: number): string =>
    `<circle cx="${x}" cy="${y}" r="10" fill="${INK}" stroke="var(--bg)" stroke-width="4" />` +
    `<circle cx="${x}" cy="${y}" r="12" fill="none" stroke="${INK}" stroke-width="1.5" />`,
}

export function states(plan: DiagramPlan): void {
  const { reader, standIns } = plan
  const make = plan.boxesBy<Vertex>((name) => ({
    id: standIns.word(name),
    label: standIns.text(name),
    brackets: ['(', ')'],
  }))
  const edges: Edge[] = []
  const open: { group: Vertex; line: number }[] = []
  const described = new Set<Vertex>()
  let flow = 'TB'

  /** As in Mermaid, a state is in the last group that mentions it, and each text adds a line to it. */
  const stateOf = (name: string, classes = '', text = ''): Vertex => {
    const [state, group] = [make(name), open.at(-1)?.group]
    if (group && ![group, ...ancestorsOf(group)].includes(state)) state.parent = group
    plan.addClasses(name, classes)
    if (!text.trim()) return state
    state.label = (described.has(state) ? `${state.label}<br>` : '') + standIns.label(text)
    described.add(state)
    return state
  }

  /** Each group has one start and one end. */
  const endOf = (name: string, classes: string, kind: keyof typeof SIGNS): Vertex => {
    if (name !== '[*]') return stateOf(name, classes)
    const state = stateOf(`[${kind}] ${open.at(-1)?.group.name ?? ''}`.trim())
    return Object.assign(state, { label: BLANK, outline: DOT, sign: SIGNS[kind] })
  }

  const link = (from: Vertex, to: Vertex, more: Partial<Edge>): void => {
    const ends: Edge['ends'] = [from, to]
    edges.push(plan.link({ from: from.id, to: to.id, ends, label: '', ...more }))
  }

  const addNote = (side: string, name: string, text: string): void => {
    const [state, note] = [make(name), stateOf(`[note] ${plan.boxes.length}`, '', text || '""')]
    note.parent = state.parent
    Object.assign(note, { brackets: undefined, style: { 'stroke-dasharray': '4 4' } })
    const [from, to] = /left/i.test(side) ? [note, state] : [state, note]
    link(from, to, { heads: ['', ''], isDotted: true })
  }

  reader.all([
    [
      `direction ${DIRECTION}`,
      (written) => {
        const [group, direction] = [open.at(-1)?.group, written.toUpperCase().replace('TD', 'TB')]
        if (group) group.direction = direction
        else flow = direction
      },
    ],
    [
      re`${DECLARATION}\s?\{`,
      (text, name, classes) => {
        const group = Object.assign(stateOf(name, classes, text), { isGroup: true })
        open.push({ group, line: reader.line })
      },
    ],
    [re`\}`, () => open.pop() ?? reader.refuse('this "}" closes nothing')],
    [
      re`state (${NAME}) ?(?:<<|\[\[)(fork|join|choice)(?:>>|\]\])`,
      (name, kind) => {
        const state = stateOf(name)
        const bar = { outline: barOf(state), style: { fill: INK, stroke: 'none' } }
        Object.assign(state, { label: BLANK }, /choice/i.test(kind) ? { outline: DIAMOND } : bar)
      },
    ],
    [DECLARATION, (text, name, classes) => stateOf(name, classes, text)],
    [`note (left|right) of (${NAME})${TEXT}`, addNote],
    [re`note (left|right) of (${NAME})\n([^]*?)\nend note`, addNote],
    ['hide empty description', () => {}],
    ...edgeStyles(plan, edges),
    ...plan.styleRules(),
    [
      `${END_OF_EDGE} ?--> ?${END_OF_EDGE}(?:${TEXT})?`,
      (from, fromClasses, to, toClasses, text) =>
        link(endOf(from, fromClasses, 'start'), endOf(to, toClasses, 'end'), {
          label: text.trim() && standIns.label(text),
        }),
    ],
    [`(${NAME})${CLASSES}(?:${TEXT})?`, stateOf],
  ])
  refuseUnclosed(open.pop())
  writeGraph(plan, edges, flow)
}

/** A bar across the direction that its state turns out to have. */
function barOf(state: Vertex): Outline {
  return (width, height) => {
    const [x, y] = /[LR]/.test(state.direction ?? '') ? [4, height] : [width, 4]
    return [
      [-x, -y],
      [x, -y],
      [x, y],
      [-x, y],
    ]
  }
}
