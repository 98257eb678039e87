// Made by `deno task linguist` from the data of Linguist, which is Copyright (c) 2017 GitHub, Inc., under the MIT
// licence. Each row is a fence language, then the extensions or file names that mean it, in lower case.

export const LINGUIST_EXTENSIONS = `
  1c-enterprise bsl os | 2-dimensional-array 2da | 4d 4dm | abap abap | abap-cds asddls | abnf abnf | acfm afm
  actionscript as | ada ada adb ads | afdko fea | agda agda | aidl aidl | aiken ak | al al | aleo aleo | algol alg
  alloy als | altium outjob pcbdoc prjpcb schdoc | ampl ampl | angelscript angelscript | antlr g4
  apacheconf apacheconf | apex apex | api-blueprint apib | apl apl dyalog | apollo-guidance-computer agc
  applescript applescript scpt | arc arc | arkts ets | asl asl dsl | asm a51 asm nasm s | asn-1 asn asn1 | asp asp
  aspectj aj | aspx asax ascx ashx asmx aspx axd | ats dats hats sats | augeas aug | autohotkey ah1 ah2 ahk ahkl
  autoit au3 | avisynth avs avsi | avro-idl avdl | awk auk awk gawk mawk nawk | b-formal-method mch | ballerina bal
  baml baml | bbcode bbcode | befunge befunge | bend bend | berry be | bibtex bib bibtex | bicep bicep bicepparam
  bison bison | bitbake bbappend bbclass | blade blade | blitzbasic decls | blitzmax bmx | blueprint blp
  bluespec bsv | boo boo | boogie bpl | bqn bqn | brightscript brs | bru bru | c cats h.in idc | c-objdump c-objdump
  c2hs chs | c3 c3 | cabal cabal | caddyfile caddyfile | cadence cdc | cameligo mligo | cangjie cj
  cap-n-proto capnp | carbon carbon | cartocss mss | cds cds | cedar cedar | ceylon ceylon | cfc cfc | chapel chpl
  charity ch | checksums crc32 md2 md4 md5 sha1 sha2 sha224 sha256 sha256sum sha3 sha384 sha512 | chuck ck | cil cil
  circom circom | cirru cirru | clarion clw | clarity clar | clean dcl icl | click click | clips clp | clle clle
  clojure boot cl2 cljc cljs.hl cljscm cljx hic | clue clue | cmake cmake.in | cobol cbl ccp cob cobol cpy
  codeql ql qll | coffeescript _coffee cjsx coffee coffee.erb iced | coldfusion cfm cfml | collada dae
  compact compact | component-pascal cp cps | conll conll conllu | cooklang cook | coq coq
  cpp c++ cppm h++ inl ipp ixx tcc tpp txx | cpp-objdump c++-objdump c++objdump cpp-objdump cppobjdump cxx-objdump
  cql cql | creole creole | crystal cr | csharp cs.pp csx linq | cson cson | csound orc udo | csound-document csd
  csound-score sco | cuda cu cuh | cue cue | curry curry | cweb w | cwl cwl | cycript cy | cylc cylc
  cypher cyp cypher | cython pxd pxi pyx | d d di | d-objdump d-objdump | d2 d2 | dafny dfy | daslang das
  dataflex pkg | dataweave dwl | dax dax | dcl com | desktop desktop desktop.in | dhall dhall | dircolors dircolors
  dm dm | dml dml | dns-zone arpa zone | dockerfile containerfile | dogescript djs | dot dot gv | dotenv env
  dpatch darcspatch dpatch | dylan dyl dylan intr lid | eagle sch | easybuild eb | ebnf ebnf | ec eh
  ecere-projects epj | ecl eclxml | ecr ecr | edge edge | edgeql edgeql esdl | editorconfig editorconfig
  edje-data-collection edc | edn edn | eex heex html.eex leex | ejs ect ejs ejs.t jst | elisp eld emacs emacs.desktop
  elm elm | elvish elv | email eml mbox | emberscript em emberscript | eq eq | erb erb erb.deface rhtml
  erlang app app.src escript xrl yrl | factor factor | fancy fancypack fy | fantom fan | fennel fnl | figfont flf
  firrtl fir | flatbuffers fbs | flix flix | flux flux fx | forth 4th forth frt fth
  fortran f f03 f08 f77 f90 f95 for | fpp fpp fppi | freebasic bi | freemarker ftlh | frege fr | fsharp fsi
  fstar fst fsti | futhark fut | g-code cnc gco gcode | gaml gaml | gams gms | gap gap gi | gdb gdb gdbinit
  gdscript gd | gdshader gdshader gdshaderinc | gedcom ged | gemini gmi | genero-4gl 4gl | genero-per per
  genshi kid | gentoo-ebuild ebuild | gentoo-eclass eclass
  gerber-image cmp gbl gbo gbp gbr gbs gko gpb gpt gtl gto gtp | gf gf | gherkin feature story | gitconfig gitconfig
  gitignore gitignore | gjs gjs | gleam gleam
  glsl fp frag frg fsh fshader geo geom glsl glslf glslv gshader rchit rmiss tesc tese vert vrx vs vsh vshader
  glyph glf | glyph-bitmap-distribution-format bdf | gn gn gni | gno gno | gnuplot gnu gnuplot gp plot
  godot-resource gdnlib gdns tres tscn | golo golo | goose goose | gosu gsx vark
  gotmpl gohtml gotmpl html.tmpl tmpl | grace grace | graphql graphqls | groovy grt gtpl gvy | gsc csc gsc gsh
  gsp gsp | gtkrc gtkrc | gts gts | hack hack hhi | haml haml haml.deface | harbour hb | hare ha
  haskell hs-boot hsc | haxe hx hxsl | hcl nomad tfvars tofu | hip hip | hiveql hql | hlsl cginc fxh hlsl hlsli
  hocon hocon | holyc hc | hoon hoon | html hta html.hl xht | html-php phtml | http http | hurl hurl | hxml hxml
  hy hy | i7 i7x ni | icalendar ical ics | idl dlm | idris idr lidr | ifc ifc | igor ipf | ijm ijm | ilasm il
  imba imba | imhex hexpat | ini cnf container dof lektorproject mount network prefs service socket target timer url
  ink ink | inno-setup isl iss | io io | ioke ik | irc irclog weechatlog | isabelle thy | ispc ispc | j ijs | jac jac
  jai jai | janet janet | java jav jsh | javascript-erb js.erb | jcl jcl | jest-snapshot snap | jflex flex jflex
  jinja j2 jinja jinja2 | jison jison | jison-lex jisonlex | jolie iol ol | jq jq
  js _js bones es6 jake javascript jsb jscad jsfl jslib jsm jspre jss njs pac sjs ssjs xsjs xsjslib
  json 4dform 4dproject avsc geojson gltf har ipynb json-tmlanguage json.example jsonl mcmeta sarif slnlaunch tfstate tfstate.backup topojson webapp webmanifest yyp
  jsonc code-snippets code-workspace hujson sublime-build sublime-color-scheme sublime-commands sublime-completions sublime-keymap sublime-macro sublime-menu sublime-mousemap sublime-project sublime-settings sublime-theme sublime-workspace sublime_metrics sublime_session
  jsonld jsonld | jsonnet jsonnet libsonnet | jsp jsp tag | jte jte | just just | kakounescript kak | kdl kdl
  kerml kerml | keyvalues vdf vmf | kicad-legacy-layout brd | kicad-schematic kicad_sch kicad_sym | kit kit | koka kk
  kolmafia-ash ash | kotlin ktm | krl krl | ksy ksy | kusto csl kql | kvlang kv | labview lvclass lvlib lvproj
  langium langium | lark lark | lasso las lasso lasso8 lasso9 | latex aux bbx cbx dtx ins lbx ltx mkii mkiv mkvi sty
  latte latte | lean hlean lean | leo leo | lex lex | lfe lfe | lhaskell lhs | ligolang ligo | lilypond ily ly
  linker-script ld lds | liquid liquid | liquidsoap liq | lisp asd lsp ny podsl sexp | litcoffee litcoffee
  literate-agda lagda | livecode-script livecodescript | livescript _ls | llvm ll | lobster lobster | logos xi xm
  logtalk lgt logtalk | lolcode lol | lookml lkml lookml | lsl lsl lslp | lua nse p8 pd_lua rbxs rockspec wlua
  luau luau | m mumps | m3u m3u m3u8 | m4 m4 | m68k x68 | macaulay2 m2 | makefile mak make mkfile | mako mako mao
  maple maple | markdown livemd mdwn mkdn mkdown ronn workbook | marko marko | mask mask
  mathematica cdf ma mathematica mt nbp wl wls | matlab matlab | max maxhelp maxpat maxproj mxt pat | maxscript mcr
  mcfunction mcfunction | mermaid mermaid mmd | metafont mf | metal metal | metapost mp | metta metta
  microsoft-visual-studio-solution sln | minid minid | minizinc mzn | minizinc-data dzn | mint mint
  mirah druby duby mirah | mirc-script mrc | mlir mlir | modula-3 i3 ig m3 mg | module-management-system mmk mms
  mojo mojo | monkey monkey monkey2 | moocode moo | moonbit mbt | moonscript moon | move move | mps msd | mql4 mq4
  mql5 mq5 | mtml mtml | muf muf | mupad mu | muse muse | myghty myt | nanorc nanorc | nasal nas | nasl nasl
  nearley ne nearley | nemerle n | neon neon | nesc nc | netlinx axi axs | netlinx-erb axi.erb axs.erb
  netlogo nlogo | nextflow nf | nginx nginx nginxconf | nim nimble nimrod nims | ninja ninja | nit nit | noir nr
  nsis nsh nsi | numpy numpy numpyw numsc | nunjucks njk | nushell nu | nwscript nss | oberon ob2 | objdump objdump
  objectivej sj | ocaml eliom eliomi ml4 mll mly | odin odin | omgrofl omgrofl | omnet-ned ned | ooc ooc | opa opa
  opal opal | opencl opencl | openqasm qasm | openscad scad | openstep-property-list glyphs | overpassql overpassql
  overpy opy | ox ox oxh oxo | oxygene oxygene | oz oz | p4 p4 | pact pact | pan pan | papyrus psc | parrot parrot
  pascal dfm dpr lpr pas pascal | pasm pasm | pawn pwn sma | pcbnew kicad_mod kicad_pcb kicad_wks | pddl pddl
  peg-js peggy pegjs | pep8 pep | perl ph plx psgi | php aw ctp php3 php4 php5 phps phpt | pic chem pic
  piglatin pig | pike pike pmod | pir pir | pkgconf pc.in | pkl pkl | pl1 pl1 pli | plantuml iuml plantuml puml
  plpgsql pgsql | plsql bdy fnc pck pkb pks plb pls plsql spc tpb tps trg vw | po po pot | pod pod | pod-6 pod6
  pogoscript pogo | polar polar | pony pony | portugol por | postcss pcss postcss | postscript eps epsi pfa ps
  povray pov | powerbuilder pbt sra sru srw | powerquery pq | powershell psd1 | praat praat | prisma prisma
  processing pde | progress p | prolog prolog yap | promela pml | propeller-spin spin | public-key pub | pug jade pug
  puppet pp | pure-data pd | purebasic pb pbi | purescript purs | pyret arr
  python gyp gypi lmi py3 pyde pyp pyt tac vpy wsgi xpy | python-traceback pytb | qmake pri | qml qbs qml | quakec qc
  quint qnt | r rd rhistory rsx | racket rkt rktd rktl scrbl | ragel rl
  raku 6pl 6pm nqp p6 p6l p6m pl6 pm6 raku rakumod | raml raml | rascript rascript | raw raw | razor cshtml razor
  rbs rbs | rdoc rdoc | realbasic rbbas rbfrm rbmnu rbres rbtbar rbuistate | reason re rei | reasonligo religo
  rebol r2 r3 reb rebol | red red | redcode cw | redscript reds | regexp regex regexp | rego rego | renderscript rsh
  renpy rpy | rescript res resi | rexx pprx rex rexx | rhai rhai | rich-text-format rtf | ring ring | riot riot
  robotframework resource robot | roc roc | roff me roff tmac | roff-manpage 1 | ron ron | rosmsg action srv
  rouge rg | rpgle rpgle sqlrpgle | rst rest.txt rst.txt
  ruby builder eye gemspec god jbuilder mspec podspec prawn rabl rake rbi rbuild rbw rbx ru thor watchr | runoff rnh
  rust rs.in | sage sage sagews | sail sail | salt sls | sas sas | scala kojo mill sbt | scaml scaml | scenic scenic
  scheme sld sps | scilab sce sci | sed sed | self self | sepolicy te | sfv sfv
  sh bats command ksh pacscript sbatch sh.in slurm tmux tool zsh-theme | shaderlab shader | shellsession sh-session
  shen shen | sieve sieve | silverstripe-templates ss | slang slang | slash sl | slice ice | slim slim | slint slint
  smali smali | smithy smithy | sml fun sig sml | smpl cocci | smt smt smt2 z3 | snakemake smk snakefile
  snipmate snip snippet snippets | sourcepawn sp | soy soy | sparql rq sparql | spicedb-schema zed
  spline-font-database sfd | sqf hqf sqf | sql mysql tab udf viw | sqlpl db2 | squirrel nut | stan stan
  starlark bzl module.bazel star | stata ado do doh ihlp mata matah sthlp | step step stp | stl stl | ston ston
  stylus styl | sugarss sss | surrealql surql | sway sw | sweave rnw | swig i swg swig | sysml sysml
  systemverilog sv svh vh | tablegen td | tact tact | talon talon | tape tape | tcl adp sdc tcl tcl.in tm xdc
  tcsh csh tcsh | tea tea | templ templ | terraform-template tftpl | texinfo texi texinfo txi | textgrid textgrid
  textile textile | textproto pbtxt textproto txtpb | thrift thrift | ti-program 8xp 8xp.txt | tl-verilog tlv
  tla tla | tmdl tmdl | toit toit | tolk tolk | toml toml.example | tsrx tsrx | tsv tsv | turing tu | turtle ttl
  twig twig | txl txl | typespec tsp | uiua ua | unified-parallel-c upc
  unity3d-asset anim asset mat meta prefab unity | uno uno | untyped-plutus-core uplc | urweb ur urs | vala vala vapi
  vb vbhtml | vb6 ctl dsr | vbscript vbs | vcard vcf | vcl vcl | vento vto | verilog v veo | verse verse
  veryl veryl | vespa sd | vhdl vhd vhdl vhf vhi vho vhs vht vhw | vim vim vimrc vmb | vim9 vim9 | volt volt
  vtl vtl | vyper vy | wasm wast wat | wavefront-material mtl | wavefront-object obj | wdl wdl
  web-ontology-language owl | webidl webidl | webvtt vtt | wesl wesl | wgsl wgsl | whiley whiley
  wikitext mediawiki wiki wikitext | windows-registry-entries reg | wisp wisp | wit wit | witcher-script ws
  wollok wlk | world-of-warcraft-addon-data toc | wren wren | x10 x10 | xbase prg prw | xbm xbm | xc xc
  xml adml admx ant axaml axml builds ccproj ccxml clixml cproject cscfg csdef csproj ct depproj dita ditamap ditaval dll.config dotsettings filters fsproj fxml glade gmx gpx grxml hzp icls iml ivy jelly jsproj kml launch mdpolicy meta4 mjml mxml natvis ndproj nproj nuspec odd osm pkgproj plist proj props ps1xml psc1 pt pubxml qhelp rbxmx rdf resx rss scxml sfproj shproj slnx srdf storyboard sttheme sublime-snippet targets tmcommand tml tmlanguage tmpreferences tmsnippet tmtheme ui urdf ux vbproj vcxproj vsixmanifest vssettings vstemplate vxml wixproj wsb wsdl wsf wxi wxl wxs x3d xacro xib xlf xliff xmi xml.dist xmp xproj xspec xul zcml
  xojo xojo_code xojo_menu xojo_report xojo_script xojo_toolbar xojo_window | xonsh xsh
  xpages xsp-config xsp.metadata | xpm xpm | xproc xpl xproc | xquery xq xql xqm xquery xqy | xs xs | xtend xtend
  yacc y yacc | yaml mir reek rviz sublime-syntax syntax yaml-tmlanguage yaml.sed yml.mysql | yang yang
  yara yar yara | yasnippet yasnippet | yul yul | zap xzap zap | zeek bro zeek | zenscript zs | zephir zep
  zig zig.zon | zil mud zil | zimpl zimpl zmpl zpl | zmodel zmodel`;

