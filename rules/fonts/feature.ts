import { type Feature, madeBy } from '../feature.ts'
import type { Schema } from '../settings/check.ts'
import { STYLESHEET } from './outputs.ts'
import { fontFilesStep, fontPlanStep, fontsStep } from './steps.ts'

/** One value to fix an axis at, or the least and the most to keep. */
type Axes = Record<string, number[]>

export interface FontEntry {
  src: string
  family?: string
  weight?: string
  style?: string
  selector?: string
  text?: string
  unicodes?: string[]
  axes?: Axes
  preload?: boolean
  forceSubset?: boolean
}

declare module '../feature.ts' {
  interface FeatureSettings {
    fonts: (string | FontEntry)[]
  }
}

const text = (description: string): Schema => ({ description, type: 'string' })

const ENTRY: Record<keyof FontEntry, Schema> = {
  src: text('A font file of the site, or of an npm package.'),
  family: text('The name that stylesheets call it by.'),
  weight: text('A weight such as 700, or a range such as 100 900.'),
  style: { description: 'Whether it is upright.', enum: ['normal', 'italic', 'oblique'] },
  selector: text('Keep only the text inside these elements, such as h1, h2.'),
  text: text('Characters to keep, whether or not a page shows them.'),
  unicodes: {
    description: 'Code points to keep, such as U+20-7E.',
    type: 'array',
    items: { type: 'string' },
  },
  axes: {
    description: 'For a variable font: a value to fix each axis at, or a range to keep.',
    type: 'object',
    additionalProperties: {
      description: 'Write it like wght: 700 or wght: [400, 700].',
      type: 'array',
      items: { type: 'number' },
    },
  },
  preload: { description: 'Have browsers fetch it at once.', type: 'boolean' },
  forceSubset: {
    description: 'Cut it even if that loses colour, kerning or shaping.',
    type: 'boolean',
  },
}

export const FONTS: Feature = {
  settings: {
    fonts: {
      description: 'Fonts to subset, and options for those in fonts/.',
      type: 'array',
      default: [],
      items: {
        anyOf: [
          ENTRY.src,
          { type: 'object', properties: ENTRY, required: ['src'], additionalProperties: false },
        ],
      },
    },
  },
  outputs(ctx) {
    const declared = ctx.field(fontPlanStep, 'declared')
    return madeBy(declared.length > 0 ? [STYLESHEET, ...declared] : [], () => ctx.need(fontsStep))
  },
  need: (ctx) => ctx.need(fontsStep),
}

/** It comes before the pages, so that a worker loads the font libraries while they render. */
export const FONT_FILES: Feature = { need: (ctx) => ctx.need(fontFilesStep) }
