import sharp, { type Sharp, type SharpOptions } from 'sharp'
import { Problem } from '../../engine/for-rules.ts'

// libvips remembers files by name, and would give the old pixels of one that was edited.
sharp.cache(false)

/** Opens an image by its path, so that it is streamed and never held whole. */
export function openImage(file: string, options: SharpOptions = {}): Sharp {
  // Cameras write files with small faults that every viewer passes over.
  return sharp(file, { failOn: 'error', limitInputPixels: false, autoOrient: true, ...options })
}

/** The words of libvips are left out: they hold full paths, and differ from run to run. */
export function damagedImage(): never {
  throw new Problem('this image is damaged, or is not an image', {
    hint: 'Save it again from an image editor, or move it to static/ to publish it as it is.',
  })
}
