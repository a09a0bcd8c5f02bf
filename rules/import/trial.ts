import type { Part } from '../../engine/part.ts'
import { Builder } from '../driver/builder.ts'
import { Ctx } from '../graph/context.ts'
import { readPublished } from '../pages/published.ts'
import { rootOf } from '../root/site-root.ts'
import type { NewSite } from './new-site.ts'
import { writeSettings } from './write.ts'

/** Where the written site publishes each page. A setting that keeps it from being built is taken out. */
export async function tryPaths(dir: string, site: NewSite): Promise<Map<string, string>> {
  let paths: Map<string, string> | undefined
  const run: Part['run'] = (nodes) => {
    const ctx = new Ctx(nodes, false)
    paths = new Map(readPublished(ctx).pages.map(({ id, path }) => [id, path]))
    return rootOf(ctx)
  }
  const lines = writeSettings(dir, site).split('\n')
  const builder = new Builder({ dir, drafts: true, env: {} })
  const { report, root } = await builder
    .build({ dryRun: true, part: { run, choose: () => [] } })
    .finally(() => builder.close())
  const fault = root ? undefined : report.errors.find(({ file }) => file === 'sitegraph.yaml')
  const [key = ''] =
    lines
      .slice(0, fault?.line ?? 0)
      .findLast((line) => /^\w/.test(line))
      ?.split(':') ?? []
  if (!fault || site.settings[key] === undefined) return paths ?? new Map()
  site.settings[key] = undefined
  site.leave(`The setting ${key} was left out: ${fault.message}`, 'sitegraph.yaml')
  return tryPaths(dir, site)
}
