# The Python package. Included by the Makefile.
#
#   make wheel            target/python/ssbp-*.whl, for manylinux2014, and the source archive
#   make python-binding   the native half for this machine, which is what pip asks for
#   make bench-python     the figures of docs/python.md
#
# PYTHON names an interpreter with the tools of .ci/requirements.txt. SSBP_ARCHIVE names a sealed
# libssbp.a to use, in place of building one.

PYTHON ?= python3
SSBP_ARCHIVE ?= $(SHIP)/libssbp.a
PYTHON_OUT := $(TARGET_DIR)/python
BINDING_SOURCES := $(wildcard python/binding/*.[ch]) python/binding/exports include/ssbp.h python/rules.mk

# The library is linked in, so no other libssbp in the process can stand in for it.
LINK_BINDING = -std=c11 -D_POSIX_C_SOURCE=200809L -O3 -fPIC -shared -s -Iinclude \
    -Wl,--version-script,python/binding/exports,--gc-sections,-z,relro,-z,now,-z,noexecstack \
    $(filter %.c %.a,$^) -o $@ -lpthread -ldl -lm

.PHONY: wheel python-binding bench-python

python-binding: $(PYTHON_OUT)/native/libbinding.so

$(PYTHON_OUT)/native/libbinding.so: $(BINDING_SOURCES) $(SSBP_ARCHIVE)
	@mkdir -p $(@D)
	$(CC) $(LINK_BINDING)

$(PYTHON_OUT)/manylinux/libbinding.so: $(BINDING_SOURCES) $(SSBP_ARCHIVE) | $(NEEDS_ZIG)
	@test "$(TRIPLE)" = x86_64-unknown-linux-gnu || { echo "The wheel is for x86-64 Linux." >&2; exit 1; }
	@mkdir -p $(@D)
	$(ZIG_CC) $(LINK_BINDING) -lunwind

wheel: $(PYTHON_OUT)/manylinux/libbinding.so
	cd python && SSBP_BINDING=$(abspath $<) \
	    SSBP_PLATFORM=manylinux2014_x86_64.manylinux_2_17_x86_64 \
	    $(if $(findstring /,$(PYTHON)),$(abspath $(PYTHON)),$(PYTHON)) -m hatchling build \
	    --directory $(abspath $(PYTHON_OUT))

$(PYTHON_OUT)/plain.so: python/benchmark/plain.c $(SSBP_ARCHIVE)
	@mkdir -p $(@D)
	$(CC) -O2 -fPIC -shared -Iinclude $^ -o $@ -lpthread -ldl -lm

# It times the package that is installed.
bench-python: $(PYTHON_OUT)/plain.so
	$(PYTHON) python/benchmark/run.py $(abspath $<) $(PYTHON_SCALE)
