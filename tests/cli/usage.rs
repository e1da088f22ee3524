//! What holds for every command.

use crate::run::{Run, Sandbox, hashfam};

#[test]
fn help_and_version_succeed_on_standard_output() {
    assert!(hashfam("--help").text().contains("Examples:"));
    assert!(hashfam("--version").text().starts_with("hashfam 0."));
}

#[test]
fn no_command_is_bad_usage_and_lists_the_commands() {
    let run = hashfam("");
    assert_eq!((run.status, run.stdout.as_str()), (Some(2), ""));
    assert!(run.stderr.contains("completions"));
}

#[test]
fn bad_usage_is_one_line_with_a_remedy() {
    hashfam("completion").refused(&["'completion'", "completions"]);
    hashfam("completions").refused(&["<SHELL>", "--help"]);
    hashfam("completions dos").refused(&["'dos'", "bash"]);
    hashfam("completions bash --frob").refused(&["--frob", "--help"]);
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let is_coloured = |variables: &[&str]| {
        let sandbox = Sandbox::new();
        let mut command = sandbox.command("completions dos");
        command.env_remove("NO_COLOR");
        command.envs(variables.iter().map(|name| (name, "1")));
        Run::of(&mut command, b"").stderr.contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = hashfam(&format!("completions {shell}")).text();
        assert!(script.contains("completions"), "{shell}");
    }
}
