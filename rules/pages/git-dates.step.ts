import { onDisk } from '../../engine/on-disk.ts'
import type { Ctx } from '../graph/context.ts'
import { spawnProgram } from '../modules/spawn.ts'
import { joinPath } from '../paths/paths.ts'
import { placeInSettings } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { type IsoDate, parseDate } from '../text/dates.ts'

const TIMEOUT_MS = 600_000
const COMMIT_MARK = '\x01'

/** These leave a user's own settings of git no say in what is printed. */
const LOG = [
  ...['-c', 'log.follow=false', 'log', '--root', '--date-order', '--no-renames', '--no-color'],
  ...['--no-show-signature', '--name-only', '--relative', '-z', '--format=%x01%H %aI'],
]

/** The date of each file's last commit, from one call of git. */
export async function run(ctx: Ctx): Promise<Record<string, IsoDate>> {
  const head = ctx.get(steps.gitHead)
  const dates: Record<string, IsoDate> = Object.create(null)
  if (!head) return dates
  const content = ctx.field(steps.siteFolders, 'content')
  const { stdout, stderr, fault } = await spawnProgram({
    program: 'git',
    args: [...LOG, head.commit, '--', '.'],
    cwd: onDisk(ctx.root, head.pages),
    timeout: TIMEOUT_MS,
  })
  if (fault) {
    ctx.distrust()
    const [said] = stderr.toString().trim().split('\n', 1)
    ctx.warn(`git ${fault}, so no page is dated by its commit${said && `: ${said}`}`, {
      ...placeInSettings(ctx, 'updated:'),
      hint: 'See that git log works in the folder of the pages.',
    })
    return dates
  }

  let date: string | undefined
  for (const word of stdout.toString().split('\0')) {
    if (word.startsWith(COMMIT_MARK)) {
      const [commit = '', written] = word.slice(1).split(' ')
      // Where a shallow clone ends, every file looks new.
      date = head.cutOff.includes(commit) ? undefined : written
    } else if (word && date)
      dates[joinPath(content, word.replace(/^\n/, '')).normalize()] ??= parseDate(date, 'UTC')
  }
  return dates
}
