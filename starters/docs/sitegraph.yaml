title: My project
description: The manual of my project.
# Where it will be published. The sitemap needs this.
url: https://example.org/

urls: pretty

markdown:
  extensions: [default, emoji, keys, mark]

theme:
  accent: "#3451c6"
  background: "#ffffff"
  headingFont: var(--font-family)
  headingAdjust: none
  logo: favicon.svg
  links: [guide/, reference/]
  # Put your own repository's addresses here, or remove the two lines.
  repository: https://example.org/my-project
  editUrl: https://example.org/my-project/edit/main/
