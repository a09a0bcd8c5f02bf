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

/** A page with shortcodes, callouts, tabs, maths, diagrams and the opt-in syntax. */
export const WRITING = {
  'sitegraph.yaml': `title: Writing
markdown:
  extensions: [default, math, emoji, mark, caret, tilde, keys, inlinehilite, annotations]`,
  'hello.js': 'export const hello = (name) => name.trim()\n',
  'static/dot.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="40"><circle cx="20" cy="20" r="18" fill="teal"/></svg>',
  'content/writing.md': String.raw`# Writing

:tada: :octicons-star-16: [:octicons-link-16:](#writing) ==marked== ^^new^^ H~2~O x^2^ ++ctrl+alt+del++
and ${'`#!js let a = 1`'}, with $e^{i\pi} + 1 = 0$ for $5 or $6.

::: tip A title
Advice.
:::

::: details
Folded.
:::

> [!bug]+ Open
> Folds too.

=== "One"
    First tab

=== ":octicons-star-16: Two"
    ## Inside

    Second tab

::: code-group
~~~sh [npm]
npm install # (1)
~~~
~~~sh [pnpm]
pnpm add
~~~
:::

~~~yaml
title: Notes # (1)!
~~~

1. The name of the site.

$$
\begin{aligned}
\int_0^\infty e^{-x^2}\,dx &= \frac{\sqrt{\pi}}{2} \\
\overline{z} + \cancel{y} &= \sum_{n=1}^{N} \begin{pmatrix} a & b \\ c & d \end{pmatrix} + a + b + c + d + e
\end{aligned} \tag{1}
$$

~~~mermaid
graph LR
  A[Edit]-->B{Changed?}
  B-->|yes|C[Build]
~~~

~~~mermaid
sequenceDiagram
  Reader->>Site: Asks
  Site-->>Reader: Answers
~~~

{{< include "hello.js" title="hello.js" >}}

{{< figure src="/dot.svg" alt="A dot" title="Dot" caption="It is round." >}}

{{< details summary="More" >}}
*Inside* a shortcode.
{{< /details >}}
`,
}
