# Building what is shipped, and installing it. Included by the Makefile.
#
#   make               the libraries and the command, with link-time optimisation
#   make install       takes PREFIX, BINDIR, INCLUDEDIR, LIBDIR, DATADIR and DESTDIR
#   make uninstall     takes the same
#   make dist          an archive that works wherever it is unpacked
#
# WITH_COMMAND=no leaves out the `ssbp` command and the crates that only it needs.

PREFIX ?= /usr/local
BINDIR ?= bin
INCLUDEDIR ?= include
LIBDIR ?= lib
# A BINDIR outside PREFIX takes the manual page along, for PREFIX may not be writable then.
DATADIR ?= $(if $(filter /%,$(filter-out $(PREFIX)/% /bin /sbin,$(BINDIR))),$(dir $(BINDIR:/=)))share
WITH_COMMAND ?= yes

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
SHIP := $(TARGET_DIR)/ship
GENERATED := $(addprefix $(SHIP)/ssbp.,man bash zsh fish)
COMMAND := $(if $(filter yes,$(WITH_COMMAND)),$(SHIP)/ssbp $(GENERATED))
SHIPPED := $(SHIP)/libssbp.so $(SHIP)/libssbp.a $(COMMAND)
ARCHIVE := ssbp-$(VERSION)-$(shell uname -m)-linux

# Real prerequisites, so that `sudo make install` after `make` does not look for cargo.
SHIP_SOURCES := Cargo.toml Cargo.lock build.rs packaging/rules.mk formats/Cargo.toml \
    $(shell find src formats/src -name '*.rs')

# RUSTFLAGS is replaced, because a personal `target-cpu=native` must not reach other machines.
SHIP_RUSTFLAGS ?=
SHIP_CARGO = RUSTFLAGS='$(SHIP_RUSTFLAGS)' CARGO_PROFILE_RELEASE_LTO=fat $(CARGO)

export PREFIX BINDIR INCLUDEDIR LIBDIR DATADIR DESTDIR WITH_COMMAND

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all install uninstall dist abi

all: $(SHIPPED)

# The crate types are named because cargo skips link-time optimisation when one is `rlib`.
$(SHIP)/libssbp.so: $(SHIP_SOURCES)
	$(SHIP_CARGO) rustc --release --locked --target-dir $(SHIP)/library \
	    --package ssbp --lib --no-default-features --crate-type cdylib,staticlib
	cp $(SHIP)/library/release/libssbp.so $@

$(SHIP)/libssbp.a: $(SHIP)/libssbp.so packaging/seal.sh
	packaging/seal.sh $(SHIP)/library/release/libssbp.a $< $@

# In a folder of its own, because this build also leaves libraries, without that optimisation.
$(SHIP)/ssbp: $(SHIP_SOURCES)
	$(SHIP_CARGO) build --release --locked --target-dir $(SHIP)/command --bin ssbp
	cp $(SHIP)/command/release/ssbp $@

$(GENERATED): $(SHIP)/ssbp.%: $(SHIP)/ssbp
	$< generate $* >$@

install: all
	@packaging/install.sh install $(VERSION) $(SHIP)

uninstall:
	@packaging/install.sh uninstall $(VERSION)

dist: all
	rm -rf $(SHIP)/$(ARCHIVE)
	@DESTDIR=$(SHIP) PREFIX=/$(ARCHIVE) BINDIR=bin INCLUDEDIR=include LIBDIR=lib DATADIR=share \
	    RELOCATABLE=yes packaging/install.sh install $(VERSION) $(SHIP)
	cp -R LICENSE README.md docs c_examples ffi_examples samples $(SHIP)/$(ARCHIVE)
	tar -C $(SHIP) --sort=name --owner=0 --group=0 --numeric-owner --mode=go=u-w \
	    -czf $(TARGET_DIR)/$(ARCHIVE).tar.gz $(ARCHIVE)

# Appends what is new in ssbp.h to the record of the interface.
abi:
	SSBP_EXTEND_RECORD=1 $(CARGO) test --locked --package ssbp --no-default-features --test abi is_recorded
