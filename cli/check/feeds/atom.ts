import {
  EMAIL,
  FULL_URL,
  ISO_DATE,
  LANGUAGE,
  MEDIA_TYPE,
  matching,
  WHOLE_NUMBER,
} from './values.ts'
import { type Complain, checkUnique, childrenOf, type FeedElement, type Shape } from './xml.ts'

export const ATOM_NAMESPACE = 'http://www.w3.org/2005/Atom'
const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml'

const TEXT_TYPE = matching('text, html or xhtml', /^(text|html|xhtml)$/)
const TEXT: Shape = { attributes: { type: TEXT_TYPE }, also: checkMarkup }

const PERSON: Shape = {
  mayRepeat: true,
  children: { name: { isRequired: true }, uri: {}, email: { text: EMAIL } },
}

/** What a feed and an entry both have. */
const COMMON: Record<string, Shape> = {
  id: { isRequired: true, text: FULL_URL },
  title: { ...TEXT, isRequired: true },
  updated: { isRequired: true, text: ISO_DATE },
  author: PERSON,
  contributor: PERSON,
  category: { mayRepeat: true, requiredAttributes: ['term'], attributes: { scheme: FULL_URL } },
  link: {
    mayRepeat: true,
    requiredAttributes: ['href'],
    attributes: { type: MEDIA_TYPE, hreflang: LANGUAGE, length: WHOLE_NUMBER },
  },
  rights: TEXT,
}

const CONTENT: Shape = {
  attributes: {
    type: {
      name: 'text, html, xhtml or a media type',
      fits: (type) => TEXT_TYPE.fits(type) || MEDIA_TYPE.fits(type),
    },
  },
  also(content, complain) {
    if (content.attributes.src === undefined) checkMarkup(content, complain)
    else if (content.text || content.children.length > 0)
      complain(content, '<content> with a src must be empty')
  },
}

const ENTRY: Shape = {
  mayRepeat: true,
  children: {
    ...COMMON,
    content: CONTENT,
    published: { text: ISO_DATE },
    source: {},
    summary: TEXT,
  },
  also(entry, complain) {
    const [content] = childrenOf(entry, 'content')
    if (checkAlternates(entry, complain).length === 0 && !content)
      complain(entry, '<entry> needs <content> or an alternate <link>')
    const { src, type = 'text' } = content?.attributes ?? {}
    const isBinary = MEDIA_TYPE.fits(type) && !/^text\/|[/+]xml\b/i.test(type)
    if ((src !== undefined || isBinary) && !has(entry, 'summary'))
      complain(entry, '<entry> needs <summary>, because its content is elsewhere or is no text')
  },
}

/** A feed, by RFC 4287. */
export const ATOM: Shape = {
  children: { ...COMMON, generator: {}, icon: {}, logo: {}, subtitle: TEXT, entry: ENTRY },
  also(feed, complain) {
    const entries = childrenOf(feed, 'entry')
    checkAlternates(feed, complain)
    for (const entry of has(feed, 'author') ? [] : entries) {
      if (![entry, ...childrenOf(entry, 'source')].some((one) => has(one, 'author')))
        complain(entry, '<entry> needs <author>, because the feed has none')
    }
    // One id may come twice, as two versions of an entry.
    checkUnique(
      entries.filter((entry) => has(entry, 'id')),
      (entry) => ['id', 'updated'].map((name) => childrenOf(entry, name)[0]?.text).join(' '),
      (entry) => complain(entry, 'two entries have the same <id> and <updated>'),
    )
  },
}

function has(parent: FeedElement, name: string): boolean {
  return childrenOf(parent, name).length > 0
}

/** Returns the alternate links. */
function checkAlternates(parent: FeedElement, complain: Complain): FeedElement[] {
  const links = childrenOf(parent, 'link').filter(
    ({ attributes }) => (attributes.rel ?? 'alternate') === 'alternate',
  )
  checkUnique(
    links,
    ({ attributes }) => `${attributes.type} ${attributes.hreflang}`,
    (link) => complain(link, 'two alternate links have the same type and language'),
  )
  return links
}

function checkMarkup(element: FeedElement, complain: Complain): void {
  const { name, attributes, children } = element
  const { type = 'text' } = attributes
  const [only, another] = children
  if (type === 'xhtml' && (another || only?.name !== 'div' || only.namespace !== XHTML_NAMESPACE))
    complain(element, `<${name}> of type xhtml must hold one XHTML <div>`)
  if (/^(text|html)$/.test(type) && only)
    complain(element, `markup in <${name}> of type ${type} must be escaped`)
}
