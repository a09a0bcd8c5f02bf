import type { Files } from '../../support/folder.ts'

/** Some files, moved into a folder. */
export const inFolder = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]))

export const installed = (name: string, files: Files): Files =>
  inFolder(`node_modules/${name}`, { 'package.json': `{ "name": "${name}" }`, ...files })

export const rule = (body: string, name = 'x') => `export default { name: '${name}', ${body} }`

export const PAGES = { 'content/a.md': 'A', 'content/b.md': 'B' }

/** A theme that prints little. */
export const QUILL: Files = {
  'templates/page.hbs': 'quill({{page.title}})',
  'templates/list.hbs': '{{#each list.items}}[{{title}}]{{/each}}',
}
