// Compiles the package into dist/, with the fingerprints of its code.
import fs from 'node:fs'
import path from 'node:path'
import { build, type Metafile } from 'esbuild'
import { fingerprint } from '../rules/code/fingerprints.ts'
import { EXTERNAL, findPackage } from '../rules/code/packages.ts'
import { PACKAGE_ROOT as ROOT } from '../rules/package.ts'

const DIST = path.join(ROOT, 'dist')

/** Packages that were written for CommonJS call `require` for Node's own modules. */
const REQUIRE = `const require = (id) => process.getBuiltinModule(id) ?? process.getBuiltinModule('module').createRequire(import.meta.url)(id);`

fs.rmSync(DIST, { recursive: true, force: true })
const { metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: {
    cli: 'cli/main.ts',
    index: 'rules/index.ts',
    engine: 'engine/index.ts',
    steps: 'rules/table.ts',
    worker: 'engine/worker.ts',
  },
  outdir: DIST,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: EXTERNAL,
  banner: { js: REQUIRE },
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
})

const manifest = await fingerprint(ROOT)
fs.writeFileSync(path.join(DIST, 'manifest.json'), JSON.stringify(manifest))
for (const file of Object.keys(manifest.files)) {
  fs.cpSync(path.join(ROOT, 'rules', file), path.join(DIST, 'files', file))
}
fs.writeFileSync(path.join(DIST, 'LICENSES.txt'), licencesOf(metafile))

function licencesOf({ inputs }: Metafile): string {
  const homes = Object.keys(inputs).map((file) =>
    /^(.*)node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file),
  )
  const texts = homes.flatMap((home) => {
    const found = home && findPackage(path.join(ROOT, home[1] ?? ''), home[2] ?? '')
    if (!found) return []
    const file = fs.readdirSync(found.folder).find((name) => /^licen[cs]e/i.test(name))
    const text = file
      ? fs.readFileSync(path.join(found.folder, file), 'utf8')
      : `Licence: ${found.license}\n`
    return [`${found.name} ${found.version}\n\n${text}`]
  })
  return `These packages are compiled into sitegraph.\n\n${[...new Set(texts)].sort().join('\n---\n\n')}`
}
