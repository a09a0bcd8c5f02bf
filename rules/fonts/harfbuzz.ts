import { convert } from 'fontverter'
import subsetFont, { type Options } from 'subset-font'
import { isSystemFault, Problem } from '../../engine/for-rules.ts'
import { brokenPackage } from '../modules/broken-package.ts'

/** The WOFF2 coder leaves its result in memory that its next call overwrites, so jobs take turns. */
let lastJob: Promise<unknown> = Promise.resolve()

export function cutFont(
  font: Uint8Array,
  text: string | undefined,
  options: Options,
): Promise<Buffer> {
  return inTurn(() => subsetFont(Buffer.from(font), text, options))
}

/** Changes a font's container, and keeps all its tables. */
export function convertFont(font: Uint8Array, format: Options['targetFormat']): Promise<Buffer> {
  return inTurn(() => convert(Buffer.from(font), format))
}

/** Runs a job, and puts its failure in a user's words. */
async function inTurn(job: () => Promise<Buffer>): Promise<Buffer> {
  const result = lastJob.then(job, job)
  lastJob = result
  try {
    return await result
  } catch (error) {
    // HarfBuzz loads its WebAssembly only when it is first called.
    const isUnloaded = isSystemFault(error) || (error as Error)?.name === 'CompileError'
    throw isUnloaded ? brokenPackage('subset-font', error) : damagedFont()
  }
}

export function damagedFont(): Problem {
  return new Problem('this font is damaged, or is not a font', {
    hint: 'Replace it with a sound TTF, OTF, WOFF or WOFF2 file.',
  })
}
