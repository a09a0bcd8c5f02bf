import { nearest, own, UsageError } from '../rules/surface/common.ts'
import { COMMANDS, COMMON_FLAGS, type Command, type Flag } from './commands.ts'

export interface Invocation {
  name?: string
  command?: Command
  /** The folder given by `-C`. */
  site?: string
  args: string[]
  /** `true` for a switch, and a list for a flag that may be repeated. */
  flags: Record<string, string | string[] | true | undefined>
}

const SHORT: Record<string, string> = { '-h': '--help', '-v': '--version', '-V': '--version' }

/** Reads a command line. Flags may stand anywhere, as `--out x` or `--out=x`. */
export function parseCall(argv: string[]): Invocation {
  const call: Invocation = { args: [], flags: {} }
  const words = argv.map((word) => own(SHORT, word) ?? word)
  const valueFor = (flag: string): string => {
    const value = words.shift()
    if (value === undefined || value.startsWith('--')) throw new UsageError(`${flag} needs a value`)
    return value
  }
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--') call.args.push(...words.splice(0))
    else if (word.startsWith('-C')) call.site = word.slice(2) || valueFor(word)
    else if (word.startsWith('-')) {
      const [, name = '', given] = /^--?([^=]*)(?:=(.*))?$/s.exec(word) ?? []
      const { value, repeats } = findFlag(call, name)
      if (!value && given !== undefined) throw new UsageError(`--${name} takes no value`)
      const text = value && (given ?? valueFor(word))
      const earlier = call.flags[name] as string[] | undefined
      call.flags[name] = repeats ? [...(earlier ?? []), text ?? ''] : (text ?? true)
    } else if (call.command) call.args.push(word)
    else if (word === 'help') call.flags.help = true
    else {
      call.name = word === 'dev' ? 'serve' : word
      call.command = findCommand(call.name)
    }
  }
  if (!call.flags.help && !call.flags.version) checkArguments(call)
  return call
}

function findCommand(name: string): Command {
  const command = own(COMMANDS, name)
  if (command) return command
  const guess = nearest(name, Object.keys(COMMANDS))
  throw new UsageError(
    `there is no command "${name}"`,
    guess ? `Did you mean "${guess}"?` : 'See sitegraph --help.',
  )
}

function findFlag({ name: commandName, command }: Invocation, name: string): Flag {
  const flags = { ...command?.flags, ...COMMON_FLAGS }
  const flag = own(flags, name)
  if (flag) return flag
  if (!command) throw new UsageError(`--${name} must come after a command`, 'See sitegraph --help.')
  const guess = nearest(name, Object.keys(flags))
  const hint = guess ? `Did you mean --${guess}?` : `See sitegraph ${commandName} --help.`
  throw new UsageError(`${commandName} has no flag --${name}`, hint)
}

function checkArguments({ name, command, args }: Invocation): void {
  const { usage = [] } = command ?? {}
  const hint = `Usage: sitegraph ${name} ${usage.join(' ')}`
  const missing = usage.slice(args.length).find((one) => !one.startsWith('['))
  if (missing) throw new UsageError(`${name} needs a ${missing}`, hint)
  if (args.length > usage.length)
    throw new UsageError(`${name} does not take "${args[usage.length]}"`, hint)
}
