import { codeOf } from '../constructs.ts'
import { limitedPairs } from '../limits.ts'
import type { SyntaxFeature } from '../rendering.ts'
import { gfmConstruct, gfmHandlers } from './gfm.ts'

const TILDE = codeOf('~')
const construct = gfmConstruct('strikethrough')

export const strikethrough: SyntaxFeature = {
  syntax: {
    // Last, so that a subscript is tried first.
    text: { [TILDE]: { ...limitedPairs(construct), add: 'after' } },
    insideSpan: { null: [construct] },
    attentionMarkers: { null: [TILDE] },
  },
  html: gfmHandlers(/^strikethrough$/),
}
