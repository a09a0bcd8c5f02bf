import fs from 'node:fs'
import path from 'node:path'
import { systemReason } from '../engine/diagnostic.ts'
import { look, statsOf } from '../engine/stamp.ts'
import { formatOf, PACKAGE_ROOT, SETTINGS_FILES } from '../rules/surface/common.ts'
import { SCHEMA } from '../rules/surface/read.ts'
import type { Call } from './arguments.ts'
import { printError, printNotice } from './diagnostics.ts'
import { siteOptions } from './site-options.ts'
import { forShell, paint, plural, print, printable } from './terminal.ts'

const STARTER = path.join(PACKAGE_ROOT, 'site')
const NOT_STARTER = ['public', '.sitegraph', 'node_modules']
const SETTINGS = 'sitegraph.yaml'
const SCHEMA_FILE = 'sitegraph.schema.json'
const SCHEMA_LINK = '# yaml-language-server: $schema='

export async function run(call: Call): Promise<number> {
  const { dir = '.' } = siteOptions(call, call.args[0])
  const isThere = (file: string): boolean => look(path.join(dir, file), false) !== undefined
  const hidesPages = !isThere('content') && holdsPages(dir)
  let written = 0
  for (const [file, content] of starterFiles()) {
    // A new sitegraph.yaml would take the place of a sitegraph.yml.
    const rival = (file === SETTINGS ? SETTINGS_FILES : [file]).find(isThere)
    if (rival !== undefined) {
      printNotice(`Skipped ${file}: ${rival === file ? 'it' : rival} is there already.`)
      continue
    }
    const target = path.join(dir, file)
    try {
      fs.mkdirSync(path.dirname(target), { recursive: true })
      fs.writeFileSync(target, content, { flag: 'wx' })
      written++
    } catch (error) {
      const hint = 'Check that its folder is a folder that you may write to, and run init again.'
      printError({ file: target, message: `cannot be written: ${systemReason(error)}`, hint })
      return 1
    }
  }
  if (hidesPages) printNotice('Only content/ is published now. Move your own pages into it.')
  const [place, argument] = dir === '.' ? ['this folder', ''] : [dir, ` ${forShell(dir)}`]
  const done = paint(1, 'green', `Wrote ${plural(written, 'file')}`)
  print(
    1,
    `${done} in ${printable(`${place}. To see the site, run:\n\n  sitegraph serve${argument}`)}\n`,
  )
  return 0
}

function starterFiles(): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>()
  const add = (folder: string): void => {
    for (const entry of fs.readdirSync(path.join(STARTER, folder), { withFileTypes: true })) {
      const file = path.posix.join(folder, entry.name)
      if (NOT_STARTER.includes(file)) continue
      if (entry.isDirectory()) add(file)
      else files.set(file, fs.readFileSync(path.join(STARTER, file)))
    }
  }
  add('')
  const lines = String(files.get(SETTINGS))
    .split('\n')
    .filter((line) => !line.startsWith(SCHEMA_LINK))
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'sitegraph settings',
    ...SCHEMA,
  }
  files.set(SETTINGS, [`${SCHEMA_LINK}./${SCHEMA_FILE}`, ...lines].join('\n'))
  files.set(SCHEMA_FILE, `${JSON.stringify(schema, null, 2)}\n`)
  // npm leaves files of this name out of a package.
  files.set('.gitignore', '/public/\n/.sitegraph/\nnode_modules/\n')
  return files
}

/** Whether a folder has been a site of its own, with its pages at the top. */
function holdsPages(dir: string): boolean {
  if (!statsOf(look(dir))?.isDirectory()) return false
  return fs
    .readdirSync(dir)
    .some((name) => !/^(readme|licen[cs]e)/i.test(name) && formatOf(name)?.kind === 'prose')
}
