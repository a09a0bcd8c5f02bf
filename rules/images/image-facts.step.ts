import { onDisk } from '../../engine/disk/index.ts'
import { Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { formatOfSequence } from './frames.ts'
import { damagedImage, openImage } from './sharp.ts'

export interface ImageFacts {
  format: string
  /** Of one frame, once it is turned upright. 0 if it is not known. */
  width: number
  height: number
  isAnimated: boolean
  /** Whether it has frames or pages of which sharp would keep only the first. */
  hasUnreadFrames?: boolean
  /** Whether it carries metadata, such as Exif, that could hold a location. */
  hasNotes: boolean
}

const MOST_MEGAPIXELS = 500

/** Reads an image's header, and none of its pixels. */
export async function run(ctx: Ctx, source: string): Promise<ImageFacts> {
  ctx.origin = source
  if (!ctx.fileFacts(source)) throw new Problem('there is no such file')
  const file = onDisk(ctx.root, source)
  const sequence = formatOfSequence(file)
  // sharp cannot open an animated AVIF at all.
  const reading = openImage(file)
    .metadata()
    .catch(() => (sequence === 'avif' ? undefined : damagedImage()))
  const found = await reading.finally(() => ctx.confirm(source))
  const { width = 0, height = 0 } = found?.autoOrient ?? {}
  if (!found || sequence || (found.format === 'heif' && (found.pages ?? 1) > 1)) {
    const format = sequence ?? 'avif'
    return { format, width, height, isAnimated: false, hasUnreadFrames: true, hasNotes: false }
  }
  const frames = found.format === 'gif' || found.format === 'webp' ? (found.pages ?? 1) : 1
  const megapixels = Math.ceil((width * height * frames) / 1e6)
  if (megapixels > MOST_MEGAPIXELS) {
    throw new Problem(
      `this image has ${megapixels} megapixels, and the limit is ${MOST_MEGAPIXELS}`,
      {
        hint: 'Shrink it, or move it to static/ to publish it as it is.',
      },
    )
  }
  const hasNotes = Boolean(found.exif || found.xmp || found.iptc || found.comments?.length)
  return {
    format: found.format === 'heif' ? 'avif' : found.format,
    width,
    height,
    isAnimated: frames > 1,
    // A TIFF's metadata is among its own tags, where sharp does not report it.
    hasNotes: hasNotes || found.format === 'tiff',
  }
}
