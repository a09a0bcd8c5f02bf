import type { Feature } from '../feature.ts'

const BY_LANGUAGE = '**提示：**先保存。\n次の行。'

export default {
  files: {
    'content/east/index.md': [
      '# East',
      '---\ncascade: { lang: zh }\n---\n# East',
      '---\ncascade: { locale: ko_KR }\n---\n# East',
    ],
    'content/east/tip.md': ['', '---\nlanguage: ja\n---\n', '---\nlang: en\n---\n'].map(
      (head) => `${head}# **注意：**見出し\n\n${BY_LANGUAGE}`,
    ),
  },
  settings: {
    language: ['ja', 'ko'],
    markdown: [
      '{ extensions: [{ toc: { permalink: true } }] }',
      '{ extensions: [default, { fenced_code: { lang_prefix: lang- } }] }',
    ],
  },
  paragraphs: [
    BY_LANGUAGE,
    'a | b\n--|--\n1 | 2',
    '```mermaid\ngraph TD\n```',
    '* Contents\n{:toc}\n\n{: .note}\nSee [[#A heading]].',
  ],
} satisfies Feature
