export const steps = {
  assets: { load: () => import('./all.ts'), describe: (): string => 'the assets' },
  'asset-files': { load: () => import('./files.ts'), describe: (): string => 'the set of assets' },
}
