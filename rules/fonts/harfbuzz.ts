import subsetFont, { type Options } from 'subset-font'
import { Problem } from '../../engine/index.ts'
import { isSystemFault } from '../../engine/load-failure.ts'
import { brokenPackage } from '../code/broken-package.ts'

/** Runs HarfBuzz, and puts its failure in a user's words. */
export async function cutFont(
  font: Uint8Array,
  text: string | undefined,
  options: Options,
): Promise<Buffer> {
  try {
    return await subsetFont(Buffer.from(font), text, options)
  } catch (error) {
    // It loads its WebAssembly only when it is first called.
    const isUnloaded = isSystemFault(error) || (error as Error)?.name === 'CompileError'
    throw isUnloaded ? brokenPackage('subset-font', error) : damagedFont()
  }
}

export function damagedFont(): Problem {
  return new Problem('this font is damaged, or is not a font', {
    hint: 'Replace it with a sound TTF, OTF, WOFF or WOFF2 file.',
  })
}
