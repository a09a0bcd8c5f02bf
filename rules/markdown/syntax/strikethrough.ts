import { gfmStrikethrough, gfmStrikethroughHtml } from 'micromark-extension-gfm-strikethrough'
import type { Construct } from 'micromark-util-types'
import { codeOf } from '../constructs.ts'
import { limitedPairs } from '../limits.ts'
import type { Feature } from '../rendering.ts'

const TILDE = codeOf('~')
const syntax = gfmStrikethrough()

export const strikethrough: Feature = {
  syntax: { ...syntax, text: { [TILDE]: limitedPairs(syntax.text?.[TILDE] as Construct) } },
  html: gfmStrikethroughHtml(),
}
