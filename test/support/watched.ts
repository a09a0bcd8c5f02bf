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

/** Watches a site with no audits, unless asked, so that only an event can bring a build. */
export async function watched(
  t: TestContext,
  given: Files | TestSite,
  { audits = false, ...options }: WatchOptions & { audits?: boolean } = {},
) {
  const { setTimeout: real } = globalThis
  const withoutAudits = (action: () => void, delay = 0) =>
    real(delay >= 2000 ? () => {} : action, delay)
  if (!audits) t.mock.method(globalThis, 'setTimeout', withoutAudits)
  const site = given instanceof TestSite ? given : new TestSite({ ...PLAIN, ...given })
  const reports: Report[] = []
  const onBuild = (report: Report) => reports.push(report)
  const watching = await watch({ dir: site.root, jobs: 1, env: {}, onBuild, ...options })
  t.after(watching.close)
  const shows = (file: string, text: string) =>
    until(() => site.has(`public/${file}`) && site.output(file).includes(text))
  return Object.assign(site, { reports, shows, close: watching.close })
}
