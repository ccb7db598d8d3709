//! Imports run one way.

use std::fs;
use std::path::Path;

/// Each of the crate's top modules may use only those before it.
const LAYERS: [&str; 9] = [
    "memory", "text", "format", "settings", "report", "network", "input", "build", "readers",
];

fn check(path: &Path, allowed: &[&str]) -> usize {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries
            .map(|entry| check(&entry.unwrap().path(), allowed))
            .sum();
    }
    let source = fs::read_to_string(path).unwrap();
    for rest in source.split("crate::").skip(1) {
        let module = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
        assert!(
            allowed.contains(&module),
            "{} uses {module:?}",
            path.display()
        );
    }
    1
}

#[test]
fn no_module_uses_one_above_it() {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name != "lib" {
            let layer = LAYERS.iter().position(|&layer| layer == name).expect(name);
            assert!(check(&path, &LAYERS[..=layer]) > 0);
        }
    }
}
