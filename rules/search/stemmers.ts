import fs from 'node:fs'
import path from 'node:path'
import type { Ctx } from '../graph/context.ts'
import { brokenPackage } from '../modules/broken-package.ts'
import { findPackage } from '../modules/packages.ts'
import { PACKAGE_ROOT } from '../package.ts'
import { own } from '../text/values.ts'

const NAMED_ALIKE = 'ar bg de es fi fr hu id it lt nl no pt ro ru ta tr uk'.split(' ')

/** The file of @orama/stemmers for each language. */
const FILES: Record<string, string> = {
  ...Object.fromEntries(NAMED_ALIKE.map((language) => [language, language])),
  da: 'dk',
  el: 'gr',
  ga: 'ie',
  hi: 'in',
  hy: 'am',
  nb: 'no',
  ne: 'np',
  nn: 'no',
  sr: 'rs',
  sv: 'se',
}

/** `pt` for `pt-BR`. */
export function bareLanguage(tag: string): string {
  return tag.trim().toLowerCase().split(/[-_]/, 1)[0] ?? ''
}

/** The source of an object that holds a function for each of the languages that has a stemmer. */
export function stemmersFor(ctx: Ctx, languages: string[]): string {
  const entries = languages.flatMap((language) => {
    const file = own(FILES, language)
    // Orama's English one gives "deploying" and "deployment" different stems.
    if (language === 'en') return `en:${exportOf(ctx, 'porter2', 'dist/index.js', 'stem')}`
    return file
      ? `${language}:${exportOf(ctx, '@orama/stemmers', `dist/${file}.cjs`, 'stemmer')}`
      : []
  })
  return `{${entries.join()}}`
}

/** An expression for what a CommonJS file of a package exports. */
function exportOf(ctx: Ctx, name: string, file: string, key: string): string {
  ctx.input(`package:${name}`)
  const found = findPackage(PACKAGE_ROOT, name)
  if (!found) throw brokenPackage(name, new Error('it is not installed'))
  const code = fs.readFileSync(path.join(found.folder, file), 'utf8')
  const lean = code.replace(/^\s*(\/\/.*\n)?/gm, '')
  return `/*! ${name} ${found.version}, ${found.license} */(exports=>{${lean}\nreturn exports.${key}})({})`
}
