title: The Small Almanac
description: Notes on the night sky, and a starter site for sitegraph.
url: https://example.org/

theme:
  tagline: Notes on the night sky
  logo: moon.svg
  headingFont: Fraunces
  stylesheets: site.css
  favicon: moon.svg

# Only the letters that headings use are kept.
fonts:
  - src: fonts/Fraunces.woff2
    family: Fraunces
    weight: 600
    selector: h1, h2, h3, header > a

images:
  format: webp
  widths: [480, 960]
