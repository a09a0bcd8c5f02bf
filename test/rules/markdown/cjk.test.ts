import assert from 'node:assert/strict'
import { test } from 'node:test'
import { renderMarkdown } from '../../../dist/index.js'
import { BARE, builtSite } from '../../support/site.ts'
import { html } from './render.ts'

const TEXT = '**提示：**先保存。\n次の行'
const AS_COMMONMARK = '<p>**提示：**先保存。\n次の行</p>'
const AS_KOREAN = '<p><strong>提示：</strong>先保存。\n次の行</p>'
const AS_CHINESE = '<p><strong>提示：</strong>先保存。次の行</p>'

const inLanguage = async (language, text, extensions?) =>
  (await renderMarkdown(text, { language, extensions })).html

test('a bare URL ends at full-width punctuation, in any language', async () => {
  for (const [before, url, after] of [
    ['请看 ', 'https://example.org/a', '，然后继续。'],
    ['（', 'https://example.org', '）です'],
    ['“', 'ftp://example.org/a', '”的'],
    ['', 'https://example.org/a', '.。次'],
    ['', 'https://example.org/ジョン・レノン', '、次'],
  ]) {
    const link = `<a href="${encodeURI(url)}">${url}</a>`
    assert.equal(await html(before + url + after), `<p>${before}${link}${after}</p>`)
  }
  assert.match(await html('www.example.org/a！好'), /\/a<\/a>！好/)
  assert.match(await html('<https://example.org/a，b>'), /a，b<\/a>/)
})

test('emphasis and line breaks follow the language', async () => {
  for (const language of [undefined, 'en', 'kok', 'jam']) {
    assert.equal(await inLanguage(language, TEXT), AS_COMMONMARK)
  }
  for (const language of ['ja', 'zh-Hant', 'ZH_cn', 'yue']) {
    assert.equal(await inLanguage(language, TEXT), AS_CHINESE)
  }
  assert.equal(await inLanguage('ja', TEXT, []), AS_CHINESE)
  assert.equal(await inLanguage('ko', TEXT), AS_KOREAN)
})

test('marks beside CJK characters pair, and others stay as CommonMark has them', async () => {
  for (const [text, expected] of [
    ['これは*「例」*です', 'これは<em>「例」</em>です'],
    ['**스크립트(script)**는', '<strong>스크립트(script)</strong>는'],
    ['~~旧：~~新', '<del>旧：</del>新'],
    ['𠮷**(a)**𠮷', '𠮷<strong>(a)</strong>𠮷'],
    ['*字* **a:**b **😀**c 字_字_字', '<em>字</em> **a:**b <strong>😀</strong>c 字_字_字'],
  ]) {
    assert.equal(await inLanguage('ja', text), `<p>${expected}</p>`)
  }
  await assert.rejects(inLanguage('ja', '*字* '.repeat(2501)), /more than 5000 emphasis marks/)
})

test('lines are joined only between two characters of running text', async () => {
  for (const [text, expected] of [
    ['**一**\n[二](a "t")\n𠮷', '<p><strong>一</strong><a href="a" title="t">二</a>𠮷</p>'],
    ['> 他说：\n> “好”', '<blockquote>\n<p>他说：“好”</p>\n</blockquote>'],
    ['- 一\n  二\n- 三', '<ul>\n<li>一二</li>\n<li>三</li>\n</ul>'],
  ]) {
    assert.equal(await inLanguage('zh', text), expected)
  }
  for (const text of [
    '一\nword\n二',
    '一  \n二<br>\n三',
    '一\n![二](a)\n三',
    '`一\n二`',
    '```\n一\n二\n```',
    '<div>一\n二</div>',
    '# 一\n二\n\n三',
    '“a”\n“b” 字',
  ]) {
    assert.equal(await inLanguage('zh', text), await inLanguage('en', text))
  }
  assert.equal(await inLanguage('zh', '一\n二', ['nl2br']), '<p>一<br />\n二</p>')
})

test("a page's language is its own, else a cascade's, else the site's", async () => {
  const site = await builtSite({
    ...BARE,
    'sitegraph.yaml': 'search: false\nlanguage: ja',
    'templates/page.hbs': '{{page.content}}{{markdown page.note}}',
    'content/site.md': TEXT,
    'content/snippet.md': `---\nnote: ${JSON.stringify(TEXT)}\n---\n`,
    'content/locale.md': `---\nlocale: en_GB\n---\n${TEXT}`,
    'content/ko/index.md': '---\ncascade: { lang: ko }\n---\n',
    'content/ko/cascaded.md': TEXT,
    'content/ko/own.md': `---\nLang: en\n---\n${TEXT}`,
  })
  const pages = () =>
    ['site', 'locale', 'ko/cascaded', 'ko/own'].map((name) => site.output(`${name}.html`))
  assert.deepEqual(pages(), [AS_CHINESE, AS_COMMONMARK, AS_KOREAN, AS_COMMONMARK])
  assert.match(site.output('snippet.html'), /<\/strong>先保存。次/)

  site.write('content/ko/index.md', '---\ncascade: { lang: zh }\n---\n')
  site.write('sitegraph.yaml', 'search: false')
  await site.rebuild()
  assert.deepEqual(pages(), [AS_COMMONMARK, AS_COMMONMARK, AS_CHINESE, AS_COMMONMARK])
})

test('a change of language parses only the texts that it can change', async () => {
  const site = await builtSite({
    ...BARE,
    'content/a.md': '*Plain*\ntext',
    'content/b.md': 'Tokyo is *written* 東京.\nSo it is.',
    'content/c.md': `---\nlang: ja\n---\n${TEXT}`,
  })
  site.write('sitegraph.yaml', 'search: false\nlanguage: fr')
  assert.equal((await site.rebuild()).ran.markdown, undefined)
})
