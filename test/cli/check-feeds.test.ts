import assert from 'node:assert/strict'
import { test } from 'node:test'
import { checkFeed } from '../../cli/check/feeds/feed.ts'

const RSS = `<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/"><channel>
<title>T</title><link>https://example.org/</link><description/>
<item><title>One</title><guid>https://example.org/1</guid><dc:creator>Ada</dc:creator>
<pubDate>Fri, 05 Jan 2024 09:30:00 GMT</pubDate></item>
</channel></rss>`

const ATOM = `<feed xmlns="http://www.w3.org/2005/Atom">
<id>urn:x:feed</id><title>T</title><updated>2024-01-05T09:30:00Z</updated><author><name>Ada</name></author>
<entry><id>urn:x:1</id><title type="html">One</title><updated>2024-02-29T09:30:00.5+01:00</updated>
<link href="/1"/></entry></feed>`

const JSON_FEED = `{"version": "https://jsonfeed.org/version/1.1", "title": "T", "_own": 1,
"items": [{"id": "1", "content_text": "One", "date_published": "2024-01-05T09:30:00Z"}]}`

/** Each row is a text to replace, its replacement, and the one finding that this must give. */
function cases(name: string, feed: string, rows: [string | RegExp, string, RegExp][]) {
  test(`${name}: a valid feed passes, and each fault is found`, () => {
    assert.deepEqual(checkFeed(feed), [])
    for (const [old, replacement, expected] of rows) {
      const found = checkFeed(feed.replace(old, replacement))
      assert.equal(found.length, 1, `${expected}: ${JSON.stringify(found)}`)
      assert.match(`${found[0].line}: ${found[0].message}`, expected)
    }
  })
}

cases('RSS', RSS, [
  ['<description/>', '', /^1: .*<channel> needs <description>/],
  [' version="2.0"', '', /needs the attribute version/],
  ['<title>One</title>', '', /^3: .*<title> or <description>/],
  ['One', 'A & B', /^3: .*not well-formed/],
  ['One', '&nbsp;', /not well-formed/],
  ['One', '\x0b', /not well-formed/],
  ['One', '<b>One</b>', /<b> does not belong in <title>/],
  [/ xmlns:dc="[^"]*"/, '', /prefix of "dc:creator"/],
  ['Fri, 05', 'Sat, 05', /^4: .*<pubDate> must be a date/],
  ['Fri, 05 Jan', '30 Feb', /<pubDate> must be a date/],
  ['https://example.org/1', '1', /isPermaLink/],
  ['https://example.org/<', '/<', /<link> must be a full URL/],
  [/dc:creator/g, 'author', /<author> must be an e-mail/],
  [
    '</item>',
    '<enclosure url="https://example.org/a" type="audio/mpeg"/></item>',
    /attribute length/,
  ],
  [/<item>.*<\/item>/s, '$&$&', /two items have the <guid>/],
  ['<description/>', '$&$&', /only one <description>/],
  [/^.*$/s, '<html/>', /starts with <html>/],
])

cases('Atom', ATOM, [
  [/ xmlns="[^"]*"/, '', /needs xmlns/],
  ['<id>urn:x:feed</id>', '', /<feed> needs <id>/],
  ['urn:x:1', 'one', /^3: .*<id> must be a full URL/],
  ['2024-02-29', '2023-02-29', /<updated> must be a date/],
  ['00Z', '00', /<updated> must be a date/],
  [/<author>.*<\/author>/, '', /<entry> needs <author>/],
  ['<name>Ada</name>', '', /<author> needs <name>/],
  ['<link href="/1"/>', '', /<content> or an alternate <link>/],
  ['<link href="/1"/>', '$&$&', /two alternate links/],
  ['<link href="/1"/>', '<content src="/1"/>', /needs <summary>/],
  ['"html"', '"xhtml"', /one XHTML <div>/],
  ['One', '<b>One</b>', /must be escaped/],
  [/<entry>.*<\/entry>/s, '$&$&', /same <id> and <updated>/],
])

cases('JSON Feed', JSON_FEED, [
  ['"title": "T", ', '', /the feed needs title/],
  ['1.1', '9', /version must be/],
  ['"id": "1"', '"id": 1', /items\[0\].id must be/],
  ['content_text', 'text', /content_html or content_text/],
  ['T09:30:00Z', '', /date_published must be a date/],
  ['"_own": 1', '"authors": [{}]', /authors\[0\] needs name or url or avatar/],
  [/\{"id.*?\}/, '$&, $&', /two items have the id "1"/],
  ['}]', '},]', /^2: .*not valid JSON/],
])
