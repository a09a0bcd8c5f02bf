import { execFileSync } from 'node:child_process'

/** Runs git with none of this machine's settings, and with a commit's time given. */
export function git(cwd: string, args: string[], date = '2024-01-01T00:00:00Z') {
  const env = {
    PATH: process.env.PATH,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_AUTHOR_DATE: date,
    GIT_COMMITTER_DATE: date,
  }
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org']
  return execFileSync('git', [...identity, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' })
}

export function commit(cwd: string, date: string, paths = ['.']) {
  git(cwd, ['init', '-q'])
  git(cwd, ['add', '-A', '--', ...paths])
  git(cwd, ['commit', '-q', '--allow-empty', '-m', 'Edit'], date)
}
