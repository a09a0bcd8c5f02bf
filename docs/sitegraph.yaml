title: sitegraph
description: A static site generator that rebuilds only what a change affects.
paginate: 0
