# What a site may write under "theme". Templates see theme.accent, and code ctx.options.accent.
options:
  properties:
    accent:
      description: The colour of links. It is lightened on a dark page.
      type: string
      default: "#0f6b63"
    footer:
      description: Markdown for the foot of every page.
      type: string
    related:
      description: The most related pages to show below a page.
      type: integer
      minimum: 0
      default: 3

# Any other key is a default setting. The site's own wins.
paginate: 8
