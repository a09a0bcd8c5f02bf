import { UsageError } from '../rules/surface/common.ts'
import {
  type BuildExplanation,
  type Dependency,
  type Event,
  type OutputExplanation,
  type SourceExplanation,
  why,
  whyLastBuild,
} from '../rules/surface/inspect.ts'
import type { Invocation } from './arguments.ts'
import { siteOptions } from './site-options.ts'
import { plural, print, printable, someOf } from './terminal.ts'

const MOST_INDIRECT = 20
const MOST_CAUSES = 12

export async function run(call: Invocation): Promise<number> {
  const [target] = call.args
  const options = { ...siteOptions(call), deps: call.flags.deps === true }
  if (target === undefined && options.deps) throw new UsageError('--deps needs a TARGET')
  const explanation = target === undefined ? whyLastBuild(options) : why(target, options)
  print(1, call.flags.json ? `${JSON.stringify(explanation)}\n` : printable(tell(explanation)))
  return 0
}

function tell(explanation: BuildExplanation | OutputExplanation | SourceExplanation): string {
  if (explanation.kind === 'build') return tellOfBuild(explanation)
  return explanation.kind === 'source' ? tellOfSource(explanation) : tellOfOutput(explanation)
}

function tellOfBuild({ build, time, idle, causes }: BuildExplanation): string {
  const total = (key: 'written' | 'removed'): number => causes.flatMap((one) => one[key]).length
  const removals = total('removed') > 0 ? ` and removed ${total('removed')}` : ''
  const subject = idle ? 'The last build had nothing to do. Build' : 'The last build,'
  const line = (verb: string, files: string[]): Branch[] =>
    files.length > 0 ? [{ text: `${files.length} ${verb}: ${someOf(files)}` }] : []
  const branches: Branch[] = causes
    .slice(0, MOST_CAUSES)
    .map(({ text, written, removed, same }) => ({
      text,
      branches: [
        ...line('written', written),
        ...line('removed', removed),
        ...line('made again, with the same bytes', same),
      ],
    }))
  if (causes.length > MOST_CAUSES)
    branches.push({
      text: `… and ${plural(causes.length - MOST_CAUSES, 'more cause')}. --json lists all.`,
    })
  return `${subject} #${build} (${ago(time)})${idle ? '' : ','} wrote ${plural(total('written'), 'file')}${removals}\n${drawTree(branches)}`
}

function tellOfOutput({ target, events, isBroken, deps }: OutputExplanation): string {
  const lines = events.map(
    (event, at) =>
      `${at === 0 && event.byLastBuild ? target : at === 0 ? 'It' : 'Before that, it'} ${headline(event)}\n${drawTree(causeOf(event))}`,
  )
  if (!events[0]?.byLastBuild) lines.unshift(`${target} was left alone by the last build.\n`)
  if (isBroken) lines.push('Its source has an error now, so this is the last good version.\n')
  if (deps) lines.push(`\nIt is made by ${deps.name}, from:\n${drawTree(branchesOf(deps))}`)
  return lines.join('')
}

function headline({ event, cause, build, time, byLastBuild }: Event): string {
  const by = byLastBuild
    ? `the last build (#${build}, ${ago(time)})`
    : `build #${build} (${ago(time)})`
  if (event === 'same') return `was made again by ${by}, but came out the same and was not written`
  if (event !== 'written') return `was ${event} by ${by}`
  return `was ${cause === 'first' || cause === 'new' ? 'built' : 'rebuilt'} by ${by}`
}

function causeOf({ event, cause, chain }: Event): Branch[] {
  const texts = chain.map(({ text }) => text)
  if (event === 'restored')
    return [{ text: 'it was missing from the output folder, or had been edited there' }]
  if (cause === 'first') return [{ text: 'that was the first build, with nothing in the cache' }]
  if (cause === 'clean') return [{ text: 'that build was run with --clean' }]
  if (event === 'removed') texts.unshift('nothing makes it any more')
  else if (cause === 'new') texts.unshift('it is new')
  else if (cause === 'retry')
    texts.push('its last run could not be trusted: it failed, or a file was saved meanwhile')
  return texts.reduceRight<Branch[]>((branches, text) => [{ text, branches }], [])
}

function branchesOf({ inputs = [], more }: Dependency): Branch[] {
  const branches = inputs.map((input) => ({
    text: input.fields ? `${input.name} (${input.fields.join(', ')})` : input.name,
    branches: branchesOf(input),
  }))
  return more ? [...branches, { text: `… and ${more} more` }] : branches
}

function tellOfSource({ target, outputs, indirect }: SourceExplanation): string {
  const list = (names: string[]): string => drawTree(names.map((text) => ({ text })))
  if (outputs.length + indirect.length === 0) return `No output depends on ${target}.\n`
  const direct =
    outputs.length > 0
      ? `${target} is read for ${plural(outputs.length, 'output')}\n${list(outputs)}`
      : ''
  if (indirect.length === 0) return direct
  const named = indirect.length <= MOST_INDIRECT || outputs.length === 0
  const subject = `${plural(indirect.length, direct ? 'more output' : 'output')} can be reached`
  return `${direct}${subject} from ${target} through what is gathered from the whole site, such as the order of pages${named ? `\n${list(indirect)}` : '. --json lists them.\n'}`
}

function ago(time: string): string {
  const seconds = (Date.now() - Date.parse(time)) / 1000
  const units = [
    ['day', 86_400],
    ['hour', 3600],
    ['minute', 60],
    ['second', 1],
  ] as const
  const [name, length] = units.find(([, size]) => seconds >= size) ?? []
  return name && length ? `${plural(Math.floor(seconds / length), name)} ago` : 'just now'
}

export interface Branch {
  text: string
  branches?: Branch[]
}

/** Draws branches below a line that has been printed. */
export function drawTree(branches: Branch[], indent = ''): string {
  return branches
    .map(({ text, branches: inner = [] }, at) => {
      const isLast = at === branches.length - 1
      return `${indent}${isLast ? '└─' : '├─'} ${text}\n${drawTree(inner, indent + (isLast ? '   ' : '│  '))}`
    })
    .join('')
}
