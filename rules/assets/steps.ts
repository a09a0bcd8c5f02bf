import { step } from '../graph/step.ts'

export const assets = step('assets', () => import('./assets.step.ts'), { describe: 'the assets' })

export const assetFiles = step('asset-files', () => import('./asset-files.step.ts'), {
  describe: 'the set of assets',
})

export const bundle = step('bundle', () => import('./bundle.step.ts'), {
  takes: 'text',
  describe: (file) => `the bundle of ${file}`,
})

export const assetLinks = step('asset-links', () => import('./asset-links.step.ts'), {
  takes: 'text',
  describe: (file) => `the links of ${file}`,
})

export const assetNames = step('asset-names', () => import('./asset-names.step.ts'), {
  takes: 'text',
  describe: (file) => `the hashed name of ${file}`,
})

export const asset = step('asset', () => import('./asset.step.ts'), {
  takes: 'text',
  describe: (file) => `the asset ${file}`,
})
