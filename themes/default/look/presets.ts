/** CSS variables, by the keys that set them. */
export type Variables = Record<string, string>

export interface Preset {
  colorScheme: 'auto' | 'dark'
  shape: Variables
  light: Variables
  dark: Variables
}

const MONOSPACE =
  'ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "Liberation Mono", monospace'

const PAPER = {
  background: '#fdfcf9',
  text: '#23262b',
  accent: '#0b6b6b',
  muted: '#62666d',
  surface: '#f4f2ec',
  border: '#e0ddd3',
  highlight: '#fbeeb8',
  codeComment: '#60646b',
  codeKeyword: '#9c2a63',
  codeString: '#27662f',
  codeNumber: '#954508',
  codeFunction: '#2452a8',
  codeType: '#0b6470',
  codeMeta: '#6a42a8',
  codeRemoved: '#ad2429',
}

const NIGHT = {
  background: '#15181c',
  text: '#dfe0dc',
  accent: '#6fcfc3',
  muted: '#9ca2a8',
  surface: '#1e2227',
  border: '#31373e',
  highlight: '#3a351c',
  codeComment: '#a0a8b1',
  codeKeyword: '#ee9cc3',
  codeString: '#9bd4a2',
  codeNumber: '#ecb383',
  codeFunction: '#9bbcf7',
  codeType: '#7fd0d9',
  codeMeta: '#c5adf0',
  codeRemoved: '#f7a09b',
}

export const PRESETS: Record<'default' | 'terminal', Preset> = {
  default: {
    colorScheme: 'auto',
    shape: {
      fontFamily:
        '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", Arial, sans-serif',
      headingFont:
        '"Iowan Old Style", Charter, "Bitstream Charter", Georgia, "Noto Serif", "Times New Roman", serif',
      codeFont: MONOSPACE,
      fontSize: '1.0625rem',
      lineHeight: '1.65',
      headingScale: '1',
      headingAdjust: '0.48',
      headingMark: '""',
      width: '42rem',
      radius: '8px',
    },
    light: PAPER,
    dark: NIGHT,
  },
  terminal: {
    colorScheme: 'dark',
    shape: {
      fontFamily: MONOSPACE,
      headingFont: 'var(--font-family)',
      codeFont: MONOSPACE,
      fontSize: '0.9688rem',
      lineHeight: '1.7',
      headingScale: '0.72',
      headingAdjust: 'none',
      headingMark: '"> "',
      width: '44rem',
      radius: '0px',
    },
    light: { ...PAPER, accent: '#17692f' },
    dark: {
      ...NIGHT,
      background: '#0b0f0c',
      text: '#cfe3d1',
      accent: '#5fe08a',
      muted: '#8ba690',
      surface: '#131a15',
      border: '#27372b',
    },
  },
}
