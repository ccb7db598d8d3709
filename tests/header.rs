//! The committed header is the generated one, and old compilers accept it.

#[path = "support/lacking.rs"]
mod lacking;

use std::process::Command;
use std::{env, fs};

const COMMITTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/include/ssbp.h");
const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/ssbp.h"));

#[test]
fn committed_header_is_current() {
    // `make header` sets this.
    if env::var_os("SSBP_WRITE_HEADER").is_some() {
        fs::write(COMMITTED, GENERATED).unwrap();
    }
    let committed = fs::read_to_string(COMMITTED).unwrap();
    assert!(
        committed == GENERATED,
        "include/ssbp.h is stale: run `make header`"
    );
}

fn check_compiles(compiler: &str, language: &str, standard: &str) {
    let output = Command::new(compiler)
        .args([
            "-x",
            language,
            standard,
            "-pedantic-errors",
            "-Wall",
            "-Wextra",
            "-Werror",
        ])
        .args(["-fsyntax-only", COMMITTED])
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

#[test]
fn header_is_c89() {
    check_compiles("cc", "c", "-std=c89");
}

#[test]
fn header_is_cpp98() {
    if lacking::has_tool("c++") {
        check_compiles("c++", "c++", "-std=c++98");
    }
}
