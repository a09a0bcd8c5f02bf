import { Problem } from '../../engine/index.ts'
import { placeInSettings } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { cutFont, damagedFont } from './harfbuzz.ts'
import { type FontFacts, readSfnt, TYPOGRAPHIC_FAMILY } from './sfnt.ts'

/** The bulk of a font, which says nothing of its names or its characters. */
const UNREAD = ['glyf', 'loca', 'gvar', 'CFF ', 'CFF2', 'GSUB', 'GPOS']

export async function run(ctx: Ctx, file: string): Promise<FontFacts> {
  ctx.origin = file
  const font = ctx.readBytes(file)
  if (!font) {
    throw new Problem(`there is no font "${file}"`, {
      ...placeInSettings(ctx, file),
      hint: 'Name a file of the site, or install the package that has it.',
    })
  }
  const plain = await cutFont(font, undefined, {
    targetFormat: 'sfnt',
    keepAllGlyphs: true,
    preserveNameIds: [TYPOGRAPHIC_FAMILY],
    dropTables: UNREAD,
  })
  try {
    const facts = readSfnt(plain)
    if (facts.coverage.length > 0) return facts
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
  }
  throw damagedFont()
}
