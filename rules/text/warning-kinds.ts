/** `sitegraph check` counts a warning of this kind among its findings. */
export const BROKEN_LINK = 'link'
