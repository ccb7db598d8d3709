# Archives that work wherever they are unpacked. docs/platforms.md says what each holds.
#
#   make dist                     for this machine; on x86-64 Linux, for glibc 2.17 and later
#   make dist TARGET=TRIPLE       for another, without the command
#   make dist-libraries           only the libraries of either, in target/ship/TRIPLE/

# Each target's archive, then its name for zig, which links it, then the prefix of its binutils.
target.x86_64-unknown-linux-gnu       := x86_64-linux     x86_64-linux-gnu.2.17     x86_64-linux-gnu
target.i686-unknown-linux-gnu         := i686-linux       x86-linux-gnu.2.17        i686-linux-gnu
target.aarch64-unknown-linux-gnu      := aarch64-linux    aarch64-linux-gnu.2.17    aarch64-linux-gnu
target.armv7-unknown-linux-musleabihf := armv7-linux-musl arm-linux-musleabihf      arm-linux-gnueabihf
target.mips-unknown-linux-gnu         := mips-linux       mips-linux-gnueabihf.2.17 mips-linux-gnu
target.x86_64-pc-windows-gnu          := x86_64-windows   none                      x86_64-w64-mingw32
KNOWN_TARGETS := $(sort $(patsubst target.%,%,$(filter target.%,$(.VARIABLES))))

# Other programs leave a TARGET in the environment, so only the command line's counts.
ASKED_TARGET := $(if $(filter command line,$(origin TARGET)),$(TARGET))
HOST := $(SYSTEM) $(shell uname -m; getconf LONG_BIT; getconf GNU_LIBC_VERSION 2>/dev/null)
HOST_TARGET := $(if $(findstring Linux x86_64 64 glibc,$(HOST)),x86_64-unknown-linux-gnu)
TRIPLE := $(or $(ASKED_TARGET),$(HOST_TARGET))

ifneq ($(ASKED_TARGET),)
ifeq ($(filter dist dist-%,$(MAKECMDGOALS)),)
$(warning TARGET is ignored: only `make dist` builds for another platform)
else ifeq ($(target.$(TRIPLE)),)
$(error unknown TARGET '$(TRIPLE)'. The known ones are: $(KNOWN_TARGETS))
endif
endif

# Fetched on first use, unless ZIG names one.
ZIG_VERSION := 0.15.2
FETCHED_ZIG := $(TARGET_DIR)/zig-$(ZIG_VERSION)/ziglang/zig
ZIG ?= $(FETCHED_ZIG)
NEEDS_ZIG := $(filter $(FETCHED_ZIG),$(ZIG))

$(FETCHED_ZIG):
	PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --disable-pip-version-check --no-compile --upgrade \
	    --target $(dir $(@D)) ziglang==$(ZIG_VERSION) || \
	    { echo "Install python3-pip, which fetches zig, or set ZIG to a zig $(ZIG_VERSION)." >&2; exit 1; }

PLATFORM := $(word 1,$(target.$(TRIPLE)))
BUILT := $(SHIP)/$(TRIPLE)
DIST_LIBRARIES := libssbp.so libssbp.a
DIST_COMMAND :=
DIST_SETTINGS := SYSTEM=Linux
ZIG_CC := $(ZIG) cc -target $(word 2,$(target.$(TRIPLE))) -O2 -s
# Zig has its own unwinder, so the library needs no libgcc_s.
ZIG_LINK = SYSTEM=Linux CC='$(ZIG_CC)' LDFLAGS= packaging/link.sh $< $@ -lunwind

ifeq ($(PLATFORM),)
# Any other machine packs what `make` builds.
PLATFORM := $(shell uname -m)-$(shell echo $(SYSTEM) | tr A-Z a-z)
BUILT := $(SHIP)
DIST_LIBRARIES := $(SHARED) libssbp.a
DIST_COMMAND := $(COMMAND)
DIST_SETTINGS :=

else ifeq ($(TRIPLE),$(HOST_TARGET))
# The code is what `make` builds. Only the linking differs.
DIST_COMMAND := $(COMMAND)

$(addprefix $(BUILT)/,libssbp.a $(GENERATED)): $(BUILT)/%: $(SHIP)/%
	@mkdir -p $(@D)
	cp $< $@

$(BUILT)/libssbp.so: $(SHIP)/ssbp.o $(LINKING) packaging/dist.mk | $(NEEDS_ZIG)
	@mkdir -p $(@D)
	$(ZIG_LINK)

# Wide division comes from the host's compiler. Zig's would bring its own memset and memcmp along.
$(BUILT)/ssbp: $(SHIP)/ssbp packaging/dist.mk | $(NEEDS_ZIG)
	@mkdir -p $(@D)
	$(ZIG_CC) -pie $(SHIP)/command/ssbp.o -o $@ "$$($(CC) -print-libgcc-file-name)" -lunwind -lm

else
include packaging/cross.mk
endif

ARCHIVE := ssbp-$(VERSION)-$(PLATFORM)

.PHONY: dist dist-libraries which-zig

# For tests, which compile C with it.
which-zig: $(NEEDS_ZIG)
	@echo '$(if $(findstring /,$(ZIG)),$(abspath $(ZIG)),$(ZIG))'

dist-libraries: $(addprefix $(BUILT)/,$(DIST_LIBRARIES))

dist: dist-libraries $(addprefix $(BUILT)/,$(DIST_COMMAND))
	@$(DIST_SETTINGS) WITH_COMMAND=$(if $(DIST_COMMAND),yes,no) \
	    packaging/pack.sh $(BUILT) $(TARGET_DIR)/$(ARCHIVE).tar.gz
