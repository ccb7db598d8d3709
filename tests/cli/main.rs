//! Runs the `ssbp` command as a user would. The formats have their own tests, in `formats/`.

mod commands;
mod flags;
mod host;
mod info;
mod model;
mod oracle;
mod output;
mod real_files;
mod support;
