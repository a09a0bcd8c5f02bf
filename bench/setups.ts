/** The settings and layouts of each tool. `(TOML)` becomes whether the front matter is that. */
export const FILES = {
  /** Sitegraph's defaults: theme, search, tags, feed and sitemap. It gets one font too. */
  full: { 'sitegraph.yaml': 'title: Bench\nurl: https://example.org/\n' },
  /** The same work as the peers do, with the default extensions less highlighting. */
  minimal: {
    'sitegraph.yaml': `title: Bench
url: https://example.org/
search: false
sitemap: false
paginate: 0
markdown:
  extensions: [gfm, extra, admonition, toc, shortcodes, display_math, containers, tabs, diagrams]
`,
    'templates/base.hbs':
      '<!doctype html><title>{{page.title}}</title><main>{{> @partial-block}}</main>\n',
    'templates/page.hbs': '{{#> base}}<h1>{{page.title}}</h1>{{page.content}}{{/base}}',
    'templates/list.hbs':
      '{{#> base}}{{#each list.items}}<a href="{{url}}">{{title}}</a>\n{{/each}}{{/base}}',
  },
  hugo: {
    'config.toml': `title = "Bench"
baseURL = "https://example.org/"
rssLimit = 50
disableKinds = ["taxonomy", "term", "sitemap", "robotsTXT"]
[outputs]
home = ["HTML", "RSS"]
section = ["HTML"]
[markup.goldmark.renderer]
unsafe = true
[markup.highlight]
codeFences = false
`,
    'layouts/_default/baseof.html':
      '<!doctype html><title>{{.Title}}</title><main>{{block "main" .}}{{end}}</main>\n',
    'layouts/_default/single.html': '{{define "main"}}<h1>{{.Title}}</h1>{{.Content}}{{end}}',
    'layouts/_default/list.html':
      '{{define "main"}}{{range .Pages}}<a href="{{.RelPermalink}}">{{.Title}}</a>\n{{end}}{{end}}',
  },
  eleventy: {
    'eleventy.config.mjs': `import { parse } from ${JSON.stringify(import.meta.resolve('smol-toml'))}
export default (config) => {
  if (TOML) config.setFrontMatterParsingOptions({ delimiters: '+++', language: 'toml', engines: { toml: parse } })
  config.addGlobalData('layout', 'page.njk')
  return { dir: { input: 'content', output: 'public' }, markdownTemplateEngine: false }
}`,
    'content/_includes/page.njk':
      '<!doctype html><title>{{title}}</title><main><h1>{{title}}</h1>{{content | safe}}</main>\n',
    'content/list.njk':
      '{% for one in collections.all %}<a href="{{one.url}}">{{one.data.title}}</a>\n{% endfor %}',
    'content/feed.11ty.cjs': `exports.data = { permalink: 'rss.xml', layout: false, eleventyExcludeFromCollections: true }
exports.render = ({ collections }) => '<rss><channel>' + collections.all.slice(-50).map((one) =>
  '<item><title>' + one.data.title + '</title><description><![CDATA[' + one.content + ']]></description></item>').join('') + '</channel></rss>'`,
  },
}

export type Setup = keyof typeof FILES
