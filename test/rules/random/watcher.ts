import assert from 'node:assert/strict'
import { setTimeout as pause } from 'node:timers/promises'
import { build, watch as realWatch } from '../../../dist/index.js'

const PATIENCE_MS = 60_000

/** Only the build that would have removed the file says this, so a later dry run does not. */
const isSaidOnce = ({ message }) => message.startsWith('nothing makes this any more, but it stays')
const diagnosticsOf = ({ warnings, errors }) =>
  JSON.stringify([warnings.filter((one) => !isSaidOnce(one)), errors])

/** A real watcher, which starts again when its flags change. The caller keeps audits from it. */
export class Watcher {
  #open: { setup: string; close(): Promise<void>; report? } | undefined

  /** Waits until events have brought the output up to date, and gives the last report. */
  async settle(options, watch = realWatch) {
    const setup = JSON.stringify(options)
    if (this.#open?.setup !== setup) {
      await this.close()
      const open = { setup, report: undefined }
      const onBuild = (report) => Object.assign(open, { report })
      this.#open = Object.assign(open, await watch({ ...options, jobs: 1, onBuild }))
    }
    for (const deadline = Date.now() + PATIENCE_MS; ; ) {
      await pause(40)
      const due = await build({ ...options, jobs: 1, dryRun: true })
      const { report } = this.#open
      const work = [...due.written, ...due.removed, ...(due.errors[0] ? [] : Object.keys(due.ran))]
      if (work.length === 0 && diagnosticsOf(due) === diagnosticsOf(report)) return report
      assert.ok(Date.now() < deadline, `the watcher missed a change: ${JSON.stringify(due)}`)
    }
  }

  async close() {
    await this.#open?.close()
    this.#open = undefined
  }
}
