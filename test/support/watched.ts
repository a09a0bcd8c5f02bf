import type { TestContext } from 'node:test'
import { type Report, type WatchOptions, watch } from '../../dist/index.js'
import { until } from '../cli/watch-process.ts'
import type { Files } from './folder.ts'
import { TestSite } from './site.ts'

export const PLAIN = {
  'sitegraph.yaml': 'search: false',
  'templates/page.hbs': '{{page.content}}',
  'content/a.md': '# A\n\nIntro.\n\nOld ending.',
}

/** Keeps watchers from their audits, which are the only long timers. */
export function withoutAudits(t: TestContext) {
  const { setTimeout: real } = globalThis
  globalThis.setTimeout = (action, delay = 0) => real(delay >= 1500 ? () => {} : action, delay)
  t.after(() => Object.assign(globalThis, { setTimeout: real }))
}

/** Watches a site with no audits, unless asked, so that only an event can bring a build. */
export async function watched(
  t: TestContext,
  given: Files | TestSite,
  { audits = false, ...options }: WatchOptions & { audits?: boolean } = {},
) {
  if (!audits) withoutAudits(t)
  const site = given instanceof TestSite ? given : new TestSite({ ...PLAIN, ...given })
  const reports: Report[] = []
  const onBuild = (report: Report) => reports.push(report)
  const watching = await watch({ dir: site.root, jobs: 1, env: {}, onBuild, ...options })
  t.after(watching.close)
  const shows = (file: string, text: string) =>
    until(() => site.has(`public/${file}`) && site.output(file).includes(text))
  return Object.assign(site, { reports, shows, close: watching.close })
}
