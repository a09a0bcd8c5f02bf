export type FileType =
  | 'markdown'
  | 'html'
  | 'hbs'
  | 'program'
  | 'template'
  | 'helper'
  | 'data'
  | 'font'
  | 'bundle'
  | 'image'
  | 'rule'
  | 'copy'

export type Area = 'content' | 'templates' | 'data' | 'fonts' | 'assets' | 'static' | 'rules'

const IMAGE = /\.(png|jpe?g|gif|webp|avif|tiff?)$/i

/** Which rule takes which file. The first match wins, and a site's own rules come before all. */
const FILE_TYPES: Record<Area, [name: RegExp, type: FileType][]> = {
  content: [
    [/\.(md|markdown)$/i, 'markdown'],
    [/\.html?$/i, 'html'],
    [/\.hbs$/i, 'hbs'],
    [/\.page\.m?[jt]s$/i, 'program'],
    [IMAGE, 'image'],
    [/./, 'copy'],
  ],
  templates: [
    [/\.hbs$/i, 'template'],
    [/^helpers\/[^/.]+\.[cm]?[jt]s$/i, 'helper'],
  ],
  data: [[/\.(ya?ml|json|toml)$/i, 'data']],
  fonts: [[/\.(ttf|otf|woff2?)$/i, 'font']],
  assets: [
    [/\.(css|s[ac]ss|m?[jt]s)$/i, 'bundle'],
    [IMAGE, 'image'],
    [/./, 'copy'],
  ],
  static: [[/./, 'copy']],
  rules: [[/^[^/]+(?<!\.d|\.test)\.[cm]?[jt]s$/i, 'rule']],
}

/** `name` is the path below the area's folder. */
export function typeOf(area: Area, name: string): FileType | undefined {
  return FILE_TYPES[area].find(([pattern]) => pattern.test(name))?.[1]
}

/** The folders that have a meaning in a site that has `content/`. */
export const SOURCE_FOLDERS: string[] = 'content templates data fonts assets static rules'.split(
  ' ',
)
