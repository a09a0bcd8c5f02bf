# For {{t "related"}}. Common words, such as "next" and "search", come with sitegraph.
related: Related pages
