import type { Ctx } from '../graph/context.ts'
import { escapeHtml } from '../html/escape.ts'
import { optionalPackage } from '../modules/optional.ts'
import { shortHash } from '../text/short-hash.ts'

interface Mermaid {
  renderMermaidSVG(text: string, options: object): string
}

/** The library also reads `--accent`, `--muted`, `--surface` and `--border`, which are the theme's names too. */
const COLORS = { bg: 'var(--background, Canvas)', fg: 'var(--text, CanvasText)', transparent: true }
const LONGEST = 20_000

const FLOWCHART = /^\s*(?:%%.*\n\s*)*(?:graph|flowchart)\b/
/** A label or a comment, and else a semicolon or an arrow. */
const FLOWCHART_PART =
  /(%%.*|"[^"]*"|\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|\|[^|\n]*\|)|(;)|(?<=\w)(?=<?(?:--|==|-\.))/g

/** A Mermaid diagram as SVG, or `null` if the library is not installed or cannot draw it. */
export async function run(ctx: Ctx, text: string): Promise<string | null> {
  const library = text.length <= LONGEST && optionalPackage(ctx, 'beautiful-mermaid')
  if (!library) return null
  const mermaid = (await library.load()) as Mermaid
  ctx.label = 'diagram'
  try {
    return fitForPage(mermaid.renderMermaidSVG(spelledOut(text), COLORS), text)
  } catch {
    return null
  }
}

/** The library takes `A-->B` for one name, and knows neither semicolons nor front matter. */
function spelledOut(written: string): string {
  const text = written.replace(/^---\n.*?\n---\n/s, '')
  if (!FLOWCHART.test(text)) return text
  return text.replace(FLOWCHART_PART, (_, kept, end) => kept ?? (end ? '\n' : ' '))
}

/** Its styles would reach every SVG of the page and fetch fonts, and its ids are those of every diagram. */
function fitForPage(svg: string, text: string): string {
  const id = `diagram-${shortHash(text)}`
  const scoped = (css: string): string =>
    css
      .replace(/^\s*@import .*\n|\/\*.*?\*\//gm, '')
      .replace(/'Inter', |'JetBrains Mono', /g, '')
      .replace(/(?<=^|\})(\s*)([^{}@]+)\{/g, (_, space, selectors: string) => {
        const inside = selectors.split(',').map((one) => `.${id} ${one.trim()}`)
        return `${space}${inside.join(', ')} {`
      })
      .replace(/\s+/g, ' ')
  const drawing = svg
    .replace(/(?<=<style>).*?(?=<\/style>)/gs, scoped)
    .replace(/(<\w+[^>]*? id="|="url\(#)/g, `$1${id}-`)
    .replace('<svg ', () => `<svg role="img" aria-label="${escapeHtml(text.trim())}" `)
  return `<figure class="diagram ${id}">${drawing}</figure>`
}
