#!/usr/bin/env bash
# Prints the functions that ssbp.h declares, one a line. They are all that the libraries export.
exec sed -n 's/^[a-z].*[ *]\(ssbp_[a-z0-9_]*\)(.*/\1/p' "$(dirname "$0")/../include/ssbp.h"
