import type { Node } from 'mdast'

export function startOf({ position }: Node): number {
  return position?.start.offset ?? 0
}

export function endOf({ position }: Node): number {
  return position?.end.offset ?? 0
}

export function lineOf({ position }: Node): number {
  return position?.start.line ?? 1
}

export function lineCountOf({ position }: Node): number {
  return position ? position.end.line - position.start.line + 1 : 1
}

export function sourceOf(node: Node, source: string): string {
  return source.slice(startOf(node), endOf(node))
}

export function isFenced(code: Node, source: string): boolean {
  return source[startOf(code)] === '`' || source[startOf(code)] === '~'
}

/** After it, even past blank lines, micromark starts a container only as it would in a paragraph. */
export function isIndentedCode(node: Node | undefined, source: string): boolean {
  return node?.type === 'code' && !isFenced(node, source)
}
