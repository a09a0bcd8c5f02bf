const MARKUP = `---
title: Everything at once
date: 2024-01-05
updated: 2024-02-01
authors: [Ada, Bo]
tags: [web, C++]
categories: [Notes]
series: The tour
copyright: © 2024 Ada and Bo
---

An opening with a [link](../guide/1-start.md), \`code\`, <kbd>Ctrl</kbd>, <mark>a mark</mark> and a note.[^1]

<!--more-->

## Notices

!!! note
    A plain note, with a [link](../guide/1-start.md).

> [!WARNING]
> Mind the step.

??? tip "Folded"
    Hidden at first.

> A quotation with \`code\`.

## Code

\`\`\`python title="greet.py" hl_lines="2" linenums="1"
@cached  # a comment
def greet(name: str = "world", times=3):
    return f"Hello, {name}, and welcome to a line that is far too long to fit on any phone or most desks" * times
\`\`\`

### Tables and lists

| Planet | Distance from the Sun | Length of its year | Moons | Discovered by |
|---|--:|--:|--:|---|
| Uranus | 2,870,000,000 km | 30,687 days | 28 | Herschel_and_his_sister_Caroline |

- [x] Done
- [ ] Not yet

Term
: Its meaning.

## Classes

<div class="grid">
<a class="card" href="/guide/"><h3>A card</h3><p class="muted">Muted text.</p></a>
<div class="panel stack"><p>A panel</p><p class="cluster"><a class="button" href="/">Button</a> <span class="tag">tag</span></p></div>
</div>

[^1]: The note.
`

/** A site that shows each part of the theme. */
export const SAMPLER = {
  'sitegraph.yaml': 'url: https://example.org/',
  'content/index.md': '# Field notes\n\nA site to try the theme on.',
  'content/guide/index.md': '# Guide\n\nWhere to begin.',
  'content/guide/1-start.md': '# Start\n\nFirst steps.\n\n## One\n\nText.\n\n## Two\n\nText.',
  'content/guide/2-next.md': '# Going on\n\nLater steps.',
  'content/posts/all.md': MARKUP,
  'content/posts/2024-01-09-second.md':
    '---\nseries: The tour\ndraft: true\n---\n# Second\n\nMore.',
  'content/posts/2024-01-12-third.md': '---\ntags: [web]\n---\n# Third\n\nThe last.',
}
