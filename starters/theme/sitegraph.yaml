# A sample site, to try the theme on. The theme itself is in theme/.
title: My theme
description: A small design to make your own.
url: https://example.org/
urls: pretty

theme: ./theme
# To give it options, write this instead:
# theme:
#   use: ./theme
#   accent: "#9a3412"
#   footer: Made in *my* kitchen.

markdown:
  extensions: [default, tabs]
