vimdir = $(datadir)/vim/vimfiles
vimftdetectdir = $(vimdir)/ftdetect
vimftplugindir = $(vimdir)/ftplugin
vimsyntaxdir = $(vimdir)/syntax
dist_vimftdetect_DATA = editors/vim/ftdetect/vfd.vim
dist_vimftplugin_DATA = editors/vim/ftplugin/vfd.vim
dist_vimsyntax_DATA = editors/vim/syntax/vfd.vim

# VS Code has no folder for all users' extensions; docs/install.md says how to add this one.
vscodedir = $(pkgdatadir)/vscode
dist_vscode_DATA = \
	editors/vscode/language-configuration.json \
	editors/vscode/package.json \
	editors/vscode/vfd.tmLanguage.json
