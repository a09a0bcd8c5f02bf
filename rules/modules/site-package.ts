import path from 'node:path'
import { nameFrom, realPath } from '../../engine/disk/index.ts'
import { hash } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import type { Revision } from './installed.ts'
import { versionsOf, withDependencies } from './packages.ts'
import type { Versions } from './upgrades.ts'

/**
 * Makes an input of a package that Node will load, and of all that it depends on. `from` is the
 * folder to look from, and `known` what else the caller knows of the code.
 */
export function trackInstalled(
  ctx: Ctx,
  root: string,
  from: string,
  name: string,
  known: Versions = {},
): Revision {
  const manifests: unknown[] = []
  const packages = withDependencies(path.join(root, from), name, (manifest) => {
    manifests.push(ctx.fileFacts(nameFrom(root, manifest))?.hash)
  }).map((one) => ({ ...one, folder: nameFrom(root, one.folder) }))
  const versions = { ...versionsOf(packages), ...known }
  const mark = ctx.input<string>(`held:${JSON.stringify(versions)}`)
  return {
    packages: packages.map(({ folder }) => nameFrom(root, realPath(path.join(root, folder)))),
    versions,
    version: hash([...manifests, ...Object.values(known), mark].join()),
  }
}
