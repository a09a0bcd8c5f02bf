export interface LayerOptions {
  /** From 0 to 1. */
  opacity?: number
  /** A CSS colour, in place of the palette's. */
  color?: string
  /** 1 is the usual pace, and 0 stands still. */
  speed?: number
  /** Another number gives another arrangement. */
  seed?: number
  count?: number
  /** In CSS pixels. */
  spacing?: number
  /** 1 is the usual size. */
  size?: number
}

const MOVING = { speed: 1, seed: 1 }

/** The options of each layer, with their defaults. Each takes `color` too. */
export const LAYERS = {
  background: { opacity: 1 },
  grid: { opacity: 0.25, spacing: 40, speed: 1 },
  scanlines: { opacity: 0.12, spacing: 4, speed: 1 },
  particles: { opacity: 0.8, count: 80, size: 1, ...MOVING },
  nodes: { opacity: 0.8, count: 40, spacing: 130, size: 1, ...MOVING },
  wireframes: { opacity: 0.7, count: 3, size: 1, ...MOVING },
  branches: { opacity: 0.7, count: 4, size: 1, ...MOVING },
  mandala: { opacity: 0.7, count: 12, size: 1, ...MOVING },
  streams: { opacity: 0.7, count: 40, size: 1, ...MOVING },
  glitch: { opacity: 0.6, count: 6, size: 1, ...MOVING },
  vignette: { opacity: 0.7, size: 1 },
  foam: { opacity: 0.6, count: 70, size: 1, ...MOVING },
  hyperstring: { opacity: 0.6, count: 18, size: 1, ...MOVING },
  topography: { opacity: 0.6, count: 12, spacing: 8, size: 1, ...MOVING },
} satisfies Record<string, LayerOptions>

export type LayerName = keyof typeof LAYERS

/** The upper limits keep a scene from freezing the reader's browser. */
export const RANGES: Record<string, [least: number, most: number]> = {
  opacity: [0, 1],
  speed: [-100, 100],
  seed: [0, 1e9],
  count: [0, 1000],
  spacing: [2, 2000],
  size: [0.05, 20],
  fps: [0, 240],
}
