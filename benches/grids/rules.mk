# Grids, against RichDEM, TopoToolbox, DIPlib and scikit-image. Included by the Makefile.
#
#   make -s bench-grids                       everything, as Markdown on standard output
#   make -s bench-grids GRIDS_ARGS=--help     the flags that choose less
#   make bench-grids-build                    only builds, and installs the peers from PyPI
#   make grid-picture                         redraws docs/grid-fill.png
#
# Real terrain is read from the folder SSBP_TERRAIN, or else from ../shared/terrain.

GRIDS := $(TARGET_DIR)/grids
GRIDS_PYTHON = PYTHONPATH=$(GRIDS)/site $(GRIDS)/venv/bin/python -B

.PHONY: bench-grids bench-grids-build grid-picture

bench-grids: bench-grids-build
	@$(GRIDS_PYTHON) benches/grids/run.py $(GRIDS_ARGS)

grid-picture: bench-grids-build
	@$(GRIDS_PYTHON) benches/grids/picture.py docs/grid-fill.png

# The package is put together afresh, so that it is never an older one that is timed.
bench-grids-build: $(GRIDS)/venv/installed python-binding
	@rm -rf $(GRIDS)/site && mkdir -p $(GRIDS)/site && cp -r python/src/ssbp $(GRIDS)/site
	@cp $(PYTHON_OUT)/native/libbinding.so $(GRIDS)/site/ssbp

$(GRIDS)/venv/installed: benches/grids/requirements.txt
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check -r $<
	@touch $@
