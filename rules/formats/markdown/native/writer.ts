import type { Code, Definition, Html, List, Nodes, RootContent, Table } from 'mdast'
import { normalizeIdentifier } from 'micromark-util-normalize-identifier'
import { sanitizeUri } from 'micromark-util-sanitize-uri'
import { HEADING_END, HEADING_START } from '../headings.ts'
import { escapeText } from '../html-text.ts'
import type { NativeParts, Rendering } from '../rendering.ts'
import { endOf, isFenced, lineOf, sourceOf, startOf } from './nodes.ts'

const SPAN_TAGS = { emphasis: 'em', strong: 'strong', delete: 'del' }

/** Writes satteri's tree as micromark's compiler would write the same text, line ends included. */
export class TreeWriter {
  readonly #rendering: Rendering
  readonly #definitions: Map<string, Definition>
  readonly #parts: NativeParts
  readonly #codeWriters = new Map<Code, (escaped: string) => string>()
  #html = ''
  #isAtLineStart = true
  /** micromark's `slurpAllLineEndings`. */
  dropsLineEnds = false

  constructor(rendering: Rendering, definitions: Map<string, Definition>, parts: NativeParts) {
    this.#rendering = rendering
    this.#definitions = definitions
    this.#parts = parts
  }

  /** Loads what a block of code needs, since writing cannot wait. */
  async prepare(code: Code): Promise<void> {
    const { source } = this.#rendering
    const isFence = isFenced(code, source)
    const [opening = ''] = (isFence ? sourceOf(code, source) : code.value).split('\n', 1)
    const write = await this.#parts.codeWriter?.(opening, isFence)
    if (write) this.#codeWriters.set(code, (text) => write(text, lineOf(code), this.#rendering))
  }

  write(blocks: RootContent[]): string {
    this.#html = ''
    this.#isAtLineStart = true
    for (const block of blocks) {
      this.#block(block, false)
      const isFold =
        block.type === 'thematicBreak' && /^_+\s*$/.test(sourceOf(block, this.#rendering.source))
      if (isFold) this.#html += this.#rendering.origins.add({ line: lineOf(block), isFold })
      if (this.#rendering.source.includes('\n', endOf(block))) this.#lineEnd()
    }
    return this.#html
  }

  #block(node: Nodes, isTight: boolean): void {
    switch (node.type) {
      case 'paragraph':
        if (isTight) this.#add(this.#spans(node.children))
        else this.#line(`<p>${this.#spans(node.children)}</p>`)
        this.dropsLineEnds = isTight
        return
      case 'heading': {
        const inner = HEADING_START + this.#spans(node.children) + HEADING_END
        this.#line(`<h${node.depth}>${inner}</h${node.depth}>`)
        if (node.position?.end.line !== lineOf(node)) this.dropsLineEnds = false
        return
      }
      case 'thematicBreak':
        this.#line('<hr />')
        return
      case 'definition':
        this.dropsLineEnds = true
        return
      case 'list':
        this.#list(node)
        break
      case 'blockquote':
        this.#line('<blockquote>')
        this.#blocks(node.children, false)
        this.#line('</blockquote>')
        break
      case 'table':
        this.#table(node)
        break
      case 'code':
        this.#line(this.#code(node))
        break
      case 'html':
        this.#line(this.#rawHtml(node))
    }
    this.dropsLineEnds = false
  }

  #blocks(nodes: Nodes[], isTight: boolean): void {
    for (const [at, node] of nodes.entries()) {
      if (at > 0) this.#lineEnd()
      this.#block(node, isTight)
    }
  }

  #list({ ordered, start, spread, children }: List): void {
    const isTight = !spread && !children.some((item) => item.spread)
    const name = ordered ? 'ol' : 'ul'
    this.#line(`<${name}${ordered && start !== 1 ? ` start="${start}"` : ''}>`)
    for (const item of children) {
      const [first] = item.children
      if (typeof item.checked === 'boolean' && first?.type === 'paragraph') {
        const value = `<input${item.checked ? ' checked=""' : ''} disabled="" type="checkbox"> `
        first.children.unshift({ type: 'html', value })
      }
      this.#line('<li>')
      this.#blocks(item.children, isTight)
      this.#lineEnd()
      this.#add('</li>')
      this.dropsLineEnds = false
    }
    this.#line(`</${name}>`)
  }

  #table({ align, children: [head, ...body] }: Table): void {
    const { alignment = () => '' } = this.#parts
    const row = (cells: Table['children'][number]['children'], name: string): void => {
      this.#line('<tr>')
      for (const [at, side] of (align ?? []).entries())
        this.#line(
          `<${name}${side ? alignment(side) : ''}>${this.#spans(cells[at]?.children ?? [])}</${name}>`,
        )
      this.#line('</tr>')
    }
    this.#line('<table>\n<thead>')
    row(head?.children ?? [], 'th')
    this.#line('</thead>')
    if (body.length > 0) {
      this.#lineEnd()
      this.#add('<tbody>')
      for (const { children } of body) row(children, 'td')
      this.#line('</tbody>')
    }
    this.#line('</table>')
  }

  #code(code: Code): string {
    const text = code.value && `${escapeText(code.value)}\n`
    const language = code.lang ? ` class="language-${escapeText(code.lang)}"` : ''
    return this.#codeWriters.get(code)?.(text) ?? `<pre><code${language}>${text}</code></pre>`
  }

  #rawHtml(node: Html): string {
    if (!node.position) return node.value
    this.dropsLineEnds = false
    const { origins } = this.#rendering
    return node.value
      .split('\n')
      .map(
        (text, at) => text && origins.add({ line: lineOf(node) + at, length: text.length }) + text,
      )
      .join('\n')
  }

  #spans(nodes: Nodes[]): string {
    let html = ''
    for (const node of nodes) html += this.#span(node)
    return html
  }

  #span(node: Nodes): string {
    switch (node.type) {
      case 'text':
        return escapeText(node.value)
      case 'inlineCode':
        return `<code>${escapeText(node.value).replaceAll('\n', ' ')}</code>`
      case 'emphasis':
      case 'strong':
      case 'delete':
        return `<${SPAN_TAGS[node.type]}>${this.#spans(node.children)}</${SPAN_TAGS[node.type]}>`
      case 'break':
        return '<br />\n'
      case 'html':
        return this.#rawHtml(node)
      case 'link':
      case 'image':
      case 'linkReference':
      case 'imageReference': {
        const target =
          'url' in node ? node : this.#definitions.get(normalizeIdentifier(node.identifier))
        const url = sanitizeUri(target?.url)
        const title = target?.title ? ` title="${escapeText(target.title)}"` : ''
        const mark = this.#rendering.origins.add({ line: lineOf(node) })
        return 'children' in node
          ? `${mark}<a href="${url}"${title}>${this.#spans(node.children)}</a>`
          : `${mark}<img src="${url}" alt="${escapeText(node.alt ?? '')}"${title} />`
      }
      default:
        throw new Error(`the native lane cannot write a ${node.type} at ${startOf(node)}`)
    }
  }

  #add(html: string): void {
    this.#html += html
    this.#isAtLineStart = html.endsWith('\n')
  }

  #line(html: string): void {
    this.#add(this.#isAtLineStart ? html : `\n${html}`)
  }

  #lineEnd(): void {
    if (!this.dropsLineEnds) this.#add('\n')
  }
}
