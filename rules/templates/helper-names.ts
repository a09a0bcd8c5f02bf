/** The built-in helpers. The compiler needs their names but not their code. */
export const HELPER_NAMES = [
  'date',
  'now',
  'url',
  'absoluteUrl',
  'asset',
  't',
  'tagUrl',
  'categoryUrl',
  'eq',
  'ne',
  'lt',
  'lte',
  'gt',
  'gte',
  'and',
  'or',
  'not',
  'includes',
  'truncate',
  'plain',
  'lower',
  'upper',
  'slug',
  'concat',
  'join',
  'length',
  'slice',
  'add',
  'json',
  'markdown',
  'pages',
  'log',
] as const

export type HelperName = (typeof HELPER_NAMES)[number]

/** The compiler sends every call of a helper through these. */
export const CALL = '$call'
export const CALL_SITE = '$site'
export const OVERLAY = '$overlay'
