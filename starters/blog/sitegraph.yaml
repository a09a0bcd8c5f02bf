title: My blog
description: Notes on what I make, read and learn.
author: Your name
# Where it will be published. Feeds and the sitemap need this.
url: https://example.org/

urls: pretty
archive: true
# A new post leaves the older pages of each list as they are.
paginateFrom: oldest

# No side menu: the header's links are enough for a blog.
nav: []

theme:
  accent: "#b4451f"
  logo: favicon.svg
  links:
    - Archive: archive/
    - about.md
    # - Tags: tags/
