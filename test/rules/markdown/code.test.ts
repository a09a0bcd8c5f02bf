import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import hljs from 'highlight.js'
import { languageFile } from '../../../rules/formats/markdown/code/aliases.ts'
import { BARE, builtSite } from '../../support/site.ts'
import { html } from './render.ts'

const fence = (info, code = 'return') => `\`\`\`${info}\n${code}\n\`\`\``
const RETURN = '<span class="hljs-keyword">return</span>\n'
const block = (language, body = RETURN) =>
  `<div class="codehilite"><pre><code class="language-${language}">${body}</code></pre></div>`
const number = (text) => `<span class="linenos" aria-hidden="true">${text} </span>`

test('the language may be written in several ways', async () => {
  for (const info of [
    'python',
    '.python',
    '{.python}',
    '{ .python }',
    '{python}',
    'python,ignore',
    'python other words',
  ]) {
    assert.equal(await html(fence(info)), block('python'), info)
  }
  assert.equal(await html(fence('RS')), block('RS'))
})

test('no language, or an unknown one, is plain text', async () => {
  assert.equal(await html(fence('', '<a>')), '<pre><code>&lt;a&gt;\n</code></pre>')
  for (const name of [
    'mermaid',
    'output',
    'none',
    'text',
    'a/../../core',
    'constructor',
    '__proto__',
    'rust.js',
  ]) {
    assert.equal(
      await html(fence(name)),
      `<pre><code class="language-${name}">return\n</code></pre>`,
    )
  }
  assert.equal(
    await html(fence('"><b>')),
    '<pre><code class="language-&quot;&gt;&lt;b&gt;">return\n</code></pre>',
  )
})

test('the names of other highlighters get a close grammar, and keep their class', async () => {
  for (const [name, grammar, code] of [
    ['html+jinja', 'django', '<b>{% if a %}</b>'],
    ['vue', 'xml', '<script>return</script>'],
    ['MySQL', 'sql', 'SELECT 1'],
    ['objective-c', 'objectivec', '@interface A'],
    ['go-html-template', 'handlebars', '<b>{{ .Title }}</b>'],
  ]) {
    const expected = await html(fence(grammar, code))
    assert.match(expected, /hljs-/)
    assert.equal(await html(fence(name, code)), expected.replace(grammar, name))
  }
})

test('a title may follow the language after a colon', async () => {
  assert.equal(await html(fence('js:src/app.js')), await html(fence('js title="src/app.js"')))
  assert.match(await html(fence('js:<b>')), /"filename">&lt;b&gt;</)
  assert.doesNotMatch(await html(fence('std::vector')), /filename/)
})

test('worker threads load the grammars, and leave an unknown language plain', async () => {
  // Enough text for the build to start a thread.
  const page = `${fence('mermaid')}\n\n${fence('python')}\n\n${'word'.repeat(20_000)}`
  const settings = `${BARE['sitegraph.yaml']}\nmarkdown: { parser: micromark }`
  const names = Array.from({ length: 40 }, (_, index) => `page${index}`)
  const pages = Object.fromEntries(names.map((name) => [`content/${name}.md`, page]))
  const site = await builtSite({ ...BARE, ...pages, 'sitegraph.yaml': settings }, { jobs: 2 })
  const start = `<pre><code class="language-mermaid">return\n</code></pre>\n${block('python')}`
  for (const name of names) assert.equal(site.output(`${name}.html`).slice(0, start.length), start)
})

test('a title, marked lines and numbers', async () => {
  assert.equal(
    await html(fence('c title="<a>.c" hl_lines="2 4-5" linenums="9"', '/* a\nb */\n&')),
    '<div class="codehilite"><span class="filename">&lt;a&gt;.c</span><pre><code class="language-c">' +
      `${number(' 9')}<span class="hljs-comment">/* a</span>\n` +
      `<span class="hll">${number('10')}<span class="hljs-comment">b */</span>\n</span>` +
      `${number('11')}&amp;\n</code></pre></div>`,
  )
  assert.equal(
    await html(fence('hl_lines="1"'), 'fenced_code'),
    '<div class="codehilite"><pre><code><span class="hll">return\n</span></code></pre></div>',
  )
})

test('the options of Hugo, Zola and VitePress mean the same as ours', async () => {
  const code = 'a\nb\nc\nd\ne'
  for (const [theirs, ours] of [
    ['js {linenos=true,hl_lines=[2,"4-5"],linenostart=5}', 'js linenums="5" hl_lines="2 4-5"'],
    ['js {lineNos=inline, hl_Lines=[1, "3-4"], style=emacs}', 'js linenums hl_lines="1 3-4"'],
    ['js{linenos = table hl_lines="2 3" .a id=b}', 'js linenums hl_lines="2 3" .a #b'],
    ['js {linenos=false,linenostart=5,title="a, b"}', 'js title="a, b"'],
    ['js {title=a,b,linenos=true}', 'js title="a,b" linenums'],
    ['rust,linenos,hl_lines=1 3-5,linenostart=20', 'rust linenums="20" hl_lines="1 3-5"'],
    ['rust,ignore,name=my mod.rs,linenos', 'rust title="my mod.rs" linenums'],
    ['linenos,hl_lines=2', 'linenums="1" hl_lines="2"'],
    ['js{1,3-4}', 'js hl_lines="1 3-4"'],
    ['ts:line-numbers=2 {1}', 'ts linenums="2" hl_lines="1"'],
    ['ts:no-line-numbers', 'ts'],
  ]) {
    assert.equal(await html(fence(theirs, code)), await html(fence(ours, code)), theirs)
  }
})

