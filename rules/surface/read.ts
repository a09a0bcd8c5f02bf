// For the commands that read a site's settings and outputs as a build would.

export { clockOf } from '../driver/inputs.ts'
export { isProgram } from '../file-types.ts'
export { rewriteCss, rewriteUrls } from '../html/urls.ts'
export { titleFromName } from '../pages/location.ts'
export { BROKEN_LINK, isInternal } from '../paths/urls.ts'
export { schemaForEditors } from '../root/schema.ts'
export { isUnpublished } from '../sources/walk.ts'
export { literalPattern } from '../text/compare.ts'
export { parseJson } from '../text/json.ts'
