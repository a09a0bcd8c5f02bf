import { CJK } from './escape.ts'

/** The packages and commands that a book's text uses. A template may redefine any after it. */
const COMMON = String.raw`\usepackage{fontspec,graphicx,xcolor,array,longtable,booktabs,amssymb}
\usepackage[export]{adjustbox}
% hyperref asks for a symbol font that small installations lack, and that is not used here.
\suppressfontnotfounderror=1
\usepackage[bookmarksnumbered,colorlinks,allcolors=booklink]{hyperref}
\suppressfontnotfounderror=0
\usepackage{bookmark}
\definecolor{booklink}{HTML}{1A4F8B}
\definecolor{codeground}{HTML}{F4F4F4}
\definecolor{codecomment}{HTML}{666666}
\definecolor{codekeyword}{HTML}{A3202C}
\definecolor{codestring}{HTML}{1B6630}
\definecolor{codename}{HTML}{1A4F8B}
\tracinglostchars=2
\tolerance=2000
\emergencystretch=6em
\renewcommand\arraystretch{1.2}
\IfFontExistsTF{DejaVu Sans Mono}{\setmonofont{DejaVu Sans Mono}[Scale=.82,HyphenChar=None]}{}
\IfFontExistsTF{DejaVu Serif}{\newfontfamily\secondfont{DejaVu Serif}[Scale=.85]}{\let\secondfont\relax}
\IfFontExistsTF{DejaVu Sans}{\newfontfamily\thirdfont{DejaVu Sans}[Scale=.85]}{\let\thirdfont\relax}
\makeatletter
% Sets #2 in the first font that has the character numbered #1.
\NewDocumentCommand\glyphs{mm}{{\iffontchar\font#1 \else\secondfont\iffontchar\font#1 \else\thirdfont\fi\fi#2}}
\pdfstringdefDisableCommands{\let\glyphs\@secondoftwo\let\allowbreak\@empty}
\NewDocumentCommand\struck{m}{\leavevmode{\sbox0{#1}\rlap{\rule[.5ex]{\wd0}{.4pt}}\box0}}
\NewDocumentCommand\bookimage{mm}{\includegraphics[width=#1,max width=\linewidth,max height=.75\textheight]{#2}}
\newcommand\blocktitle[1]{\par\noindent{\bfseries#1}\par\nopagebreak}
\newcommand\separator{\par\noindent\hfil\rule[.5ex]{.3\linewidth}{.4pt}\par}
\def\LTleft{\@totalleftmargin}
\newcommand\todobox{$\square$}
\newcommand\donebox{$\boxtimes$}
% Lists nest to any depth, and stop indenting when the line gets short.
\def\@toodeep{\global\advance\@listdepth\@ne}
\newenvironment{items}{\list{}{\ifdim\linewidth>12em \leftmargin2em \else\leftmargin\z@\fi
  \labelwidth1.5em \labelsep.5em \topsep\z@\partopsep\z@\itemsep\z@\parsep.25\baselineskip
  \def\makelabel##1{\hss\llap{##1}}}}{\endlist}
\newenvironment{aside}{\items\rightmargin\leftmargin\item[]\color{black!75}}{\enditems}
\newenvironment{codeblock}{\if@inlabel\leavevmode\fi\par\addvspace{.5\baselineskip}\parskip\z@
  \small\ttfamily\upshape\mdseries\fboxsep\z@\codepadding\nobreak}{\nobreak\codepadding\addvspace\medskipamount}
\newcommand\codestrip[1]{\nointerlineskip\vskip-.3pt\hbox{\hskip\@totalleftmargin\colorbox{codeground}{#1}}}
\newcommand\codepadding{\codestrip{\vbox to4pt{\hbox to\linewidth{}\vss}}}
\newcommand\codeline[1]{\codestrip{\hskip5pt\parbox{\dimexpr\linewidth-10pt}{\raggedright
  \hangindent1.5em\strut#1\strut}\hskip5pt}}
\makeatother`

const CJK_REGIONS: [language: RegExp, region: string][] = [
  [/^ja/i, 'JP'],
  [/^ko/i, 'KR'],
  [/^zh-(hant|tw|hk|mo)/i, 'TC'],
  [/^zh/i, 'SC'],
]

/** `$setup$`. Only a book that has CJK text needs the packages and fonts for it. */
export function setupFor(text: string, language: string, figureFolder: string): string {
  const cjk = CJK.test(text) ? [cjkSetup(text, language)] : []
  return [COMMON, `\\graphicspath{{${figureFolder}/}}`, ...cjk].join('\n')
}

function cjkSetup(text: string, language: string): string {
  const named = CJK_REGIONS.find(([tag]) => tag.test(language))?.[1]
  const guessed = /[\p{sc=Hira}\p{sc=Kana}]/u.test(text)
    ? 'JP'
    : /\p{sc=Hang}/u.test(text)
      ? 'KR'
      : 'SC'
  const region = named ?? guessed
  // Where these fonts are missing, a template can name others after the setup.
  const font = (kind: string, name: string): string =>
    `\\IfFontExistsTF{${name}}{\\setCJK${kind}font{${name}}[AutoFakeSlant]}{}`
  return [
    `\\usepackage[CJKspace=${/\p{sc=Hang}/u.test(text)}]{xeCJK}`,
    font('main', `Noto Serif CJK ${region}`),
    font('sans', `Noto Sans CJK ${region}`),
    font('mono', `Noto Sans Mono CJK ${region}`),
    // In a Western text, quotes and dashes must not become wide.
    ...(named && named !== 'KR'
      ? []
      : ['\\xeCJKDeclareCharClass{Default}{"B7,"2013,"2014,"2018,"2019,"201C,"201D,"2026}']),
  ].join('\n')
}
