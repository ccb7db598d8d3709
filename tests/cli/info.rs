//! What `ssbp info` says.

use crate::support::run;

#[test]
fn info_tells_what_was_read_and_used() {
    let info = run(
        "to;from;km;capacity\nb;a;1;5\nc;b;1;\na;c;1;2G\n",
        "info --output json",
    );
    let expected = serde_json::json!({
        "format": "edgelist", "gzipped": false, "encoding": "UTF-8", "delimiter": ";",
        "direction": "directed", "vertices": 3, "labels": false, "zones": 0, "edges": 3,
        "edges_without_capacity": 1, "least_capacity": 5, "greatest_capacity": 2_000_000_000,
        "columns": [
            {"number": 1, "name": "to", "use": "head"},
            {"number": 2, "name": "from", "use": "tail"},
            {"number": 3, "name": "km", "use": null},
            {"number": 4, "name": "capacity", "use": "capacity"},
        ],
        "vertex_attributes": [],
    });
    assert_eq!((info.code, info.json()), (0, expected));
}

#[test]
fn info_lists_the_columns_that_the_other_commands_ask_about() {
    let info = run("p,q,r,s\n1,2,3,4\n", "info --output csv");
    assert!(
        info.says(&["--ends"])
            .column("value")
            .ends_with(&["p", "q", "r", "s"].map(String::from))
    );
    assert!(info.out.contains("\nedges,,\n"), "{info:?}");
}

#[test]
fn info_describes_a_file_whose_values_are_bad() {
    let file = "from,to,capacity\na,b,5\nb,c,ten\nc,d,7\n";
    let info = run(file, "info --output json");
    let facts = info.says(&["line 3", "not a number"]).json();
    assert_eq!(info.code, 0);
    assert!(facts["vertices"] == 4 && facts["edges"] == 3, "{facts}");
    assert!(
        facts["least_capacity"] == 5 && facts["greatest_capacity"] == 7,
        "{facts}"
    );
    assert_eq!(run(file, "info --output dot").out.matches("->").count(), 2);
}
