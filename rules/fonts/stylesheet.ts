import { stemOf, urlOf } from '../pages/paths.ts'
import type { Ctx } from '../step.ts'
import { STYLESHEET, subsetPath } from './outputs.ts'

export function run(ctx: Ctx): void {
  const files = ctx.get('font-files')
  const faces = ctx.all('font', files).map((version, at) => {
    const file = files[at] ?? ''
    const url = `${urlOf(subsetPath(file), '../')}?v=${version}`
    return `@font-face { font-family: ${JSON.stringify(stemOf(file))}; src: url("${url}") format("woff2"); }\n`
  })
  if (faces.length > 0) ctx.emit(STYLESHEET, faces.join(''))
}
