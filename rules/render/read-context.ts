import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { foldersUpFrom, relativePath, staysInside } from '../../engine/disk/index.ts'
import { Problem, type TimeUnit } from '../../engine/for-rules.ts'
import { dataStep } from '../data/steps.ts'
import type { Ctx } from '../graph/context.ts'
import { readText } from '../graph/read-text.ts'
import { selectPages } from '../lists/select.ts'
import type { Loose, Page, Path, ReadContext } from '../modules/api.ts'
import { parseQuery } from '../pages/query-options.ts'
import type { Edition } from '../paths/editions.ts'
import { findFiles } from '../sources/area.ts'
import { toList } from '../text/values.ts'
import { locate } from './locate.ts'
import { navObject } from './nav-object.ts'
import { overlay } from './overlay.ts'
import { Pages } from './page-object.ts'
import { Render } from './render.ts'
import { Scope } from './scope.ts'

/** The reading half of the public `ctx`: the engine's context, in a site's terms. */
export function readContext(ctx: Ctx, edition?: Edition): ReadContext {
  const pages = new Pages(ctx)
  const scope = new Scope(ctx, undefined, edition)
  return {
    read: (file) => readText(ctx, sitePath(ctx, file), 'text file') ?? missing(ctx, file),
    readBytes: (file) => ctx.readBytes(sitePath(ctx, file)) ?? missing(ctx, file),
    readData: (file) => ctx.view(dataStep, sitePath(ctx, file)) as Loose,
    exists: (file) => ctx.kindOf(sitePath(ctx, file)) !== undefined,
    glob: (patterns) =>
      findFiles(
        ctx,
        toList(patterns).map((glob) => siteGlob(ctx, glob)),
      ),
    env: (name) => ctx.env(name),
    now: () => trackedNow(ctx),
    get site() {
      return scope.site
    },
    get data() {
      return scope.data
    },
    get nav() {
      return navObject(ctx, undefined, edition)
    },
    locate: (url) => locate(pages, String(url)),
    pages: (query = {}) =>
      selectPages(ctx, parseQuery(query), edition).map((id) => pages.get(id) as Page),
    render: (template, values = {}) =>
      new Render(scope).template(
        template.replace(/^templates\/|\.hbs$/g, ''),
        overlay(scope.root(), values),
      ),
    warn: (message, place) => ctx.warn(String(message), place),
  }
}

/**
 * A path from the site's root. Code that starts from `import.meta` has a URL or an absolute path,
 * which leaves the site if that code is a linked package. Any other absolute path is a mistake.
 */
function sitePath(ctx: Ctx, written: Path): string {
  const isUrl = /^file:\/\//.test(String(written))
  const file = isUrl ? fileURLToPath(written) : written
  if (typeof file === 'string') {
    if (!path.isAbsolute(file)) return path.posix.normalize(file).replace(/^\.$|\/$/g, '')
    const real = fs.realpathSync(ctx.root)
    for (const root of [real, ctx.root]) {
      const inner = relativePath(root, file)
      if (inner === '' || staysInside(inner)) return inner
    }
    const isPackage = (folder: string): boolean =>
      ctx.kindOf(relativePath(real, path.join(folder, 'package.json'))) === 'file'
    if (isUrl || foldersUpFrom(file).slice(0, -1).some(isPackage)) return relativePath(real, file)
  }
  throw new Problem(`"${file}" is not a path from the site's root`, {
    hint: 'Write it like "content/a.md", so that it holds on every machine.',
  })
}

export function siteGlob(ctx: Ctx, glob: Path): string {
  const isExcluded = typeof glob === 'string' && glob.startsWith('!')
  return isExcluded ? `!${sitePath(ctx, glob.slice(1))}` : sitePath(ctx, glob)
}

function missing(ctx: Ctx, file: Path): never {
  throw new Problem(`there is no file "${sitePath(ctx, file)}"`, {
    hint: "Paths start at the site's root. ctx.exists tells whether a file is there.",
  })
}

const UNITS: Record<string, TimeUnit> = {
  getUTCFullYear: 'year',
  getUTCMonth: 'month',
  getUTCDate: 'day',
  getUTCDay: 'day',
  getUTCHours: 'hour',
  getUTCMinutes: 'minute',
}

/**
 * Now, as a date that records only as much of the time as is asked of it. It is a proxy and no
 * subclass, because `new Date(subclass)` would read the time behind our back.
 */
export function trackedNow(ctx: Ctx): Date {
  let exact: Date | undefined
  return new Proxy(new Date(0), {
    get(target, name) {
      const inUtc = typeof name === 'string' ? name.replace(/^([gs]et)(?!UTC|Time)/, '$1UTC') : name
      const member = Reflect.get(target, inUtc)
      if (typeof member !== 'function' || name === 'constructor') return member
      return (...args: unknown[]) => {
        const unit =
          typeof inUtc === 'string' && Object.hasOwn(UNITS, inUtc) ? UNITS[inUtc] : undefined
        if (!unit) exact ??= new Date(ctx.now('second'))
        return member.apply(exact ?? new Date(ctx.now(unit ?? 'second')), args)
      }
    },
  })
}
