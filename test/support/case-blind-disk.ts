import fs from 'node:fs'
import path from 'node:path'

const BY_PATH =
  `existsSync lstatSync mkdirSync openSync readdirSync readFileSync readlinkSync rmdirSync
  rmSync statSync unlinkSync utimesSync writeFileSync`.split(/\s+/)

/**
 * Makes the disk below a folder ignore case but keep it, as those of macOS and Windows do, for all
 * that this process does through `node:fs`. It returns the way back.
 */
export function ignoreCaseIn(top: string) {
  const real = { ...fs }
  const native = fs.realpathSync.native
  const isThere = (file: string) => {
    try {
      return real.lstatSync(file, { throwIfNoEntry: false }) !== undefined
    } catch {
      return false
    }
  }
  const spelt = (file) => {
    if (typeof file !== 'string' || !file.startsWith(`${top}/`) || isThere(file)) return file
    const [folder, name] = [spelt(path.dirname(file)), path.basename(file)]
    let names: string[] = []
    try {
      names = real.readdirSync(folder)
    } catch {}
    return `${folder}/${names.find((one) => one.toLowerCase() === name.toLowerCase()) ?? name}`
  }

  for (const name of BY_PATH) fs[name] = (file, ...rest) => real[name](spelt(file), ...rest)
  fs.realpathSync = Object.assign((file) => real.realpathSync(spelt(file)), {
    native: (file) => native(spelt(file)),
  })
  // A file that is replaced keeps its old spelling. Only a rename to itself gives a new one.
  fs.renameSync = (from, to) => {
    const [source, target] = [spelt(from), spelt(to)]
    const respelt = path.join(path.dirname(target), path.basename(to))
    real.renameSync(source, source === target ? respelt : target)
  }
  return () => {
    for (const name of [...BY_PATH, 'realpathSync', 'renameSync']) fs[name] = real[name]
  }
}
