/**
 * Every language of highlight.js, as `file` or `file=alias,alias`. The package tells a language's
 * aliases only once it is loaded. A test keeps this complete.
 */
const GRAMMARS = `
  1c abnf accesslog actionscript=as ada angelscript=asc apache=apacheconf applescript=osascript
  arcade arduino=ino armasm=arm asciidoc=adoc aspectj autohotkey=ahk autoit avrasm awk axapta=x++
  bash=sh,zsh basic bnf brainfuck=bf c=h cal capnproto=capnp ceylon clean=icl,dcl clojure=clj,edn
  clojure-repl cmake=cmake.in coffeescript=coffee,cson,iced coq cos=cls
  cpp=cc,c++,h++,hpp,hh,hxx,cxx crmsh=crm,pcmk crystal=cr csharp=cs,c# csp css d dart
  delphi=dpr,dfm,pas,pascal diff=patch django=jinja,jinja2 dns=bind,zone dockerfile=docker
  dos=bat,batch,cmd dsconfig dts dust=dst ebnf elixir=ex,exs elm erb erlang=erl erlang-repl
  excel=xlsx,xls fix flix fortran=f90,f95 freedesktop=desktop,systemd fsharp=fs,f# gams=gms
  gauss=gss gcode=nc gherkin=feature glsl gml go=golang golo gradle graphql=gql groovy haml
  handlebars=hbs,html.hbs,html.handlebars,htmlbars haskell=hs haxe=hx hsp http=https hy=hylang
  inform7=i7 ini=toml irpf90 isbl java=jsp javascript=js,jsx,mjs,cjs jboss-cli=wildfly-cli
  json=jsonc,json5 julia julia-repl=jldoctest kotlin=kt,kts,ktm,ktx lasso=lassoscript latex=tex
  ldif leaf less lisp livecodeserver livescript=ls llvm lsl lua=pluto makefile=mk,mak,make
  markdown=md,mkdown,mkd mathematica=mma,wl matlab maxima mel mercury=m,moo mipsasm=mips mizar
  mojolicious monkey moonscript=moon n1ql nestedtext=nt nginx=nginxconf nim nix=nixos node-repl
  nsis objectivec=mm,objc,obj-c,obj-c++,objective-c++ ocaml openscad=scad oxygene parser3
  perl=pl,pm pf=pf.conf pgsql=postgres,postgresql php php-template pony powershell=pwsh,ps,ps1
  processing=pde profile prolog properties protobuf=proto puppet=pp purebasic=pb,pbi
  python=py,gyp,ipython,py3,python3 python-repl=pycon q=k,kdb qml=qt r reasonml=re rib
  roboconf=graph,instances routeros=mikrotik rsl ruby=rb,gemspec,podspec,thor,irb ruleslanguage
  rust=rs sas scala scheme=scm,racket scilab=sci scss
  shell=console,shellsession,shell-session,sh-session smali smalltalk=st sml=ml sqf sql
  stan=stanfuncs stata=do,ado step21=p21,step,stp stylus=styl subunit swift taggerscript tap
  tcl=tk thrift tp twig=craftcms typescript=ts,tsx,mts,cts vala vbnet=vb vbscript=vbs
  vbscript-html verilog=v,sv,svh vhdl vim wasm=wat wren x86asm=asm,nasm xl=tao
  xml=html,xhtml,rss,atom,xjb,xsd,xsl,plist,wsf,svg xquery=xpath,xq,xqm yaml=yml zephir=zep
`

/** Names from Prism, Pygments, Chroma and Shiki, each under the grammar that comes closest. */
const NEAR_NAMES = `
  apache=aconf,htaccess autohotkey=ahkl bash=ash,dash,fish,ksh,shellscript,shell-script
  c=cuda-c,opencl clojure=cljs,cljc,clojurescript coffeescript=coffee-script cpp=cuda,cu,metal
  csharp=dotnet css=postcss,pcss delphi=objectpascal diff=udiff
  django=html+django,html+jinja,htmldjango,xml+jinja,jinja-html,j2,liquid,html+liquid,njk,nunjucks,tera
  dockerfile=containerfile dos=batchfile,dosbatch,winbatch elixir=iex
  erb=rhtml,html+erb,html+ruby,eruby glsl=hlsl,vert,frag
  handlebars=html+handlebars,mustache,go-html-template,go-text-template,go-template,gotmpl
  ini=cfg,dosini,editorconfig,gitconfig,env,dotenv javascript=node,es6,react,js-vue
  json=jsonl,ndjson,jsonld,json-ld,geojson,webmanifest julia=jl
  lisp=common-lisp,cl,elisp,emacs,emacs-lisp lua=luau makefile=mf,bsdmake markdown=mdx,rmd,gfm
  matlab=octave objectivec=objective-c,objectivecpp pgsql=plpgsql,psql php-template=html+php,phtml
  php=php3,php4,php5 powershell=posh,psm1
  python=py2,python2,pyi,cython,pyx,sage,numpy,starlark,bazel,ipython3 r=splus,rscript
  ruby=rake,gemfile,jruby scheme=rkt scss=sass shell=bash-session
  sql=mysql,mariadb,sqlite,sqlite3,plsql,tsql,t-sql twig=html+twig typescript=ts-vue
  vbnet=vb.net,vba,visual-basic,visualbasic verilog=systemverilog vim=viml,vimscript wasm=wast
  x86asm=gas,masm,tasm xml=htm,markup,mathml,xslt,xaml,vue,vue-html,vuejs,svelte,astro
`

let files: Map<string, string | undefined> | undefined

/** The file of highlight.js that holds this language, if one does. */
export function languageFile(language: string): string | undefined {
  files ??= new Map(
    `${GRAMMARS} ${NEAR_NAMES}`
      .trim()
      .split(/\s+/)
      .flatMap((entry) => entry.split(/[=,]/).map((name, _, [file]) => [name, file] as const)),
  )
  return files.get(language.toLowerCase())
}
