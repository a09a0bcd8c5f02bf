// beautiful-mermaid skips what it does not know, and misreads much else. So it never sees what the
// author typed: a grammar of ours reads every statement, and writes the few forms that it reads well.
import { chart } from './chart.ts'
import { classes } from './classes.ts'
import { completed } from './drawing.ts'
import { entities } from './entities.ts'
import { flowchart } from './flowchart.ts'
import { DiagramPlan } from './plan.ts'
import { Reader, Refusal, type StatementRule } from './reader.ts'
import { sequence } from './sequence.ts'
import { states } from './states.ts'

export interface Drawing {
  svg: string
  title: string
  description: string
}

const LONGEST = 20_000

const KINDS: [header: string, read: (plan: DiagramPlan, option: string) => void][] = [
  ['(?:graph|flowchart(?:-elk)?)(?: (TB|TD|BT|LR|RL|[<>^v]))?', flowchart],
  ['stateDiagram(?:-v2)?', states],
  ['sequenceDiagram', sequence],
  ['classDiagram(?:-v2)?', classes],
  ['erDiagram', entities],
  ['xychart(?:-beta)?(?: (horizontal|vertical))?', chart],
]

/** It throws a `Refusal` unless all of the text is in the picture. */
export async function draw(
  text: string,
  loadLibrary: () => Promise<(statements: string) => string>,
): Promise<Drawing> {
  if (text.length > LONGEST) throw new Refusal('it has more than 20,000 characters', 1)
  const reader = new Reader(text)
  const plan = new DiagramPlan(reader)
  reader.next()
  const { line } = reader
  const rules = KINDS.map(
    ([header, read]): StatementRule => [header, (option = '') => read(plan, option)],
  )
  if (!reader.follow(rules)) reader.refuse()
  if (plan.boxes.length + plan.counts.size === 0) throw new Refusal('it has nothing to draw', line)

  const render = await loadLibrary()
  let svg: string
  try {
    svg = render(plan.statements.join('\n'))
  } catch {
    throw new Refusal('beautiful-mermaid cannot lay it out', line)
  }
  // Only a version of the library that names its parts can be checked.
  if (/ data-|class="xychart/.test(svg)) svg = completed(svg, plan, line)
  const { title, description } = reader
  return { svg: plan.standIns.restore(svg), title, description: description.join('\n') }
}
