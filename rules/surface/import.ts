// For the command that brings another generator's site.
export { importSite } from '../import/import.ts'
export type { ImportReport } from '../import/report.ts'
