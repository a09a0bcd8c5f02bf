/** The words of the theme's templates. `theme.words` replaces any of these, and of those below. */
export const PAGE_WORDS = {
  skip: 'Skip to content',
  menu: 'Menu',
  more: 'More…',
  search: 'Search',
  breadcrumbs: 'You are here',
  contents: 'On this page',
  draft: 'Draft',
  updated: 'Updated',
  part: 'Part',
  tags: 'Tags',
  categories: 'Categories',
  nearby: 'Nearby pages',
  previous: 'Previous',
  next: 'Next',
  pages: 'Pages of this list',
  readMore: 'Read more',
  feed: 'Feed',
  notFound: 'Page not found',
  notFoundText: 'There is nothing at this address. The page may have moved.',
  home: 'Go to the home page',
  homeTitle: 'Home',
  language: 'Language',
  links: 'Main links',
  scheme: 'Colours',
  repository: 'Source code',
  edit: 'Edit this page',
  anchor: 'Link to this section',
  readingTime: '{n} min read',
  archive: 'Archive',
}

/** Those of its scripts, which no page has to carry. */
export const SCRIPT_WORDS = {
  copy: 'Copy',
  copied: 'Copied',
  light: 'light',
  dark: 'dark',
  auto: 'automatic',
  searching: 'Searching…',
  results: 'Results:',
  noResults: 'Nothing was found.',
  moreResults: 'More results',
  searchFailed: 'The search could not be loaded. Try again.',
}

export type Words = typeof PAGE_WORDS & typeof SCRIPT_WORDS

/** One of the two sets, with the site's own words in place. */
export function translated<Set extends Partial<Words>>(words: Set, own: Partial<Words> = {}): Set {
  const entries = Object.entries(words).map(([key, word]) => [key, own[key as keyof Words] ?? word])
  return Object.fromEntries(entries)
}
