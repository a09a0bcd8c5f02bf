import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sitegraph-test-')))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))

export type Files = Record<string, string | Uint8Array>

/** A temporary folder that lasts as long as the test process. */
export class Folder {
  root = fs.mkdtempSync(path.join(scratch, 'site-'))

  constructor(files: Files = {}) {
    for (const [file, content] of Object.entries(files)) this.write(file, content)
  }

  path(file: string) {
    return path.join(this.root, file)
  }

  write(file: string, content: string | Uint8Array) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true })
    fs.writeFileSync(this.path(file), content)
  }

  read(file: string) {
    return fs.readFileSync(this.path(file), 'utf8')
  }

  /** Replaces text in a file, and fails if it is not there. */
  edit(file: string, old: string, replacement: string) {
    const text = this.read(file)
    if (!text.includes(old)) throw new Error(`${file} does not hold "${old}"`)
    this.write(
      file,
      text.replace(old, () => replacement),
    )
  }

  has(file: string) {
    return fs.existsSync(this.path(file))
  }

  remove(file: string) {
    fs.rmSync(this.path(file), { recursive: true, force: true })
  }

  rename(from: string, to: string) {
    fs.mkdirSync(path.dirname(this.path(to)), { recursive: true })
    fs.renameSync(this.path(from), this.path(to))
  }

  /** As `cp -a from/. to` does. */
  copy(from: string, to: string) {
    const options = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true }
    fs.cpSync(this.path(from), this.path(to), options)
  }

  link(file: string, target: string) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true })
    fs.symlinkSync(target, this.path(file))
  }

  /** Every file below a folder with its bytes as text, and every empty folder with a slash. */
  snapshot(folder: string) {
    const found: Record<string, string> = {}
    const walk = (inner: string) => {
      const entries = fs.readdirSync(path.join(this.path(folder), inner), { withFileTypes: true })
      if (entries.length === 0 && inner) found[`${inner}/`] = ''
      for (const entry of entries) {
        const file = path.posix.join(inner, entry.name)
        if (entry.isDirectory()) walk(file)
        else found[file] = fs.readFileSync(path.join(this.path(folder), file), 'latin1')
      }
    }
    if (this.has(folder)) walk('')
    delete found['.sitegraph-output']
    return found
  }
}
