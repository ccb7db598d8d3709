//! The one place where a test may decide that it cannot run. It then says so. Under CI it fails instead,
//! unless all that it lacks is outside data.

#![allow(dead_code, reason = "each test target uses its own part")]

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, thread};

/// The folder of outside data that `variable` names, or else `../shared/NAME` if that is there.
pub fn outside_data(variable: &str, name: &str) -> Option<PathBuf> {
    if let Some(folder) = env::var_os(variable) {
        return Some(folder.into());
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../shared")
        .join(name);
    if !folder.is_dir() {
        report_skip(&format!("set {variable} to the folder of real {name}"));
    }
    folder.is_dir().then_some(folder)
}

pub fn has_tool(tool: &str) -> bool {
    let found = Command::new(tool).arg("--version").output().is_ok();
    if !found {
        assert!(env::var_os("CI").is_none(), "CI must have {tool}");
        report_skip(&format!("{tool} is not installed"));
    }
    found
}

fn report_skip(reason: &str) {
    let test = thread::current();
    let line = format!("skipped {}: {reason}\n", test.name().unwrap_or("a test"));
    // Not `eprintln!`, which the test runner hides when a test passes.
    io::stderr().write_all(line.as_bytes()).unwrap();
}