export const LINGUIST_NAMES = `
  apacheconf .htaccess apache2.conf httpd.conf | astyle .astylerc | bird2 bird.conf
  browserslist .browserslistrc browserslist | cabal cabal.config cabal.project | caddyfile caddyfile
  checksums checksums.txt cksums md5sum.txt md5sums sha1sums sha256sums sha256sums.txt sha512sums
  clojure riemann.config | cloud-firestore-security-rules firestore.rules | codeowners codeowners
  coffeescript cakefile | commit .gitmessage commit_editmsg | crontab crontab | curlrc .curlrc _curlrc
  cylc suite.rc | dircolors .dir_colors .dircolors _dir_colors _dircolors dir_colors
  dotenv .env .env.ci .env.dev .env.development .env.development.local .env.example .env.local .env.prod .env.production .env.sample .env.staging .env.template .env.test .env.testing
  dune dune dune-project dune-workspace | earthly earthfile | editorconfig .editorconfig
  elisp .abbrev_defs .emacs .emacs.desktop .gnus .spacemacs .viper _emacs abbrev_defs cask eask project.ede
  elixir mix.lock | env-spec .env.schema | erlang emakefile rebar.config rebar.config.lock rebar.lock
  factor .factor-boot-rc .factor-rc | fancy fakefile | gemfile-lock gemfile.lock
  git-revision-list .git-blame-ignore-revs | gitattributes .gitattributes
  gitconfig .gitconfig .gitmodules .tgitconfig config.worktree
  gitignore .agignore .aiexclude .aiignore .atomignore .babelignore .bzrignore .ckignore .clang-format-ignore .coffeelintignore .cursorignore .cvsignore .dockerignore .easignore .eleventyignore .elpaignore .eslint-ignore .eslintignore .gitignore .ignore .markdownlintignore .nodemonignore .npmignore .nxignore .prettierignore .rgignore .stow-local-ignore .stylelintignore .vercelignore .vscodeignore gitignore-global gitignore_global
  gn .gn | go.mod go.mod | go.work go.work | godot-resource project.godot | gotmpl _helpers.tpl | groovy jenkinsfile
  gtkrc gtkrc gtkrc-2.0 | hocon .scalafix.conf .scalafmt.conf | hosts hosts hosts.txt | indent .indent.pro
  ini .buckconfig .codespellrc .coveragerc .flake8 .gitreview .npmrc .perlcriticrc .pylintrc buildozer.spec pylintrc vlcrc
  inputrc .inputrc inputrc | isabelle-root root | jar-manifest manifest.mf | js jakefile
  json .all-contributorsrc .arcconfig .auto-changelog .autorc .c8rc .htmlhintrc .imgbotconfig .nycrc .secrets.baseline .tern-config .tern-project .watchmanconfig bun.lock composer.lock deno.lock flake.lock mcmod.info module.bazel.lock notebook package.resolved pipfile.lock
  jsonc .babelrc .jscsrc .jshintrc .jslintrc .swcrc | just .justfile justfile | kakounescript kakrc
  kcl kcl.mod kcl.mod.lock | lex lexer.x | linker-script ld.script | livescript slakefile | lua .luacheckrc
  m4sugar configure.ac
  makefile bsdmakefile kbuild makefile.am makefile.boot makefile.frag makefile.in makefile.inc makefile.pc makefile.sco makefile.wat mkfile
  markdown contents.lr | meson meson.build meson_options.txt | module-management-system descrip.mmk descrip.mms
  moonbit moon.mod moon.pkg pkg.generated.mbti | nanorc .nanorc nanorc | nextflow nextflow.config | nginx nginx.conf
  nu nukefile | opts .ackrc .ert-runner .perltidyrc .rspec .yardopts ackrc mocha.opts | pcbnew fp-lib-table
  perl .latexmkrc ack cpanfile latexmkrc rexfile | php .php_cs .php_cs.dist phakefile
  pip-requirements dev-requirements.txt requirements-dev.txt requirements.lock.txt requirements.txt
  procfile procfile | puppet modulefile | python .gclient deps sconscript sconstruct wscript
  qt-script installscript.qs toolchain_installscript.qs | quake m3makefile m3overrides
  r .rapp.history .rhistory .rprofile expr-dist | record-jar language-subtag-registry.txt | redirects _redirects
  robots robots.txt | roff eqnrc mmn mmt troffrc troffrc-end
  ruby .irbrc .pryrc .simplecov appraisals berksfile brewfile buildfile capfile dangerfile deliverfile fastfile guardfile jarfile mavenfile podfile puppetfile snapfile steepfile thorfile vagrantfile
  sepolicy file_contexts genfs_contexts initial_sids port_contexts security_classes
  sh .bash_aliases .bash_functions .bash_history .bash_logout .bash_profile .bashrc .cshrc .envrc .flaskenv .kshrc .login .profile .tmux.conf .xinitrc .xsession .zlogin .zlogout .zprofile .zshenv .zshrc 9fs apkbuild bash_aliases bash_logout bash_profile bashrc cshrc gradlew kshrc login man mvnw pkgbuild profile tmux.conf xinitrc xsession zlogin zlogout zprofile zshenv zshrc
  shellcheckrc .shellcheckrc | singularity singularity | snakemake snakefile | soong android.bp
  sshconfig ssh-config ssh_config sshconfig sshconfig.snip sshd-config sshd_config
  starlark buck build build.bazel module.bazel tiltfile workspace workspace.bazel workspace.bzlmod
  tcl owh starfield | textmate-properties .tm_properties
  toml cargo.lock cargo.toml.orig gopkg.lock mise.local.lock mise.lock pdm.lock pipfile poetry.lock uv.lock
  torrc torrc | vim .exrc .gvimrc .nvimrc .vimrc _vimrc gvimrc nvimrc vimrc | wgetrc .wgetrc
  x-font-directory-index encodings.dir fonts.alias fonts.dir fonts.scale | xcompose .xcompose xcompose
  xml .classpath .cproject .project app.config nuget.config packages.config settings.stylecop web.config web.debug.config web.release.config
  yaml .clang-format .clang-tidy .clangd .gemrc citation.cff glide.lock pixi.lock yarn.lock`;
