import { steps as images } from '../images/table.ts'

export const steps = {
  assets: { load: () => import('./all.ts'), describe: (): string => 'the assets' },
  'asset-files': { load: () => import('./files.ts'), describe: (): string => 'the set of assets' },
  bundle: {
    load: () => import('./compile.ts'),
    describe: (file: string): string => `the bundle of ${file}`,
  },
  'asset-links': {
    load: () => import('./links.ts'),
    describe: (file: string): string => `the links of ${file}`,
  },
  'asset-names': {
    load: () => import('./names.ts'),
    describe: (file: string): string => `the hashed name of ${file}`,
  },
  asset: {
    load: () => import('./publish.ts'),
    describe: (file: string): string => `the asset ${file}`,
  },
  ...images,
}
