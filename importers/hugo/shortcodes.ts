import { pair, tagsIn } from '../../rules/formats/markdown/compose/tags.ts'
import { groupBy } from '../../rules/text/values.ts'
import { codeIn, fenced, lineBefore } from '../code.ts'
import type { NewSite } from '../new-site.ts'
import type { OldSite } from '../old-site.ts'
import type { Page } from '../page.ts'
import { addStub } from '../stubs.ts'

const BUILT_IN = ['figure', 'details', 'youtube', 'relref', 'ref', 'param', 'include']
const HIGHLIGHT =
  /\{\{[<%]\s*highlight\s+"?([\w+#-]+)"?\s*(?:"([^"]*)")?\s*[>%]\}\}([\s\S]*?)\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}/g

/** A line as settings and programs have them, and prose does not. */
const CODE_LINE = /^\s*([[\]{}]|[\w."'-]+\s*=|[\w.-]+:(\s|$))/

/** Turns `highlight` into fences, and gives every other call that sitegraph does not know a template. */
export function carryShortcodes(pages: Page[], old: OldSite, site: NewSite): void {
  const calls = pages.flatMap((page) => (/\{\{[<%]/.test(page.body) ? callsIn(page, site) : []))
  for (const [name, all] of groupBy(calls, (call) => call.name)) {
    const file = templateOf(old, name)
    const shows = shownBy(name, (file && old.text(file)) || '', all)
    for (const { page } of all) {
      if (!BUILT_IN.includes(name))
        addStub(site, name, { what: `the shortcode "${name}"`, file, shows }, page.file)
      else if (file) site.leave(`sitegraph's own "${name}" is used in place of ${file}`, page.file)
    }
  }
}

interface Call {
  name: string
  page: Page
  /** Its inner text, if that is not Markdown. */
  raw?: string
}

/** The inner text is shown as the old template showed it, or else as what it looks like. */
function shownBy(name: string, template: string, calls: Call[]): string | undefined {
  // What stands inside an inline shortcode is a template of Go's.
  if (name.endsWith('.inline')) return ''
  const lines = calls.flatMap(({ raw = '' }) => raw.split('\n')).filter((line) => line.trim())
  if (lines.length === 0) return undefined
  if (/markdownify|RenderString/.test(template)) return '{{markdown inner}}'
  const isCode = lines.filter((line) => CODE_LINE.test(line)).length > lines.length / 2
  return isCode ? '{{#if inner}}<pre><code>{{concat inner}}</code></pre>{{/if}}' : undefined
}

function callsIn(page: Page, site: NewSite): Call[] {
  const { body } = page
  const wasCode = codeIn(body)
  page.body = body.replace(HIGHLIGHT, (whole, language, options, code, at) => {
    if (wasCode(at)) return whole
    const before = lineBefore(body, at)
    if (before.trim() && !code.includes('\n')) return `\`\` ${code} \`\``
    return fenced(
      code,
      options
        ? `${language} {${options.replace(/hl_lines=([\d -]+)/, 'hl_lines="$1"')}}`
        : language,
      before,
    )
  })
  const isCode = codeIn(page.body)
  const tags = tagsIn(page.body)
  pair(tags)
  return tags.flatMap(({ name, kind, start, end, isMarkdown, closer }) => {
    if (kind === 'close' || /\/\.|\/\//.test(name)) return []
    if (!isCode(start))
      return {
        name,
        page,
        raw: closer && !isMarkdown ? page.body.slice(end, closer.start) : undefined,
      }
    site.leaveShortcodeInCode(page)
    return []
  })
}

function templateOf(old: OldSite, name: string): string | undefined {
  const isTemplate = (file: string): boolean =>
    file.replace(/.*layouts\/_?shortcodes\/|\.\w+$/g, '') === name
  return [...old.filesIn('layouts'), ...old.filesIn('themes')]
    .map(([file]) => file)
    .find((file) => file.includes('shortcodes/') && isTemplate(file))
}
