//! Each flag reaches the reader, and the manual page and completions know them all.

use encoding_rs::WINDOWS_1250;

use crate::support::{command, finish, gzip, run, widths};

#[test]
fn each_flag_changes_how_the_file_is_read() {
    let lists = r#"{"one": [{"from": "a", "to": "b", "bw": 1}], "two": [{"from": "a", "to": "b", "bw": 5}]}"#;
    for (file, flags) in [
        ("p,q,r,s\nb,a,1,5\n", "--ends q,p --capacity s"),
        ("b,a,5\n", "--undirected"),
        ("a,b,\n", "--missing 5"),
        ("a,b,5\na,b,\n", "--missing skip"),
        ("a,b\n0,5\n0,0\n", "--format MATRIX"),
        ("a,b\n0,5\n0,0\n", "--format adjacency"),
        ("a;b;5,000\n", "--decimal comma"),
        ("a;b;5.000\n", "--decimal point"),
        ("a:b:5\n", "--delimiter :"),
        ("a,b,9\nx,y,z\na,b,5\n", "--header 2"),
        (lists, "--list two"),
        ("a,b,\"[9, 5]\"\n", ""),
    ] {
        let run = run(
            file,
            &format!("route --from a --to b --output json {flags}"),
        );
        assert_eq!(run.json()["width"], 5, "{flags}");
    }
    widths("% sym\nb a 5\n", "--from a --directed").gives("b= a=inf");
    widths("a,b,\"[9, 5]\"\n", "--from a --minimax").gives("a=-inf b=9");
    widths("a,#b,5\n#b,c,4\n", "--from a --hash-names").gives("a=inf #b=5 c=4");
    widths(
        gzip(&WINDOWS_1250.encode("a,Plzeň,5\n").0),
        "--from a --encoding cp1250",
    )
    .gives("a=inf Plzeň=5");
    for flag in [
        "--missing",
        "--format",
        "--encoding",
        "--decimal",
        "--header",
        "--delimiter",
        "--ends",
    ] {
        widths("a,b,5\n", &format!("--from a {flag} nan")).refuses(&[flag, "nan"]);
    }
}

#[test]
fn a_name_with_two_readings_is_noted_by_every_command() {
    let file = r#"graph [ directed 1 node [ id 0 label "1" ] node [ id 1 label "0" ] edge [ source 0 target 1 bw 5 ] ]"#;
    for question in ["widths --from 0", "route --from 0 --to 1", "matrix --to 1"] {
        run(file, question).says(&["label", "--by-label"]);
    }
    widths(file, "--from 1 --by-label").gives("0=inf 1=5");
    assert_eq!(run(file, "route --from 1 --to 0 --by-label").code, 0);
}

#[test]
fn the_manual_page_and_the_completions_have_every_flag() {
    let helps =
        ["widths", "route", "matrix", "info"].map(|name| run("", &format!("{name} -h")).out);
    let flags = helps.iter().flat_map(|help| help.lines());
    let flags =
        Vec::from_iter(flags.filter_map(|line| line.trim().strip_prefix("--")?.split(' ').next()));
    assert!(flags.len() > 50);
    for (what, dashes) in [
        ("man", "--"),
        ("bash", "--"),
        ("zsh", "--"),
        ("fish", "-l "),
    ] {
        let text = finish(command().args(["generate", what]), b"")
            .out
            .replace("\\-", "-");
        for flag in &flags {
            assert!(
                text.contains(&format!("{dashes}{flag}")),
                "{what} lacks --{flag}"
            );
        }
        assert!(text.contains("repetita"), "{what} lacks the formats");
    }
}
