import { DomUtils, parseDocument } from 'htmlparser2'

export type DomNode = ReturnType<typeof parseDocument>['children'][number]
export type DomElement = ReturnType<typeof DomUtils.findAll>[number]

export function parse(html: string): DomNode[] {
  return parseDocument(html).children
}

export function isElement(node: DomNode): node is DomElement {
  return 'attribs' in node
}

export function hasClass({ attribs }: DomElement, ...names: string[]): boolean {
  return attribs.class?.split(/\s+/).some((name) => names.includes(name)) ?? false
}

export function childrenNamed({ children }: DomElement, ...names: string[]): DomElement[] {
  return children.filter(isElement).filter(({ name }) => names.includes(name))
}

export function isInside({ parent }: DomNode, test: (element: DomElement) => boolean): boolean {
  return parent !== null && isElement(parent) && (test(parent) || isInside(parent, test))
}

export const { findAll, textContent } = DomUtils
