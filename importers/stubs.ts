// Shortcodes that stand in for code of another generator's.
import type { NewSite } from './new-site.ts'

interface Original {
  /** Such as `the include "note.html"`. */
  what: string
  /** Where its code is in the old site. */
  file?: string
  /** What the template shows. The default is the inner text. */
  shows?: string
}

/** Gives a call a template, so that no reader sees the tag, and notes the work that is left. */
export function addStub(site: NewSite, name: string, original: Original, caller: string): void {
  const { what, file, shows = '{{inner}}' } = original
  const template = `templates/shortcodes/${name}.hbs`
  const source = file
    ? `Its code is in ${file} of the old site.`
    : 'The old site does not hold its code.'
  const comment = `To do: write ${what} in Handlebars. ${source} Its arguments are in "args".`
  site.texts.set(template, `{{!-- ${comment.replace(/--+|[{}]/g, '-')} --~}}\n${shows}\n`)
  site.leave(`Write ${template}, which stands in for ${what}`, caller)
}

/** A name that a shortcode and its file may have. */
export function shortcodeName(written: string): string {
  const parts = written.replace(/\.(html?|md|markdown|liquid)$/i, '').split('/')
  return parts
    .map((part) => part.replace(/[^\w-]+/g, '-').replace(/^[-_]+/, '') || 'unnamed')
    .join('/')
}

export function callOf(name: string, args: [key: string, value: unknown][], ending = '>'): string {
  const quoted = (value: unknown): string =>
    typeof value === 'boolean'
      ? String(value)
      : `"${(typeof value === 'object' ? JSON.stringify(value) : String(value ?? '')).replace(/["\\]/g, '\\$&')}"`
  const words = args.map(([key, value]) => `${key && `${key}=`}${quoted(value)}`)
  return `{{${ending.endsWith('%') ? '%' : '<'} ${[name, ...words].join(' ')} ${ending}}}`
}
