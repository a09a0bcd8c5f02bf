import fs from 'node:fs'
import path from 'node:path'
import { hash } from '../../engine/fingerprint.ts'

/** Packages that are not compiled into sitegraph: they hold native code, or load their own files. */
export const EXTERNAL: string[] = [
  'better-sqlite3',
  'esbuild',
  'fontverter',
  'highlight.js',
  'sass',
  'sharp',
  'subset-font',
]

export interface Installed {
  folder: string
  name: string
  version: string
  license?: string
  dependencies?: Record<string, string>
}

/** The package that a name finds from a folder. */
export function findPackage(from: string, name: string): Installed | undefined {
  for (let above = path.resolve(from); ; above = path.dirname(above)) {
    const folder = path.join(above, 'node_modules', name)
    const manifest = path.join(folder, 'package.json')
    if (fs.existsSync(manifest)) return { ...JSON.parse(fs.readFileSync(manifest, 'utf8')), folder }
    if (above === path.dirname(above)) return undefined
  }
}

/** A package's version, and a hash of the versions of all that it depends on. */
export function versionWithDependencies(from: string, name: string): string {
  const top = findPackage(from, name)
  if (!top) return 'not installed'
  const reached = new Map([[`${name}@${top.version}`, top]])
  for (const { folder, dependencies = {} } of reached.values()) {
    for (const inner of Object.keys(dependencies).filter((one) => !one.startsWith('@types/'))) {
      const found = findPackage(fs.realpathSync(folder), inner)
      if (found && !reached.has(`${inner}@${found.version}`))
        reached.set(`${inner}@${found.version}`, found)
    }
  }
  return reached.size > 1
    ? `${top.version}+${hash([...reached.keys()].sort().join()).slice(0, 8)}`
    : top.version
}
