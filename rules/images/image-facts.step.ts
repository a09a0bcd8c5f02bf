import fs from 'node:fs'
import { Problem } from '../../engine/index.ts'
import { onDisk } from '../../engine/on-disk.ts'
import type { Ctx } from '../graph/context.ts'
import { damagedImage, openImage } from './sharp.ts'

export interface ImageFacts {
  format: string
  /** Of one frame, once it is turned upright. */
  width: number
  height: number
  isAnimated: boolean
  /** Whether it carries metadata, such as Exif, that could hold a location. */
  hasNotes: boolean
}

const MOST_MEGAPIXELS = 500
/** An animated PNG says so before its pixels, and after its colour profile at the latest. */
const PNG_HEAD = 1 << 16

/** Reads an image's header, and none of its pixels. */
export async function run(ctx: Ctx, source: string): Promise<ImageFacts> {
  ctx.origin = source
  if (!ctx.fileFacts(source)) throw new Problem('there is no such file')
  const file = onDisk(ctx.root, source)
  const hasFrames = isAnimatedPng(file)
  const reading = openImage(file).metadata().catch(damagedImage)
  const found = await reading.finally(() => ctx.confirm(source))
  const { width, height } = found.autoOrient
  const frames = found.format === 'gif' || found.format === 'webp' ? (found.pages ?? 1) : 1
  const isAnimated = frames > 1 || (found.format === 'png' && hasFrames)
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
    isAnimated,
    // A TIFF's metadata is among its own tags, where sharp does not report it.
    hasNotes: hasNotes || found.format === 'tiff',
  }
}

function isAnimatedPng(file: string): boolean {
  const head = Buffer.alloc(PNG_HEAD)
  const descriptor = fs.openSync(file, 'r')
  try {
    fs.readSync(descriptor, head)
  } finally {
    fs.closeSync(descriptor)
  }
  return head.includes('\0\0\0\x08acTL')
}
