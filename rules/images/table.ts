const sourceOf = (image: string): string => JSON.parse(image)[0]

export const steps = {
  'image-facts': {
    load: () => import('./facts.ts'),
    describe: (source: string): string => `the size and format of ${source}`,
  },
  'image-twins': {
    load: () => import('./twins.ts'),
    describe: (folder: string): string => `the set of images with one name in ${folder || '.'}/`,
  },
  'image-plan': {
    load: () => import('./plan.ts'),
    describe: (image: string): string => `the set of sizes to make of ${sourceOf(image)}`,
  },
  image: {
    load: () => import('./convert.ts'),
    describe: (image: string): string => `the conversion of ${sourceOf(image)}`,
  },
}
