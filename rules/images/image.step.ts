import type { FormatEnum } from 'sharp'
import { onDisk } from '../../engine/disk/index.ts'
import type { Ctx } from '../graph/context.ts'
import { settingsStep } from '../upward.ts'
import type { Variant } from './image-plan.step.ts'
import type { Image } from './links.ts'
import { damagedImage, openImage } from './sharp.ts'
import { imageFactsStep, imagePlanStep } from './steps.ts'

interface ImageJob {
  file: string
  format: string
  isAnimated: boolean
  quality: number | undefined
  variants: Variant[]
}

/** A guess at the pixels that are encoded in a millisecond. */
const PIXELS_PER_MILLISECOND = 10_000

/** Publishes one image in its format and at each of its sizes. */
export async function run(ctx: Ctx, image: Image): Promise<void> {
  const [source] = image
  ctx.origin = source
  const facts = ctx.get(imageFactsStep, source)
  const { format, full, narrower, isCopy } = ctx.get(imagePlanStep, image)
  if (isCopy) {
    ctx.label = 'copy'
    return ctx.copy(full.output, source)
  }
  const quality = ctx.field(settingsStep, 'images', 'quality')
  const size = ctx.fileFacts(source)?.size ?? 0
  const isSame =
    format === facts.format && full.width === facts.width && full.height === facts.height
  const mayCopy = isSame && !facts.hasNotes
  // Encoding a photograph again would only lose detail. One pixel of it shows that it is sound.
  const isKept = mayCopy && format !== 'gif' && quality === undefined
  const variants = [isKept ? { ...full, width: 1, height: 1 } : full, ...narrower]

  ctx.label = 'image'
  const file = onDisk(ctx.root, source)
  const cost = (facts.width * facts.height * variants.length) / PIXELS_PER_MILLISECOND
  const job = { file, format, isAnimated: facts.isAnimated, quality, variants }
  const results = await ctx.offload(work, job, cost).finally(() => ctx.confirm(source))
  for (const [at, bytes] of results.entries()) {
    const { output } = variants[at] ?? full
    if (at === 0 && (isKept || (mayCopy && bytes.length >= size))) ctx.copy(output, source)
    else ctx.emit(output, bytes)
  }
}

/** sharp turns the pixels upright and into sRGB, and writes none of the source's metadata. */
export async function work(job: ImageJob): Promise<Uint8Array[]> {
  const { file, format, isAnimated, quality, variants } = job
  const results: Uint8Array[] = []
  for (const { width, height } of variants) {
    const image = openImage(file, { animated: isAnimated }).resize(width, height, { fit: 'fill' })
    if (format === 'jpeg') image.flatten({ background: 'white' })
    // A TIFF is compressed as JPEG unless it is told otherwise, and that has no transparency.
    const isClearTiff = format === 'tiff' && (await image.metadata().catch(damagedImage)).hasAlpha
    // Given a quality, a PNG would be cut down to a palette.
    const options =
      format === 'png'
        ? { compressionLevel: 9, adaptiveFiltering: true }
        : isClearTiff
          ? { compression: 'deflate' as const }
          : { quality }
    const encoded = image.toFormat(format as keyof FormatEnum, options).toBuffer()
    results.push(await encoded.catch(damagedImage))
  }
  return results
}
