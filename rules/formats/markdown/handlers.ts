import type { CompileContext } from 'micromark-util-types'

/** False inside the description of an image, where micromark drops tags. */
export function writesTags(context: CompileContext): boolean {
  context.buffer()
  context.tag('<')
  return context.resume() !== ''
}

/** Ends a block that writes nothing where it stands, so that it leaves no empty line. */
export function endSilentBlock(context: CompileContext): void {
  context.lineEndingIfNeeded()
  context.setData('slurpAllLineEndings', true)
}

/** Opens an element that holds blocks. In a tight one, paragraphs have no `<p>`. */
export function openContainer(context: CompileContext, html: string, isTight = false): void {
  context.getData('tightStack').push(isTight)
  context.lineEndingIfNeeded()
  context.tag(html)
}

export function closeContainer(context: CompileContext, html: string): void {
  if (!context.getData('tightStack').pop()) context.lineEndingIfNeeded()
  context.tag(html)
  context.setData('slurpAllLineEndings')
}
