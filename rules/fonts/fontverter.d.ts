declare module 'fontverter' {
  /** A font that is in that format already is given back as it is. */
  export function convert(font: Buffer, format: 'sfnt' | 'woff2'): Promise<Buffer>
}
