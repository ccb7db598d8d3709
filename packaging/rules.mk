# Building what is shipped, and installing it. Included by the Makefile.
#
#   make               the libraries and the command
#   make install       takes PREFIX, BINDIR, INCLUDEDIR, LIBDIR, DATADIR and DESTDIR
#   make uninstall     takes the same
#
# WITH_COMMAND=no leaves out the `ssbp` command and the crates that only it needs.
# dist.mk packs the archives. Both keep to GNU make 3.81, which macOS has.

PREFIX ?= /usr/local
BINDIR ?= bin
INCLUDEDIR ?= include
LIBDIR ?= lib
# A BINDIR outside PREFIX takes the manual page along, for PREFIX may not be writable then.
DATADIR ?= $(if $(filter /%,$(filter-out $(PREFIX)/% /bin /sbin,$(BINDIR))),$(dir $(BINDIR:/=)))share
WITH_COMMAND ?= yes

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
SYSTEM := $(shell uname -s)
SHIP := $(TARGET_DIR)/ship
SHARED := libssbp.$(if $(filter Darwin,$(SYSTEM)),dylib,so)
GENERATED := $(addprefix ssbp.,man bash zsh fish)
COMMAND := $(if $(filter yes,$(WITH_COMMAND)),ssbp $(GENERATED))

# Real prerequisites, so that `sudo make install` after `make` does not look for cargo.
SHIP_SOURCES := Cargo.toml Cargo.lock build.rs formats/Cargo.toml \
    $(addprefix packaging/,rules.mk rustflags.sh) $(shell find src formats/src -name '*.rs')
SEALING := include/ssbp.h $(addprefix packaging/,exports.sh seal.sh)
LINKING := $(addprefix packaging/,link.sh system.sh)

SHIP_RUSTC = packaging/rustflags.sh $(CARGO) rustc --release --locked --package ssbp
LIBRARY_ONLY := --lib --no-default-features --crate-type staticlib

export PREFIX BINDIR INCLUDEDIR LIBDIR DATADIR DESTDIR WITH_COMMAND SHIP_RUSTFLAGS SYSTEM VERSION

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all install uninstall abi

all: $(addprefix $(SHIP)/,$(SHARED) libssbp.a $(COMMAND))

# Both libraries are this one object. Link-time optimisation would hide what seal.sh replaces.
$(SHIP)/ssbp.o: $(SHIP_SOURCES) $(SEALING)
	$(SHIP_RUSTC) $(LIBRARY_ONLY) --target-dir $(SHIP)/library
	packaging/seal.sh $(SHIP)/library/release/libssbp.a $@

$(SHIP)/$(SHARED): $(SHIP)/ssbp.o $(LINKING)
	packaging/link.sh $< $@

$(SHIP)/libssbp.a: $(SHIP)/ssbp.o
	rm -f $@
	$(AR) rcs $@ $<

# The command's code is also kept as an object, for dist.mk to link against an older glibc.
$(SHIP)/ssbp: $(SHIP_SOURCES)
	CARGO_PROFILE_RELEASE_LTO=fat $(SHIP_RUSTC) --bin ssbp --target-dir $(SHIP)/command \
	    -- --emit=obj=$(SHIP)/command/ssbp.o
	cp $(SHIP)/command/release/ssbp $@

$(addprefix $(SHIP)/,$(GENERATED)): $(SHIP)/ssbp.%: $(SHIP)/ssbp
	$< generate $* >$@

install: all
	@packaging/install.sh install $(SHIP)

uninstall:
	@packaging/install.sh uninstall

# Appends what is new in ssbp.h to the record of the interface.
abi:
	SSBP_EXTEND_RECORD=1 $(CARGO) test --locked --package ssbp --no-default-features --test abi is_recorded

include packaging/dist.mk
