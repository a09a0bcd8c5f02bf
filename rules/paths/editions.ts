/**
 * An edition is all the pages of one language. It goes by the folder that it is published in, which
 * for the main language is ''. The names of pages and folders start with that of their edition.
 */
export type Edition = string

export const LANGUAGE_TAG: RegExp = /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(-|$)/i

export function directionOf(language: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr'
}

/** A path without the folder of its edition. */
export function localPath(path: string, edition: Edition = ''): string {
  const isInside = edition !== '' && `${path}/`.startsWith(`${edition}/`)
  return isInside ? path.slice(edition.length + 1) : path
}
