title: My site
# Where it will be published. Feeds and the sitemap need this.
url: https://example.org/
