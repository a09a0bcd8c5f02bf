import type { Step } from './graph/step.ts'
import * as steps from './steps.ts'

export interface FileType {
  /** For the path below the area's folder. */
  pattern: RegExp
  /** The step that takes such a file. */
  step: Step
  format?: PageFormat
}

export interface PageFormat {
  /** Turns the text below the front matter into HTML. The format goes by this step's name. */
  body: steps.BodyStep
  /**
   * - `prose` may have front matter in any form, or none.
   * - `markup` is a page only if it has front matter, and is copied otherwise.
   * - `template` is compiled, and may read the site while it makes its body.
   */
  kind: 'prose' | 'markup' | 'template'
}

const IMAGE: FileType = { pattern: /\.(png|jpe?g|gif|webp|avif|tiff?)$/i, step: steps.image }
const COPY: FileType = { pattern: /./, step: steps.copy }

function page(pattern: RegExp, kind: PageFormat['kind'], body: PageFormat['body']): FileType {
  return { pattern, step: steps.page, format: { kind, body } }
}

/** Which step takes which file, in each folder. The first match wins, after a site's own rules. */
const FILE_TYPES = {
  content: [
    page(/\.(md|markdown)$/i, 'prose', steps.markdown),
    page(/\.html?$/i, 'markup', steps.html),
    page(/\.hbs$/i, 'template', steps.hbs),
    { pattern: /\.page\.m?[jt]s$/i, step: steps.runRule },
    IMAGE,
    COPY,
  ],
  templates: [
    { pattern: /\.hbs$/i, step: steps.template },
    { pattern: /^helpers\/[^/.]+\.[cm]?[jt]s$/i, step: steps.module },
  ],
  data: [{ pattern: /\.(ya?ml|json|toml)$/i, step: steps.data }],
  fonts: [{ pattern: /\.(ttf|otf|woff2?)$/i, step: steps.font }],
  assets: [{ pattern: /\.(css|s[ac]ss|m?[jt]s)$/i, step: steps.bundle }, IMAGE, COPY],
  static: [COPY],
  rules: [{ pattern: /^[^/]+(?<!\.d|\.test)\.[cm]?[jt]s$/i, step: steps.definitions }],
} satisfies Record<string, FileType[]>

export type Area = keyof typeof FILE_TYPES

/** The folders that have a meaning in a site that has `content/`. */
export const SOURCE_FOLDERS: string[] = Object.keys(FILE_TYPES)

export const PAGE_FORMATS: PageFormat[] = FILE_TYPES.content.flatMap(
  ({ format }: FileType) => format ?? [],
)

export function typeOf(area: Area, name: string): FileType | undefined {
  return FILE_TYPES[area].find(({ pattern }) => pattern.test(name))
}

/** The format of a file in the content, if it may be a page. */
export function formatOf(name: string): PageFormat | undefined {
  return typeOf('content', name)?.format
}

/** The format that a step's value names. A page with no source has none. */
export function formatNamed(name: string | undefined): PageFormat | undefined {
  return PAGE_FORMATS.find(({ body }) => body.name === name)
}

/** Whether a file in the content is a page whatever it holds. */
export function isSurelyPage(name: string): boolean {
  return (formatOf(name)?.kind ?? 'markup') !== 'markup'
}

export function isProgram(name: string): boolean {
  return typeOf('content', name)?.step === steps.runRule
}

export function isImage(name: string): boolean {
  return IMAGE.pattern.test(name)
}

/** Whether such a file is published without being read as text. */
export function isOpaque({ step }: Pick<FileType, 'step'>): boolean {
  return step === steps.copy || step === steps.image
}
