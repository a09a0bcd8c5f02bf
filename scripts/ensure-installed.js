// Installs the dependencies if they are missing or out of date. It is JavaScript, as it runs before tsx is there.
import { execSync } from 'node:child_process'
import fs from 'node:fs'

const root = new URL('..', import.meta.url)
const read = (file) => JSON.parse(fs.readFileSync(new URL(file, root), 'utf8'))

function isInstalled([folder, { version, optional }]) {
  if (folder === '' || optional) return true
  const manifest = `${folder}/package.json`
  return fs.existsSync(new URL(manifest, root)) && read(manifest).version === version
}

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  execSync('npm ci --include=dev', { cwd: root, stdio: 'inherit' })
}
