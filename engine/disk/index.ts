// The way in for code that looks at the disk by itself. Nothing here is recorded as a dependency,
// so a rule must also read through its context whatever its result depends on.

export { belongsToCache, takeFolder as takeCacheFolder } from '../../cache/index.ts'
export { LONGEST_NAME, RENAME_HINT, unfitForWindows } from './file-names.ts'
export { foldersAbove, hashFile, OUTPUT_MARKER, staysInside } from './files.ts'
export { foldersUpFrom, liesIn, nameFrom, onDisk, realPath, relativePath } from './paths.ts'
export { look, statsOf } from './stamp.ts'
