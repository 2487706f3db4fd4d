# Rules for GNU make that build, flash and check screens. vfd-build(7) describes them.
#
#     VFD_SCREENS = panel
#     include $(shell pkg-config --variable=makefile vfdtools)
#     all: screens

vfd_home := $(dir $(lastword $(MAKEFILE_LIST)))
vfd_default_goal := $(.DEFAULT_GOAL)

# The tools that were installed with this file, or else those on the path.
vfd_tool = $(or $(wildcard $(abspath $(vfd_home)../../bin/$(1))),$(1))
VFDC ?= $(call vfd_tool,vfdc)
VFDLD ?= $(call vfd_tool,vfdld)
VFDRUN ?= $(call vfd_tool,vfdrun)
VFDFLASH ?= $(call vfd_tool,vfdflash)
# The runtime is beside this file once it is installed, and elsewhere in the source tree.
VFD_RUNTIME ?= $(or $(wildcard $(vfd_home)runtime),$(vfd_home)../runtime/vm)

# Outputs keep to a folder of their own: beside panel.vfd, panel.c may well be the user's.
VFD_BUILD ?= vfd-build
VFD_GOLDEN ?= golden
VFD_PORT ?= /dev/ttyUSB0
VFD_TARGET_PREFIX ?=

# A source above this folder still has its object inside VFD_BUILD.
vfd_sources = $(or $($(1)_SOURCES),$(1).vfd)
vfd_object = $(if $(filter %.vfo,$(1)),$(1),$(VFD_BUILD)/$(subst ../,__/,$(1:.vfd=.vfo)))
vfd_objects = $(foreach source,$(call vfd_sources,$(1)),$(call vfd_object,$(source)))
vfd_link = $(VFDLD) $(VFDLDFLAGS) $(call vfd_objects,$(1))

define vfd_compile
@mkdir -p $(@D)
$(VFDC) $(VFDFLAGS) -MMD -MP -c $< -o $@
endef

$(VFD_BUILD)/%.vfo: %.vfd $(VFD_BUILD)/compile.flags
	$(vfd_compile)

define vfd_outside_rule
$(call vfd_object,$(1)): $(1) $(VFD_BUILD)/compile.flags
	$$(vfd_compile)
endef

# $(call vfd_flags_rule,FILE,TEXT) rewrites FILE when TEXT changes, and only then.
define vfd_flags_rule
vfd_text_of_$(1) := $$(strip $(2))
ifneq ($$(vfd_text_of_$(1)),$$(shell cat $(1) 2>/dev/null))
$(1): vfd-force
endif
$(1):
	@mkdir -p $$(@D)
	@printf '%s\n' '$$(subst ','\'',$$(vfd_text_of_$(1)))' >$$@
endef

define vfd_screen_rules
$(call vfd_flags_rule,$(VFD_BUILD)/$(1).link,$$(call vfd_link,$(1)))

$(addprefix $(VFD_BUILD)/$(1),.bin .h .c .stream .map): $(call vfd_objects,$(1)) $(VFD_BUILD)/$(1).link
$(VFD_BUILD)/$(1).bin:
	$$(call vfd_link,$(1)) -o $$@
$(VFD_BUILD)/$(1).h:
	$$(call vfd_link,$(1)) -o /dev/null --header $$@
$(VFD_BUILD)/$(1).map:
	$$(call vfd_link,$(1)) -o /dev/null --map $$@
$(VFD_BUILD)/$(1).c:
	$$(call vfd_link,$(1)) --format c -o $$@
$(VFD_BUILD)/$(1).stream:
	$$(call vfd_link,$(1)) --format stream -o $$@

$(VFD_TARGET_PREFIX)screens: $(VFD_BUILD)/$(1).bin $(VFD_BUILD)/$(1).h
$(foreach verb,$(vfd_verbs),$(VFD_TARGET_PREFIX)$(verb)-$(1)): $(VFD_BUILD)/$(1).bin
$(VFD_TARGET_PREFIX)flash-$(1):
	$$(VFDFLASH) --port $$(VFD_PORT) $$(VFDFLASHFLAGS) $$<
$(VFD_TARGET_PREFIX)preview-$(1):
	$$(VFDRUN) --show $$(VFDRUNFLAGS) $$($(1)_RUNFLAGS) $$<
$(VFD_TARGET_PREFIX)check-$(1):
	$$(VFDRUN) --strict $$(VFDRUNFLAGS) $$($(1)_RUNFLAGS) --expect $(VFD_GOLDEN)/$(1).png $$<
$(VFD_TARGET_PREFIX)update-golden-$(1):
	@mkdir -p $(dir $(VFD_GOLDEN)/$(1))
	$$(VFDRUN) --strict $$(VFDRUNFLAGS) $$($(1)_RUNFLAGS) --update --expect $(VFD_GOLDEN)/$(1).png $$<
endef

vfd_verbs := flash preview check update-golden
vfd_all_sources := $(sort $(foreach screen,$(VFD_SCREENS),$(call vfd_sources,$(screen))))
vfd_own_sources := $(filter %.vfd,$(vfd_all_sources))
vfd_own_objects := $(foreach source,$(vfd_own_sources),$(call vfd_object,$(source)))

$(eval $(call vfd_flags_rule,$(VFD_BUILD)/compile.flags,$$(VFDC) $$(VFDFLAGS)))
$(foreach screen,$(VFD_SCREENS),$(eval $(call vfd_screen_rules,$(screen))))
$(foreach source,$(vfd_own_sources), \
    $(if $(findstring ../,$(source)),$(eval $(call vfd_outside_rule,$(source)))))
$(foreach verb,$(filter-out flash,$(vfd_verbs)), \
    $(eval $(VFD_TARGET_PREFIX)$(verb): $(VFD_SCREENS:%=$(VFD_TARGET_PREFIX)$(verb)-%)))

# A module holds one image, so only the first screen is flashed.
$(VFD_TARGET_PREFIX)flash: $(VFD_TARGET_PREFIX)flash-$(firstword $(VFD_SCREENS))

$(VFD_TARGET_PREFIX)clean-screens:
	rm -f $(vfd_own_objects) $(vfd_own_objects:.vfo=.d) $(VFD_BUILD)/compile.flags \
	    $(foreach screen,$(VFD_SCREENS),$(addprefix $(VFD_BUILD)/$(screen),.bin .h .c .stream .map .link))

.PHONY: vfd-force $(addprefix $(VFD_TARGET_PREFIX),screens clean-screens $(vfd_verbs) \
    $(foreach verb,$(vfd_verbs),$(VFD_SCREENS:%=$(verb)-%)))

-include $(vfd_own_objects:.vfo=.d)

.DEFAULT_GOAL := $(vfd_default_goal)
