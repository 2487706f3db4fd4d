" Syntax of the screen language of vfdtools, which vfd(5) describes.
if exists('b:current_syntax')
  finish
endif

syntax keyword vfdDeclaration blob const def extern font glyph image macro program setting var
syntax keyword vfdControl break case continue default else for if in loop return switch while
syntax keyword vfdDirective include target
syntax keyword vfdBoolean true false
" Not reserved: elsewhere it is a name.
syntax match vfdDeclaration /\<translation\ze\s\+\h\w*\s*=/

" Models differ in their statements, so whatever is called is shown as one.
syntax match vfdCall /\<\h\w*\ze\s*(/
syntax match vfdConstant /\<\u[A-Z0-9_]\+\>/
syntax match vfdOption /\%(\%(^\|[(,]\)\s*\)\@40<=\h\w*\ze:/
syntax match vfdNumber /\<\%(0[xX]\x\+\|0[bB][01]\+\|\d\+\)\>/
syntax match vfdTime /\<\d\+\%(\.\d\+\)\=m\=s\>/
syntax match vfdColor /#\x\{6}\>/
syntax match vfdEscape /\\\%(x\x\x\|u{\x\+}\|.\)/ contained
syntax match vfdCharacter /'\%([^'\\]\|\\.\)*'/ contains=vfdEscape
syntax region vfdString start=/"/ skip=/\\./ end=/"/ end=/$/ contains=vfdEscape
syntax region vfdBytes start=/\<x"/ end=/"/
syntax match vfdComment "//.*" contains=@Spell
syntax region vfdComment start="/\*" end="\*/" contains=@Spell
syntax sync fromstart

highlight default link vfdDeclaration Type
highlight default link vfdControl Statement
highlight default link vfdDirective Include
highlight default link vfdBoolean Boolean
highlight default link vfdCall Function
highlight default link vfdConstant Constant
highlight default link vfdOption Label
highlight default link vfdNumber Number
highlight default link vfdTime Number
highlight default link vfdColor Number
highlight default link vfdEscape SpecialChar
highlight default link vfdCharacter Character
highlight default link vfdString String
highlight default link vfdBytes String
highlight default link vfdComment Comment

let b:current_syntax = 'vfd'
