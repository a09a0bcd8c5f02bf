import type { Feature } from '../feature.ts'

export default {
  files: {
    'static/logo.svg': ['<svg/>'],
    'static/favicon.ico': ['icon'],
    'static/theme.css': ['p { margin: 0 }'],
    'templates/theme-footer.hbs': ['<footer>{{theme.tagline}} {{theme.footer}}</footer>'],
  },
  settings: {
    theme: [
      '{ accent: teal, tagline: One }',
      '{ acent: teal, text: blu }',
      '{ preset: terminal, logo: logo.svg, words: { copy: Kopieren, next: Weiter } }',
      '{ footer: "See [a](a.md) and *more*", stylesheets: [logo.svg, missing.css] }',
      '{ accent: red, folders: { posts: { title: Posts, accent: blue }, guide: { preset: terminal } } }',
    ],
  },
  paragraphs: [
    '## Contents one\n\n### Contents two\n\n## Contents three',
    '[The look](/theme.css)',
  ],
} satisfies Feature
