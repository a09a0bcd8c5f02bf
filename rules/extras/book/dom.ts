import { DomUtils, parseDocument } from 'htmlparser2'

export type Node = ReturnType<typeof parseDocument>['children'][number]
export type Element = ReturnType<typeof DomUtils.findAll>[number]

export function parse(html: string): Node[] {
  return parseDocument(html).children
}

export function isElement(node: Node): node is Element {
  return 'attribs' in node
}

export function hasClass({ attribs }: Element, ...names: string[]): boolean {
  return attribs.class?.split(/\s+/).some((name) => names.includes(name)) ?? false
}

export function childrenNamed({ children }: Element, ...names: string[]): Element[] {
  return children.filter(isElement).filter(({ name }) => names.includes(name))
}

export function isInside({ parent }: Node, test: (element: Element) => boolean): boolean {
  return parent !== null && isElement(parent) && (test(parent) || isInside(parent, test))
}

export const { findAll, textContent } = DomUtils
