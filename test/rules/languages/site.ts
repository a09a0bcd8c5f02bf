import { builtSite } from '../../support/site.ts'

export const SETTINGS = `title: Field notes
description: Notes
url: https://example.org/
params: { motto: Onward, shared: Both }
languages:
  de: { name: Deutsch, title: Feldnotizen, description: Notizen, params: { motto: Vorwärts } }
  he:
`

const post = (title: string, text: string) =>
  `---\ntitle: ${title}\ndate: 2024-03-05\ntags: [web]\nseries: Saga\n---\n${text}\n\nThe end.`

export const PAGES = {
  'content/about.md': '# About\n\nAn owl.',
  'content/about.de.md': '# Über uns\n\nEine Eule.\n\nEnde.',
  'content/en/only.md': '# Only here',
  'content/he/about.md': '# אודות\n\nינשוף',
  'content/posts/one.md': post('One', 'First.'),
  'content/posts/two.md': post('Two', 'Second.'),
  'content/de/posts/one.md': post('Eins', 'Erster.'),
}

export function threeLanguages(files = {}) {
  return builtSite({ 'sitegraph.yaml': SETTINGS, ...PAGES, ...files })
}

export const hrefsIn = (html: string) => html.match(/(?<=href=")[^"]+/g)
