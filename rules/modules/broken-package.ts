import { LoadFailure, loadReason, type Problem, unloadable } from '../../engine/for-rules.ts'

/** What `scripts/loader.cjs` throws when a chunk or a package does not load. */
export function failureToLoad(id: string, error: unknown): Problem {
  return id.startsWith('./') ? unloadable('a part of sitegraph', error) : brokenPackage(id, error)
}

/** Puts a package's failure to load in a user's words. `where` says whose package it is. */
export function brokenPackage(
  specifier: string,
  error: unknown,
  where = 'where sitegraph is installed',
): LoadFailure {
  const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0]
  return new LoadFailure(`the package "${name}" cannot be loaded: ${loadReason(error)}`, {
    hint: `Install it again: run "npm ci --include=optional" ${where}.`,
  })
}