test('hidden lines keep their numbers, and numbers may have ids', async () => {
  assert.equal(
    await html(fence('text,hide_lines=1-2 4,linenos', 'a\nb\nc\nd')),
    block('text', `${number('3')}c\n`),
  )
  const anchored = fence('c {linenos=true,anchorlinenos=true,lineanchors="a<b",linenostart=7}')
  assert.match(await html(anchored), /<span class="linenos" id="a&lt;b-7"/)
})

test('a block may start or refuse the numbers that the site asks for', async () => {
  const numbered = (info) => html(fence(info), 'fenced_code', { codehilite: { linenums: true } })
  assert.equal(await numbered('c,linenostart=4'), block('c', number('4') + RETURN))
  assert.equal(await numbered('c {linenos=false}'), block('c'))
})

test('an indented block may name its language', async () => {
  assert.equal(await html('    :::python\n    return'), block('python'))
  assert.equal(await html('    #!python\n    return'), block('python', number('1') + RETURN))
  assert.match(
    await html('    #!/usr/bin/env python\n    return'),
    /language-python.*#!\/usr\/bin\/env/,
  )
  assert.match(await html('    :::python hl_lines="1"\n    return'), /"hll"/)
  assert.equal(await html('    #![allow(x)]'), '<pre><code>#![allow(x)]\n</code></pre>')
  assert.match(await html('    :::python\n    return', 'extra'), /:::python/)
})

test('the options of codehilite', async () => {
  const using = (text, codehilite) => html(text, { codehilite })
  assert.equal(
    await using(fence('python'), { linenums: true }),
    block('python', number('1') + RETURN),
  )
  assert.equal(await using('    #!python\n    return', { linenums: false }), block('python'))
  assert.match(await using(fence('python'), { css_class: 'highlight' }), /^<div class="highlight">/)
  const unnamed = fence('', 'def f(self):\n    return None')
  assert.doesNotMatch(await using(unnamed, {}), /hljs/)
  assert.match(await using(unnamed, { guess_lang: true }), /hljs-keyword">def/)
})

test('a language brings the ones it embeds, whatever was loaded before', async () => {
  assert.match(await html(fence('html', '<script>return</script>')), /hljs-keyword">return/)
  // This grammar guesses the body among all languages that it can see.
  const request = fence('http', 'POST / HTTP/1.1\nHost: a\n\n{"a": true}')
  const before = await html(request)
  await html(fence('json', '1'))
  assert.equal(await html(request), before)
})

test('code with a very long line stays plain', async () => {
  assert.doesNotMatch(await html(fence('js', 'return;'.repeat(300))), /hljs/)
})

test('every name and alias of highlight.js leads to its file', () => {
  for (const file of hljs.listLanguages().filter((name) => name !== 'plaintext')) {
    for (const name of [file, hljs.getLanguage(file).aliases ?? []].flat()) {
      assert.equal(hljs.getLanguage(languageFile(name) ?? ''), hljs.getLanguage(name), name)
    }
  }
})

test('every file that a name leads to exists', () => {
  const table = readFileSync(
    new URL('../../../rules/formats/markdown/code/aliases.ts', import.meta.url),
  )
  const files = String(table)
    .split(/[\s=,]/)
    .flatMap((word) => languageFile(word) ?? [])
  assert.deepEqual(new Set([...files, 'plaintext']), new Set(hljs.listLanguages()))
})

function luminance(colour) {
  const [red, green, blue] = colour.match(/\w\w/g).map((hex) => {
    const value = Number.parseInt(hex, 16) / 255
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4
  })
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

test('the colours meet WCAG AA in both schemes', () => {
  const css = readFileSync(new URL('../../../styles/highlight.css', import.meta.url), 'utf8')
  const [light, dark] = css.split('@media')
  for (const [scheme, backgrounds] of [
    [light, ['#ffffff', '#f0f0f0']],
    [dark, ['#000000', '#262626']],
  ]) {
    const colours = scheme.match(/(?<=--code-[\w-]+: )#\w{6}/g)
    assert.equal(colours.length, 9)
    for (const background of [...backgrounds, colours.pop()]) {
      for (const colour of colours) {
        const [low, high] = [luminance(colour), luminance(background)].sort((a, b) => a - b)
        assert.ok((high + 0.05) / (low + 0.05) >= 4.5, `${colour} on ${background}`)
      }
    }
  }
})
