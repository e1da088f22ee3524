//! `--plot`.

use crate::run::{Run, Sandbox};

/// The texts of the picture that `line` draws, which must be well-formed XML.
fn texts(sandbox: &Sandbox, line: &str) -> Vec<String> {
    sandbox.run(&format!("{line} --plot out.svg")).text();
    texts_of(sandbox)
}

fn texts_of(sandbox: &Sandbox) -> Vec<String> {
    let svg = String::from_utf8(sandbox.read("out.svg")).unwrap();
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let number =
        |node: roxmltree::Node, name| node.attribute(name).unwrap().parse::<i32>().unwrap();
    let [width, height] = ["width", "height"].map(|name| number(picture.root_element(), name));
    let marks: Vec<_> = picture
        .descendants()
        .filter(|node| node.has_tag_name("circle"))
        .collect();
    assert!(marks.len() > 1, "only the legend has a mark");
    for mark in marks {
        assert!(
            (1..width).contains(&number(mark, "cx")) && (1..height).contains(&number(mark, "cy"))
        );
    }
    let texts = picture
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts
        .map(|node| node.text().unwrap().trim().into())
        .collect()
}

#[track_caller]
fn assert_shows(texts: &[String], wanted: &[&str]) {
    for text in wanted {
        assert!(
            texts.iter().any(|found| found == text),
            "no {text:?} in {texts:?}"
        );
    }
}

#[test]
fn one_size_shows_distribution_and_tail_and_a_merge_draws_the_same() {
    let sandbox = Sandbox::new();
    let line = "load --count 1000 --family layered --seed 1";
    let wanted = [
        "1,000 keys in 1,000 bins",
        "one-choice: load distribution",
        "two-choice: tail of the maximum load",
        "layered",
        "random",
        "10⁻³",
    ];
    assert_shows(&texts(&sandbox, line), &wanted);
    let direct = sandbox.read("out.svg");
    sandbox.write(
        "report",
        sandbox.run(&format!("{line} --format json")).text(),
    );
    texts(&sandbox, "merge report");
    assert!(sandbox.read("out.svg") == direct);
}

#[test]
fn several_sizes_show_growth() {
    let sandbox = Sandbox::new();
    let draw = |sizes| {
        texts(
            &sandbox,
            &format!("load {sizes} --family poly:8 --trials 3"),
        )
    };
    assert_shows(
        &draw("--count 2^10,2^4,2^7"),
        &["ln n / ln ln n", "ln ln n / ln 2", "2⁷"],
    );
    assert_shows(
        &draw("--count 50 --bins 10,1000"),
        &["The maximum load of 50 keys in n bins"],
    );
}

#[test]
fn extreme_reports_stay_on_the_page() {
    for flags in [
        "--count 1",
        "--count 1,1",
        "--count 1,2,3",
        "--count 1e4 --bins 1",
        "--count 10 --bins 2^40",
        "--count 1e4 --bins 100 --keys strided",
        "--count 500 --bins 1000 --placement rows,linear-probing,previous",
        "--count 100,500 --bins 1000 --placement rows,linear-probing,previous",
    ] {
        texts(
            &Sandbox::new(),
            &format!("load {flags} --family poly:4,modulo --trials 2 --seed 1"),
        );
    }
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text() {
    let (sandbox, name) = (Sandbox::new(), "<script>&\"\u{1}]]>");
    sandbox.write(name, "1\n2\n3\n");
    let mut command = sandbox.command("load --family random --plot out.svg");
    Run::of(command.arg(name), b"").text();
    assert!(
        texts_of(&sandbox)
            .iter()
            .any(|text| text.ends_with("<script>&\"\\u{1}]]>"))
    );
}

#[test]
fn a_bad_path_is_refused_before_the_run_and_replaces_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("keys.txt", "1\n");
    sandbox.run("load --plot keys.txt").refused(&[".svg"]);
    assert_eq!(sandbox.read("keys.txt"), b"1\n");
    let run = sandbox.run("load --count 10 --plot nowhere/out.svg");
    run.refused(&["nowhere/out.svg"]);
    assert_eq!(run.stdout, "");
}
