import { createRequire } from 'node:module'
import { nameFrom } from '../../engine/disk/index.ts'
import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { brokenPackage } from '../modules/broken-package.ts'
import { requireCurrent } from '../modules/installed.ts'
import { findPackage } from '../modules/packages.ts'
import { trackInstalled } from '../modules/site-package.ts'
import { PACKAGE_ROOT } from '../package.ts'
import { packageFolders } from '../paths/paths.ts'

type Sass = Pick<typeof import('sass'), 'compileString'>

/** The site's own Sass, or else the one that was installed beside sitegraph. It becomes an input. */
export function loadSass(ctx: Ctx, root: string, file: string): Sass {
  if (ctx.fileFacts('node_modules/sass/package.json')) return fromSite(ctx, root)
  ctx.input('package:sass')
  if (findPackage(PACKAGE_ROOT, 'sass')) return besideSitegraph()
  if (packageFolders().some((folder) => ctx.fileFacts(`${folder}/sass/package.json`)))
    return fromSite(ctx, root)
  throw new Problem('this file needs Sass, which is not installed', {
    file,
    hint: "Run this in the site's folder: npm install --save-dev sass",
  })
}

function fromSite(ctx: Ctx, root: string): Sass {
  const revision = trackInstalled(ctx, root, '', 'sass')
  try {
    // Node remembers where a link led, so the package is looked for from its real folder.
    const main = createRequire(`${root}/${revision.packages[0]}/`).resolve('sass')
    return requireCurrent(root, {
      specifier: 'sass',
      file: nameFrom(root, main),
      ...revision,
    }) as Sass
  } catch (error) {
    throw brokenPackage('sass', error, "in the site's folder")
  }
}

/** An `import` would put Sass in the fingerprint of every bundle, with or without Sass in it. */
function besideSitegraph(): Sass {
  try {
    return createRequire(PACKAGE_ROOT)('sass')
  } catch (error) {
    throw brokenPackage('sass', error)
  }
}
