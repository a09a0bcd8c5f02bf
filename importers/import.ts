import fs from 'node:fs'
import path from 'node:path'
import { look, statsOf } from '../engine/disk/index.ts'
import type { Part } from '../engine/for-builds.ts'
import { build } from '../rules/driver/build.ts'
import { Builder } from '../rules/driver/builder.ts'
import { UsageError } from '../rules/driver/errors.ts'
import { Ctx } from '../rules/graph/context.ts'
import { readPublished } from '../rules/pages/published.ts'
import { rootOf } from '../rules/root/site-root.ts'
import { own } from '../rules/text/values.ts'
import { pinAddresses, settleAliases, settleNames } from './addresses.ts'
import { hugo } from './hugo/hugo.ts'
import type { Importer } from './importer.ts'
import { jekyll } from './jekyll/jekyll.ts'
import { mdbook } from './mdbook/mdbook.ts'
import { mkdocs } from './mkdocs/mkdocs.ts'
import { NewSite } from './new-site.ts'
import { OldSite } from './old-site.ts'
import { type ImportReport, reportOf } from './report.ts'
import { writePages, writeSettings, writeSite } from './write.ts'
import { zola } from './zola/zola.ts'

const IMPORTERS: Record<string, Importer> = { jekyll, hugo, zola, mkdocs, mdbook }
const NAMES = Object.keys(IMPORTERS).join(', ')

/** Makes a site in `to` from another generator's. If it throws, `to` is as it was. */
export async function importSite(
  from: string,
  to: string,
  generator?: string,
): Promise<ImportReport> {
  if (!statsOf(look(from))?.isDirectory()) throw new UsageError(`there is no folder "${from}"`)
  const found = statsOf(look(to))
  if (look(to, false) && !(found?.isDirectory() && fs.readdirSync(to).length === 0))
    throw new UsageError(
      `"${to}" is not an empty folder`,
      'Name a new one. Nothing is ever overwritten.',
    )
  const old = new OldSite(from)
  const [importer, settingsFile] = recognise(old, from, generator)
  const site = new NewSite(old)
  await importer.read(old, site, settingsFile)
  settleNames(site)
  const redirects = settleAliases(site)

  const firstMade = fs.mkdirSync(to, { recursive: true })
  try {
    writeSite(to, old, site)
    writePages(to, pinAddresses(site.pages, await tryPaths(to, site)))
    const trial = await build({ dir: to, dryRun: true, drafts: true, env: {} })
    fs.rmSync(path.join(to, '.sitegraph'), { recursive: true, force: true })
    return { generator: importer.title, redirects, ...reportOf(old, site, trial) }
  } catch (error) {
    const made = firstMade ? [firstMade] : fs.readdirSync(to).map((name) => path.join(to, name))
    for (const one of made) fs.rmSync(one, { recursive: true, force: true })
    throw error
  }
}

function recognise(old: OldSite, folder: string, named?: string): [Importer, settingsFile: string] {
  const chosen = named === undefined ? undefined : own(IMPORTERS, named.toLowerCase())
  if (named !== undefined && !chosen)
    throw new UsageError(`"${named}" is no generator that can be imported`, `Use one of ${NAMES}.`)
  const [first, second] = (chosen ? [chosen] : Object.values(IMPORTERS)).flatMap((importer) => {
    const file = importer.settingsFileIn(old)
    return file === undefined ? [] : [[importer, file] as [Importer, string]]
  })
  if (first && second) {
    throw new UsageError(
      `"${folder}" has the settings of both ${first[0].title} and ${second[0].title}`,
      'Choose with --from.',
    )
  }
  if (first) return first
  // Jekyll alone builds a site that has no settings.
  if (chosen === jekyll) return [jekyll, '_config.yml']
  throw new UsageError(
    `"${folder}" has no settings file of ${chosen?.title ?? 'a generator that can be imported'}`,
    'Name the folder that holds _config.yml, hugo.toml, config.toml, mkdocs.yml or book.toml.',
  )
}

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
