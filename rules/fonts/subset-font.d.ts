declare module 'subset-font' {
  export interface Options {
    targetFormat: 'sfnt' | 'woff2'
    keepAllGlyphs?: boolean
    preserveNameIds?: number[]
    dropTables?: string[]
    variationAxes?: Record<string, number | { min: number; max: number }>
  }

  export default function subsetFont(
    font: Buffer,
    text: string | undefined,
    options: Options,
  ): Promise<Buffer>
}
