import { escapeHtml } from '../../rules/surface/common.ts'
import { type Box, figure, type Picture, span } from './picture.ts'

const MOST_LISTED = 100

const STYLE = `
:root { color-scheme: light dark; --page: #fdfcf9; --text: #23262b; --muted: #5d6168; --line: #a9aaa5;
  --file: #eef1f4; --warm: #fde7bd; --hot: #a85400; --link: #0b6b6b;
  --input: #d7e7fa; --rule: #fde7bd; --output: #d2efd8 }
@media (prefers-color-scheme: dark) { :root { --page: #15181c; --text: #e4e5e1; --muted: #b0b5bb;
  --line: #5a626b; --file: #252b32; --warm: #46330f; --hot: #f0b050; --link: #6fcfc3;
  --input: #1b3554; --rule: #46330f; --output: #1b4028 } }
body { margin: 0; padding: 1.5rem 1.25rem 4rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif }
header, section { max-width: 56rem; margin: auto; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.5em }
p { margin: .4em 0 }
a { color: var(--link) }
small, .key { color: var(--muted) }
mark { padding: 0 .3em; border-radius: 3px; background: var(--warm); color: var(--text) }
figure { margin: 1.5rem 0; overflow-x: auto }
svg { display: block; margin: auto; font-size: 13px }
text { fill: var(--text) }
text.note { fill: var(--muted); font-size: 11px }
.input { --fill: var(--input); --edge: #3d7cc9 }
.rule { --fill: var(--rule); --edge: var(--hot) }
.output { --fill: var(--output); --edge: #35934f }
.key mark { background: var(--fill) }
rect { fill: var(--page); stroke: var(--edge) }
.active rect { fill: var(--fill); stroke-width: 1.5 }
svg a:hover rect { stroke-width: 2.5 }
.time { stroke: var(--hot); stroke-width: 3 }
.arrow { fill: none; stroke: var(--line); marker-end: url(#tip) }
.arrow.active { stroke: var(--hot) }
marker { fill: var(--muted) }
details { padding: .35rem .5rem; border-top: 1px solid var(--file) }
details:has(:target) { background: var(--file) }
details > div { margin-left: 1.1em; scroll-margin-top: 5rem }
summary { cursor: pointer }
meter { float: right; width: 8rem }
td { padding: 0 1.5em 0 0; font-variant-numeric: tabular-nums }
td + td { white-space: nowrap; text-align: right }`

/** One page that needs no other file, and runs no script. */
export function htmlOf({ title, summary, boxes, svg }: Picture): string {
  const byTime = boxes.toSorted((a, b) => b.time - a.time)
  const highlights = boxes.map(({ id }) => `svg:has(#box-${id}:is(:hover, :focus)) .${id}`)
  const body = `<p class="key">Arrows lead from <mark class="input">inputs</mark>, through <mark class="rule">rules</mark>, to
<mark class="output">outputs</mark>. What the last build changed, ran or wrote is filled in, and a bar shows a rule's time. Choose a box for all that it holds and reads.</p>
</header>
<figure>${svg}</figure>
<section><h2>Slowest first</h2>
${byTime.map((box) => detailsOf(box, byTime[0]?.time ?? 0)).join('\n')}
</section>`
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}
${highlights.join(', ')} { stroke: var(--text); stroke-width: 2 }
</style>
<header><h1>${escapeHtml(title)}</h1>
<p>${escapeHtml(summary)}</p>
${boxes.length > 0 ? body : '</header>'}
</html>
`
}

function detailsOf(
  { id, title, note, time, items, inputs, isDrawn }: Box,
  slowest: number,
): string {
  const rows = items.slice(0, MOST_LISTED).map(({ name, time, isActive }) => {
    const text =
      isActive && time === undefined ? `<mark>${escapeHtml(name)}</mark>` : escapeHtml(name)
    return `<tr><td>${text}<td>${time === undefined ? '' : span(time)}`
  })
  const links = inputs.map((input) => `<a href="#${input.id}">${escapeHtml(input.title)}</a>`)
  return [
    `<details><summary>${escapeHtml(title)} <small>${escapeHtml(note)}</small>`,
    time > 0 ? `<meter aria-label="time" value="${(time / slowest).toFixed(3)}"></meter>` : '',
    `</summary><div id="${id}">`,
    links.length > 0 ? `<p>Reads: ${links.join(', ')}</p>` : '',
    items.length > 1 ? `<table>${rows.join('')}</table>` : '',
    items.length > rows.length ? `<p>… and ${figure(items.length - rows.length)} more</p>` : '',
    isDrawn
      ? `<p><a href="#box-${id}">Show in the picture</a></p>`
      : '<p>It only serves other rules, so it is not drawn.</p>',
    '</div></details>',
  ].join('')
}
