import { spawn } from 'node:child_process'
import { once } from 'node:events'
import type { TestContext } from 'node:test'
import { setTimeout } from 'node:timers/promises'
import { COMMAND, type TestSite } from '../support/site.ts'

const PATIENCE_MS = 30_000

/** Waits for something to become true, however slow the machine is. */
export async function until(isSo: () => unknown) {
  for (const start = Date.now(); !(await isSo()); await setTimeout(10)) {
    if (Date.now() - start > PATIENCE_MS) throw new Error(`it never came true: ${isSo}`)
  }
}

/** Starts a command that keeps running, and waits until it is ready. It ends with the test. */
export async function start(t: TestContext, site: TestSite, args: string[], command = COMMAND) {
  const child = spawn(process.execPath, [command, ...args], { cwd: site.root })
  const closed = once(child, 'close')
  const running = {
    stdout: '',
    stderr: '',
    async stop() {
      child.kill('SIGINT')
      return (await closed)[0]
    },
  }
  t.after(running.stop)
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].on('data', (text) => {
      running[stream] += text
    })
  }
  await until(() => {
    if (child.exitCode !== null) throw new Error(running.stderr)
    return (running.stdout + running.stderr).includes('Ctrl-C')
  })
  return running
}

export async function serve(t: TestContext, site: TestSite, ...flags: string[]) {
  const running = await start(t, site, ['serve', '--port', '0', ...flags])
  const url = /http:\S+/.exec(running.stdout)?.[0] ?? ''
  const get = (path: string, init: RequestInit = {}) =>
    fetch(new URL(path, url), { redirect: 'manual', ...init })
  const text = async (path: string) => (await get(path)).text()
  return Object.assign(running, { url, get, text })
}
