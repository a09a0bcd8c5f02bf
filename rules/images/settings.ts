import type { Schema } from '../settings/check.ts'

export interface ImageSettings {
  format?: 'webp' | 'avif' | 'jpeg' | 'jpg' | 'png'
  maxSize?: number
  widths?: number[]
  sizes?: string
  quality?: number
  optimizeGifs?: boolean
}

const PIXELS: Schema = { type: 'integer', minimum: 1 }

const PROPERTIES: Record<keyof ImageSettings, Schema> = {
  format: {
    description: 'The format to convert to.',
    enum: ['webp', 'avif', 'jpeg', 'jpg', 'png'],
  },
  maxSize: { description: 'The longest side, in pixels. Larger images are shrunk.', ...PIXELS },
  widths: { description: 'Narrower widths to make for a srcset.', type: 'array', items: PIXELS },
  sizes: { description: 'The sizes attribute that goes with a srcset.', type: 'string' },
  quality: { description: 'From 1 to 100.', type: 'integer', minimum: 1, maximum: 100 },
  optimizeGifs: { description: 'false copies animated GIFs as they are.', type: 'boolean' },
}

export const IMAGE_SCHEMA: Schema = {
  description: 'How images are converted. With nothing set, they are copied.',
  type: 'object',
  default: {},
  additionalProperties: false,
  properties: PROPERTIES,
}
