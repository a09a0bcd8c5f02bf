title: The Small Almanac
description: Notes on the night sky, and a starter site for sitegraph.
url: https://example.org/

theme:
  tagline: Notes on the night sky
  logo: moon.svg
  stylesheets: site.css
  favicon: moon.svg

# Only the letters that titles use are kept.
fonts:
  - src: fonts/Jacquard.woff2
    family: Jacquard
    selector: h1

images:
  format: webp
  widths: [480, 960]
