bashcompletiondir = $(datadir)/bash-completion/completions
fishcompletiondir = $(datadir)/fish/vendor_completions.d
zshcompletiondir = $(datadir)/zsh/site-functions

# Bash and fish look for a file of the command's name.
COMPLETED = vfdc vfddump vfdflash vfdld vfdrun
bashcompletion_DATA = $(COMPLETED:%=completions/bash/%)
fishcompletion_DATA = $(COMPLETED:%=completions/fish/%.fish)
dist_zshcompletion_DATA = completions/_vfdtools
EXTRA_DIST += completions/vfdtools.bash completions/vfdtools.fish
CLEANFILES += $(bashcompletion_DATA) $(fishcompletion_DATA)

$(bashcompletion_DATA): completions/vfdtools.bash
	$(AM_V_at)$(MKDIR_P) $(@D) && cat $< >$@

$(fishcompletion_DATA): completions/vfdtools.fish
	$(AM_V_at)$(MKDIR_P) $(@D) && cat $< >$@
