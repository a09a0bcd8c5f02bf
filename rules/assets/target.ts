import { isImage } from '../file-types.ts'
import { isFont, subsetPath } from '../fonts/outputs.ts'
import type { Ctx } from '../graph/context.ts'
import { imageOutput, needImage } from '../images/links.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { isHashing, withHash } from './hashed.ts'

/** A file that can be linked to, and how it is published. */
export interface Target {
  kind: 'script' | 'style' | 'image' | 'font' | 'copy'
  file: string
  /** Before any hash is added or any format is changed. */
  output: string
}

export function fileTarget(file: string, output: string): Target {
  return { kind: isImage(file) ? 'image' : 'copy', file, output }
}

/** The subset that the plan has for a font, or else a new one beside `output`. */
export function fontTarget(ctx: Ctx, file: string, output: string): Target {
  const planned = isFont(file) && ctx.field(steps.fontPlan, 'outputs', subsetPath(file))
  if (!planned) return { kind: 'font', file, output: subsetPath(output) }
  const source = ctx.field(steps.fontPlan, 'faces', planned, 'file')
  return { kind: 'font', file: source ?? file, output: planned }
}

/** Where a target is published. It never waits for a subset, so pages may ask. */
export function outputOf(ctx: Ctx, target: Target): string {
  const { kind, file, output } = target
  if (kind === 'font') return output
  if (kind === 'image') return imageOutput(ctx, file, copyOf(ctx, target))
  if (kind === 'copy') return copyOf(ctx, target)
  return (isHashing(ctx) && ctx.field(steps.assetNames, file, kind)) || output
}

/** Where a plain copy of a file goes. */
export function copyOf(ctx: Ctx, { kind, file, output }: Target): string {
  const isAsset = output.startsWith('assets/') && !/^(static|content)\/assets\//.test(file)
  if (!isAsset || !isHashing(ctx)) return output
  const treatment = kind === 'image' ? setting(ctx, 'images') : {}
  return withHash(output, JSON.stringify([ctx.fileFacts(file)?.hash, treatment]))
}

/** Publishes a target other than a bundle. */
export function needFile(ctx: Ctx, target: Target): void {
  const { kind, file, output } = target
  if (kind === 'font') ctx.need(steps.font, [file, output])
  if (kind === 'image') needImage(ctx, file, copyOf(ctx, target))
  if (kind === 'copy') ctx.need(steps.copy, [file, copyOf(ctx, target)])
}
