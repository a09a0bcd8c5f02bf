import { COMMANDS, COMMON_FLAGS, type Flag } from './commands.ts'

export function help(name?: string): string {
  const command = name === undefined ? undefined : COMMANDS[name]
  const options = table([
    ...flagRows(command?.flags ?? {}),
    ['-C DIR', 'The folder of the site (default: the current one)'],
    ...flagRows(COMMON_FLAGS),
  ])
  if (command)
    return `${command.help}.\n\nUsage: sitegraph ${name} ${command.usage.join(' ')} [flags]\n\n${options}`
  const commands = table(
    Object.entries(COMMANDS).map(([key, one]) => [`${key} ${one.usage.join(' ')}`, one.help]),
  )
  return `sitegraph builds static sites, and rebuilds only what a change affects.

Usage: sitegraph COMMAND [flags]

${commands}
${options}
Run sitegraph COMMAND --help for a command's own flags.
`
}

function flagRows(flags: Record<string, Flag>): [string, string][] {
  return Object.entries(flags).map(([name, { value, help }]) => [
    `--${name}${value ? ` ${value}` : ''}`,
    help,
  ])
}

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('')
}
