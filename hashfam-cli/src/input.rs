//! Opening a file, or standard input for `-`.

use std::{
    fs::File,
    io::{self, ErrorKind, IsTerminal, Read},
    path::Path,
};

use anyhow::{Context, Result, anyhow, ensure};
use hashfam_std::function::StoredFunction;

use crate::output;

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call this input.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn Read + Send>> {
    if is_stdin(path) {
        if io::stdin().is_terminal() {
            output::note("reading from the terminal; end the input with Ctrl-D");
        }
        return Ok(Box::new(io::stdin()));
    }
    let name = name(path);
    ensure!(!path.is_dir(), "{name} is a directory; name a file in it");
    match File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(anyhow!(
            "cannot open {name}: there is no such file; check the path"
        )),
        Err(error) => Err(anyhow!("cannot open {name}: {error}")),
    }
}

pub(crate) fn function(path: &Path) -> Result<StoredFunction> {
    StoredFunction::read(open(path)?).with_context(|| name(path))
}
