import path from 'node:path'
import { Problem } from '../../engine/for-rules.ts'
import { SOURCE_FOLDERS } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import { readText, SHIPPED_MARK } from '../graph/read-text.ts'
import { isShippedCode, SHIPPED_CODE } from '../on-demand.ts'
import { packageFolders } from '../paths/paths.ts'
import { parseJson } from '../text/json.ts'
import { nearest } from '../text/nearest.ts'
import {
  type Choice,
  IS_FOLDER,
  lineFinder,
  nameOf,
  readPackageSettings,
  readSiteSettings,
  type Written,
} from './file.ts'

/** A theme or a plugin: a folder that is laid out like a site, and lies below the site. */
export interface Layer {
  /** From the site's root, by the way that names it and not behind its links. */
  folder: string
  /** Where its options are in the settings. */
  options?: ['theme'] | [key: 'plugins' | 'extras', name: string]
  /** The module of one that comes with sitegraph. */
  code?: string
}

export interface Layers {
  /** The highest first. */
  all: Layer[]
  /** The folders of those that are on the disk. */
  folders: string[]
  /** `options`, by the layer's folder or its `code`. */
  options: Record<string, Layer['options']>
}

type Refuse = (message: string, hint: string) => Promise<never>

/** It has plain layouts and the parts that every design needs, so it lies below every theme. */
const BASE: Layer = { folder: `${SHIPPED_MARK}themes/base` }
const SIGNS_OF_PACKAGE = [
  ...SOURCE_FOLDERS.filter((name) => name !== 'content'),
  'sitegraph.yaml',
  'sitegraph.yml',
]

/** The site's plugins and then its theme, each followed by those that it names itself. */
export async function run(ctx: Ctx): Promise<Layers> {
  const [plugins, themes]: [Layer[], Layer[]] = [[], []]
  const taken = new Map<string, string | undefined>()

  const add = async (
    layers: Layer[],
    choice: Choice,
    from: Written,
    home: string,
  ): Promise<void> => {
    const refuse = refuser(from, choice)
    const use = String(choice.use)
    const name = nameOf(use)
    if (choice.key !== 'theme' && choice.options === false) return void taken.set(name, undefined)
    // The highest file that names a plugin decides which it is, and whether it is on.
    const folder = IS_FOLDER.test(use) ? path.posix.join(home, use).replace(/\/$/, '') : undefined
    if (choice.key !== 'theme' && taken.has(name)) {
      if (!folder || (taken.get(name) ?? folder) === folder) return
      return refuse(`two plugins are named "${name}"`, 'Rename the folder of one of them.')
    }
    const layer = await find(ctx, choice, folder, home, refuse)
    const real = layer.code ?? ctx.targetOf(layer.folder)
    const isSame = (one: Layer): boolean => (one.code ?? ctx.targetOf(one.folder)) === real
    if (real === '' || [...plugins, ...themes].some(isSame))
      return refuse(`"${use}" would lie below itself`, 'Name each theme and plugin once.')
    if (choice.key !== 'theme') taken.set(name, folder)
    layers.push({ ...layer, options: choice.key === 'theme' ? ['theme'] : [choice.key, name] })
    if (!layer.code)
      await addChosen(await readPackageSettings(ctx, layer.folder), layer.folder, layers === themes)
  }
  const addChosen = async (from: Written, home: string, mayNameTheme: boolean): Promise<void> => {
    // A later plugin lies over an earlier one, and all lie over the extras.
    for (const key of ['plugins', 'extras']) {
      for (const choice of from.choices.toReversed())
        if (choice.key === key) await add(plugins, choice, from, home)
    }
    const theme = from.choices.findLast(({ key }) => key === 'theme')
    if (theme?.use && mayNameTheme) await add(themes, theme, from, home)
    else if (theme?.use)
      await refuser(from, theme)(
        'a plugin cannot choose the theme',
        "Set it in the site's own settings.",
      )
    else if (home === '' && theme?.use !== false)
      themes.push({ ...shipped('theme:default'), options: ['theme'] })
  }
  await addChosen(await readSiteSettings(ctx), '', true)

  const all = [...plugins, ...themes, BASE]
  return {
    all,
    folders: [...plugins, ...themes].flatMap(({ folder, code }) => (code ? [] : folder)),
    options: Object.fromEntries(all.map(({ folder, code, options }) => [code ?? folder, options])),
  }
}

function refuser(from: Written, choice: Choice): Refuse {
  return async (message, hint) => {
    const line = (await lineFinder())(
      from,
      choice.key === 'theme' ? [...choice.path, 'use'] : choice.path,
    )
    throw new Problem(message, { file: from.file, line, hint })
  }
}

function shipped(code: string): Layer {
  return { folder: SHIPPED_MARK + code.replace(':', 's/'), code }
}

/** A folder; else an installed package, as Node would find it from `home`; else one that comes with sitegraph. */
async function find(
  ctx: Ctx,
  { key, use }: Choice,
  folder: string | undefined,
  home: string,
  refuse: Refuse,
): Promise<Layer> {
  const [what, prefix] = key === 'theme' ? ['theme', 'theme:'] : [key.slice(0, -1), 'extra:']
  const name = String(use)
  const isPackageName = key !== 'extras' && !folder && /^(@[\w.~-]+\/)?[\w~-][\w.~-]*$/.test(name)
  const from = home && isPackageName ? (ctx.targetOf(home) ?? home) : ''
  const places = isPackageName
    ? packageFolders().map((one) => path.posix.join(from, one, name))
    : []
  const found = (folder && key !== 'extras' ? [folder] : places).find(
    (one) => ctx.kindOf(one) === 'folder',
  )
  if (found && SIGNS_OF_PACKAGE.some((sign) => ctx.entry(found, sign))) {
    // An install that was cut short often shows here first.
    const manifest = readText(ctx, `${found}/package.json`, 'data file')
    if (manifest !== undefined) parseJson(manifest, { file: `${found}/package.json`, line: 1 })
    return { folder: found }
  }
  if (isShippedCode(prefix + name)) return shipped(prefix + name)
  if (found) {
    const hint = `It has none of ${SIGNS_OF_PACKAGE.slice(0, -1).join(', ')}. Check its name, or install it again.`
    return refuse(`${found} is no ${what}`, hint)
  }
  const known = Object.keys(SHIPPED_CODE).flatMap((one) =>
    one.startsWith(prefix) ? one.slice(prefix.length) : [],
  )
  const guess = nearest(name, known)
  const remedy =
    key === 'extras'
      ? `The extras are ${known.join(', ')}.`
      : isPackageName && !ctx.kindOf(name)
        ? `Install it with "npm install ${name}". To name a folder, start with "./".`
        : 'Name a folder from this file, starting with "./" or "../".'
  return refuse(`there is no ${what} named "${name}"`, guess ? `Did you mean "${guess}"?` : remedy)
}
