import {
  EMAIL,
  FULL_URL,
  LANGUAGE,
  MAIL_DATE,
  MEDIA_TYPE,
  matching,
  WHOLE_NUMBER,
} from './values.ts'
import { checkUnique, childrenOf, type Shape } from './xml.ts'

const REQUIRED: Shape = { isRequired: true }
/** HTML in it must be escaped, so it has no children. */
const TEXT: Shape = { children: {} }
const REQUIRED_TEXT: Shape = { ...TEXT, isRequired: true }
const REQUIRED_URL: Shape = { isRequired: true, text: FULL_URL }

const upTo = (most: number): Shape => ({
  text: {
    name: `a whole number up to ${most}`,
    fits: (text) => WHOLE_NUMBER.fits(text) && Number(text) <= most,
  },
})

const ITEM: Shape = {
  mayRepeat: true,
  children: {
    title: TEXT,
    link: { text: FULL_URL },
    description: TEXT,
    author: { text: EMAIL },
    category: { mayRepeat: true },
    comments: { text: FULL_URL },
    enclosure: {
      mayRepeat: true,
      requiredAttributes: ['url', 'length', 'type'],
      attributes: { url: FULL_URL, length: WHOLE_NUMBER, type: MEDIA_TYPE },
    },
    guid: {
      attributes: { isPermaLink: matching('true or false', /^(true|false)$/) },
      also(guid, complain) {
        if ((guid.attributes.isPermaLink ?? 'true') === 'true' && !FULL_URL.fits(guid.text))
          complain(guid, '<guid> must be a full URL, or have isPermaLink="false"')
      },
    },
    pubDate: { text: MAIL_DATE },
    source: { requiredAttributes: ['url'], attributes: { url: FULL_URL } },
  },
  also(item, complain) {
    if (['title', 'description'].every((name) => childrenOf(item, name).length === 0))
      complain(item, '<item> needs <title> or <description>')
  },
}

const CHANNEL: Shape = {
  isRequired: true,
  children: {
    title: REQUIRED_TEXT,
    link: REQUIRED_URL,
    description: REQUIRED_TEXT,
    language: { text: LANGUAGE },
    copyright: TEXT,
    managingEditor: { text: EMAIL },
    webMaster: { text: EMAIL },
    pubDate: { text: MAIL_DATE },
    lastBuildDate: { text: MAIL_DATE },
    category: { mayRepeat: true },
    generator: TEXT,
    docs: { text: FULL_URL },
    cloud: { requiredAttributes: ['domain', 'port', 'path', 'registerProcedure', 'protocol'] },
    ttl: { text: WHOLE_NUMBER },
    image: {
      children: {
        url: REQUIRED_URL,
        title: REQUIRED,
        link: REQUIRED_URL,
        width: upTo(144),
        height: upTo(400),
        description: TEXT,
      },
    },
    rating: TEXT,
    textInput: {
      children: { title: REQUIRED, description: REQUIRED, name: REQUIRED, link: REQUIRED_URL },
    },
    skipHours: { children: { hour: { ...upTo(23), mayRepeat: true } } },
    skipDays: {
      children: {
        day: {
          mayRepeat: true,
          text: matching('a day such as Monday', /^(Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day$/),
        },
      },
    },
    item: ITEM,
  },
  also(channel, complain) {
    checkUnique(
      childrenOf(channel, 'item').flatMap((item) => childrenOf(item, 'guid').slice(0, 1)),
      ({ text }) => text,
      (guid, text) => complain(guid, `two items have the <guid> "${text}"`),
    )
  },
}

export const RSS: Shape = {
  requiredAttributes: ['version'],
  // The two older versions are subsets of this one.
  attributes: { version: matching('2.0', /^(2\.0|0\.9[12])$/) },
  children: { channel: CHANNEL },
}
