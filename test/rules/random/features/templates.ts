import type { Feature } from '../feature.ts'

export default {
  files: {
    'templates/page.hbs': [
      '{{#> base}}{{page.title}} {{page.content}} {{#if page.kind}}{{> (lookup page "kind")}}{{/if}}{{/base}}',
      '{{page.content}} {{data.team.lead}} {{site.params.motto}} {{page.prev.title}} {{page.next.url}}',
      '{{page.content}} {{#each (pages limit=2 sort="title")}}{{title}}{{summary}}{{/each}} {{shout}}',
      '{{#> base}}{{#each page.breadcrumbs}}{{title}}{{/each}} {{page.inSeries.number}} {{page.toc}}{{/base}}',
      '{{page.content}} {{now "YYYY"}} {{markdown data.team.motto}} {{> card who=data.team.lead}}',
    ],
    'templates/list.hbs': [
      '{{#> base}}{{page.content}}{{#each list.items}}{{title}} {{date date}} {{content}}{{/each}}{{/base}}',
      '{{#each list.items}}<a href="{{url}}">{{title}}</a>{{/each}} {{list.number}}/{{list.total}} {{list.next}}',
    ],
    'templates/base.hbs': [
      '<title>{{head.title}}</title>{{> @partial-block}}',
      '<a href="/">{{site.title}}</a>{{#each nav}}{{title}}{{#each children}}{{url}}{{/each}}{{/each}}{{> @partial-block}}',
    ],
    'templates/card.hbs': [
      'Card {{who}} {{page.title}}',
      'Ωther {{json data.team}}',
      '{{page.titel}}',
    ],
    'templates/post.hbs': [
      'Post {{page.title}} {{page.content}}',
      '{{#> base}}{{page.summary}}{{/base}}',
    ],
    'content/about.hbs': [
      '---\ntitle: About\n---\n<p>{{site.title}} <a href="a.md">a</a></p>{{#each (pages tag="web")}}{{title}}{{/each}}',
      '{{#> base}}<h1>Team</h1>{{#each data.team.people}}{{name}}{{/each}}{{/base}}',
    ],
    'data/team.yaml': [
      'lead: Ada\nmotto: "*Go*"\npeople: [{name: Ada}, {name: Bo}]',
      'lead: Ada\nmotto: Stop\npeople: [{name: Ada}]',
      'lead: Bo\npeople: [{name: Bo}, {name: Cy}]',
    ],
    'data/team.json': ['{"lead": "Jo"}'],
    'data/more/x.toml': ['n = 1', 'n = 2'],
  },
  broken: {
    'templates/page.hbs': ['{{#if page.title}}', '{{> missing}}', '{{nothing 1}}'],
    'templates/base.hbs': ['{{> base}}'],
    'content/about.hbs': ['{{/each}}'],
    'data/team.yaml': ['lead: [Ada'],
  },
  settings: { params: ['{ motto: One }', '{ motto: Two, other: 1 }'] },
} satisfies Feature
