import { UnknownTarget, UsageError } from '../rules/site/errors.ts'
import { parseCall } from './arguments.ts'
import { printError } from './diagnostics.ts'
import { print } from './terminal.ts'

/** Runs one command, and gives the exit status. */
export async function main(argv: string[]): Promise<number> {
  try {
    const call = parseCall(argv)
    if (call.flags.version) {
      const { loadManifest } = await import('../rules/package.ts')
      print(1, `${(await loadManifest()).version}\n`)
    } else if (call.flags.help || !call.command) {
      print(1, (await import('./help.ts')).help(call.name))
    } else return await (await call.command.load()).run(call)
    return 0
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    printError(error)
    return error instanceof UnknownTarget ? 1 : 2
  }
}
