import { type Html, html, type Loose, Problem, tag } from 'sitegraph'
import { LAYERS, type LayerName, type LayerOptions, RANGES } from './layers.ts'

/** `'grid'`, `{ type: 'grid', spacing: 20 }` or `{ grid: { spacing: 20 } }`. */
export type CanvasLayer =
  LayerName | ({ type: LayerName } & LayerOptions) | { [Name in LayerName]?: LayerOptions }

export interface CanvasOptions {
  id?: string
  /** 0 draws one still frame. The default is 30. */
  fps?: number
  /** CSS colours: the background, then those to draw with. */
  palette?: string[] | string
}

export const SCRIPT_URL = '/assets/sitegraph-canvas.js'
export const STYLESHEET_URL = '/assets/sitegraph-canvas.css'

const PALETTE = ['#0b1020', '#5eead4', '#818cf8', '#f472b6']

/** A decorative canvas, with its layers from back to front. It needs the `canvas` extra. */
export function canvasScene(layers: CanvasLayer[] | string, options: CanvasOptions = {}): Html {
  const { id, fps = 30, palette = PALETTE, ...unknown } = options
  for (const name of Object.keys(unknown)) refuse(`option "${name}"`, ['id', 'fps', 'palette'])
  const scene = {
    fps: inRange('fps', fps),
    palette: wordsOf(palette),
    layers: wordsOf(layers).flatMap(settle),
  }
  if (scene.layers.length === 0) throw new Problem('canvasScene needs at least one layer')
  if (scene.palette.length < 2 || scene.palette.some((colour) => typeof colour !== 'string')) {
    const hint = 'Give the background and at least one more, like "#000 #0f0".'
    throw new Problem('the palette of canvasScene must be a list of colours', { hint })
  }
  const attributes = { id, class: 'canvas-scene', 'aria-hidden': 'true' }
  const canvas = tag('canvas', { ...attributes, 'data-scene': JSON.stringify(scene) })
  return html`<link rel="stylesheet" href="${STYLESHEET_URL}">${canvas}<script defer src="${SCRIPT_URL}"></script>`
}

/** A template cannot write a list, so text stands for the list of its words. */
function wordsOf(value: unknown): unknown[] {
  if (typeof value === 'string') return value.match(/(?:\((?:\([^()]*\)|[^()])*\)|[^\s,])+/g) ?? []
  return Array.isArray(value) ? value.flatMap(wordsOf) : [value]
}

function settle(layer: unknown): Loose[] {
  const { type, ...options } = (
    typeof layer === 'object' && layer ? layer : { type: `${layer}` }
  ) as Loose
  if (type === undefined)
    return Object.entries(options).flatMap(([name, own]) => settle({ ...own, type: name }))
  if (!Object.hasOwn(LAYERS, type)) refuse(`layer "${type}"`, Object.keys(LAYERS))
  const defaults = LAYERS[type as LayerName]
  const known = [...Object.keys(defaults), 'color']
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  const checked = given.map(([name, value]) => {
    if (!known.includes(name)) refuse(`option "${name}" for the layer ${type}`, known)
    return [name, name === 'color' ? String(value) : inRange(name, value)]
  })
  return [{ type, ...defaults, ...Object.fromEntries(checked) }]
}

function inRange(name: string, value: unknown): number {
  const [least, most] = RANGES[name] ?? [0, 0]
  const number = /^-?[\d.]+$/.test(String(value)) ? Number(value) : Number.NaN
  if (number >= least && number <= most) return number
  throw new Problem(`the ${name} in canvasScene must be from ${least} to ${most}, not ${value}`)
}

function refuse(what: string, known: string[]): never {
  throw new Problem(`canvasScene has no ${what}`, { hint: `Use ${known.join(', ')}.` })
}
