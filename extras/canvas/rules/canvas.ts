import { defineRule, type HelperOptions } from 'sitegraph'
import { type CanvasLayer, canvasScene, SCRIPT_URL, STYLESHEET_URL } from '../scene.ts'
import { SCRIPT } from '../script.ts'

/** With no specificity, so that any rule of the site wins. */
const STYLESHEET = ':where(.canvas-scene) { display: block; width: 100%; height: 20rem }\n'

export default defineRule({
  name: 'canvas',
  build(ctx) {
    if (!ctx.locate(SCRIPT_URL)) ctx.emit(SCRIPT_URL, SCRIPT)
    if (!ctx.locate(STYLESHEET_URL)) ctx.emit(STYLESHEET_URL, STYLESHEET)
  },
  helpers: {
    canvasScene(...args: unknown[]) {
      const { hash } = args.pop() as HelperOptions
      return canvasScene(args.flat() as CanvasLayer[], hash)
    },
  },
})
