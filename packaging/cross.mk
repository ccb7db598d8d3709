# The libraries for a TARGET that is not this machine. Included by dist.mk.

TOOLS := $(word 3,$(target.$(TRIPLE)))
FIRST_TOOL := $(TOOLS)-ld
TOOLS_PACKAGE := binutils-$(subst _,-,$(TOOLS))

ifneq ($(findstring windows,$(TRIPLE)),)
DIST_LIBRARIES := libssbp-$(firstword $(subst ., ,$(VERSION))).dll
DIST_SETTINGS := SYSTEM=Windows
FIRST_TOOL := $(TOOLS)-gcc
TOOLS_PACKAGE := gcc-mingw-w64-x86-64-win32
else ifneq ($(findstring musl,$(TRIPLE)),)
DIST_LIBRARIES := libssbp.a
DIST_SETTINGS += STATIC_ONLY=yes
endif

.PHONY: cross-tools
cross-tools:
	@command -v $(FIRST_TOOL) >/dev/null || \
	    { echo "$(TRIPLE) needs $(FIRST_TOOL). On Debian, install $(TOOLS_PACKAGE)." >&2; exit 1; }

$(BUILT)/compiled.a: $(SHIP_SOURCES) packaging/cross.sh | cross-tools
	packaging/cross.sh $(TRIPLE) $(SHIP_RUSTC) $(LIBRARY_ONLY) --target-dir $(SHIP)/cross
	@mkdir -p $(@D)
	cp $(SHIP)/cross/$(TRIPLE)/release/libssbp.a $@

# All of the library is one member of that archive, so asking for one function fetches it.
$(BUILT)/libssbp.so: $(BUILT)/compiled.a $(LINKING) packaging/dist.mk | $(NEEDS_ZIG)
	$(ZIG_LINK) -Wl,-u,ssbp_version

# This also writes the import library.
$(BUILT)/%.dll: $(BUILT)/compiled.a include/ssbp.h $(LINKING) | cross-tools
	SYSTEM=Windows CC=$(TOOLS)-gcc LDFLAGS= packaging/link.sh $< $@ -s -lntdll

# MIPS seals that member alone: `ld -r` breaks its jump tables, and its calls to Rust's helpers for
# arithmetic work only while those are global. The C compiler has its own.
$(BUILT)/member.o: $(BUILT)/compiled.a | cross-tools
	$(TOOLS)-ar p $< $$($(TOOLS)-ar t $< | grep '^ssbp-') >$@

$(BUILT)/ssbp.o: $(BUILT)/$(if $(filter mips%,$(TRIPLE)),member.o,compiled.a) $(SEALING) | cross-tools
	SYSTEM=Linux LD=$(TOOLS)-ld OBJCOPY=$(TOOLS)-objcopy READELF=$(TOOLS)-readelf \
	    packaging/seal.sh $< $@

$(BUILT)/libssbp.a: $(BUILT)/ssbp.o | cross-tools
	rm -f $@
	$(TOOLS)-ar rcs $@ $<
