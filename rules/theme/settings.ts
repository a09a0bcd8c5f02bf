import type { Schema } from '../settings/check.ts'
import { PAGE_WORDS, SCRIPT_WORDS, type Words } from './words.ts'

/** What the site as a whole, or one top-level folder, can set. Any other key is a CSS variable. */
export interface Look {
  preset?: 'default' | 'terminal'
  colorScheme?: 'auto' | 'light' | 'dark'
  dark?: Record<string, string>
  title?: string
  logo?: string
  favicon?: string
  tagline?: string
  footer?: string
  links?: unknown[] | string
  repository?: string
  editUrl?: string
  stylesheets?: string[]
  scripts?: string[]
  words?: Partial<Words>
  [variable: string]: unknown
}

export interface Theme extends Look {
  folders?: Record<string, Look>
}

export interface ThemeSettings {
  theme: Theme
}

const text = (description: string): Schema => ({ description, type: 'string' })
const files = (description: string): Schema => ({
  description,
  type: 'array',
  items: { type: 'string' },
})

const VARIABLE = text('A CSS value. The key myColor becomes the variable --my-color.')

const COLORS = {
  background: text('The colour of the page.'),
  text: text('The colour of text.'),
  accent: text('The colour of links, buttons and marks.'),
  muted: text('The colour of dates and other minor text.'),
  surface: text('The colour behind code and panels.'),
  border: text('The colour of lines.'),
  highlight: text('The colour behind marked text.'),
}

/** The keys that go into pages. The rest go into the stylesheet. */
export const PAGE_KEYS = {
  title: text("The name in the header, if it is not the site's title."),
  logo: text('An image for the header.'),
  favicon: text("An image for the browser's tab."),
  tagline: text('A few words beside the name in the header.'),
  footer: text('The text at the foot of every page, in Markdown.'),
  links: {
    description: 'A list of links for the header, each written as in nav.',
    anyOf: [{ type: 'string' }, { type: 'array' }],
  },
  repository: text("The address of the site's repository, for a link in the header."),
  editUrl: text("Where a page's source is edited. Its path is added, or replaces {path}."),
  stylesheets: files("Stylesheets to load after the theme's."),
  scripts: files('Scripts to load on every page.'),
  words: {
    description: "The theme's own words, for another language.",
    type: 'object',
    additionalProperties: false,
    properties: Object.fromEntries(
      Object.entries({ ...PAGE_WORDS, ...SCRIPT_WORDS }).map(([key, word]) => [
        key,
        text(`In place of "${word}"`),
      ]),
    ),
  },
} satisfies Record<string, Schema>

export const LOOK: Record<string, Schema> = {
  preset: { description: 'The look to start from.', enum: ['default', 'terminal'] },
  colorScheme: {
    description: "auto follows the reader's preference, and light or dark keeps to one.",
    enum: ['auto', 'light', 'dark'],
  },
  ...COLORS,
  dark: {
    description: 'Values for readers who prefer dark.',
    type: 'object',
    properties: COLORS,
    additionalProperties: VARIABLE,
  },
  fontFamily: text('The font of text.'),
  headingFont: text('The font of headings.'),
  codeFont: text('The font of code.'),
  fontSize: text('The size of text, such as 1.125rem.'),
  lineHeight: text('The distance between lines, such as 1.6.'),
  width: text('The width of the text, such as 42rem.'),
  radius: text('The roundness of corners, such as 0 or 8px.'),
  ...PAGE_KEYS,
}

export const THEME_SETTINGS: Record<keyof ThemeSettings, Schema> = {
  theme: {
    description: 'The look of the default theme.',
    type: 'object',
    default: {},
    additionalProperties: VARIABLE,
    properties: {
      ...LOOK,
      folders: {
        description: 'For a top-level folder, the keys that differ there.',
        type: 'object',
        additionalProperties: { type: 'object', properties: LOOK, additionalProperties: VARIABLE },
      },
    },
  },
}
