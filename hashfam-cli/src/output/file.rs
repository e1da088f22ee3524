//! Output files that appear whole or not at all.

use std::{
    fs,
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use anyhow::{Result, anyhow, ensure};
use tempfile::NamedTempFile;

/// What to do if the file exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Existing {
    Replace,
    /// Fail, and name `--force`.
    Keep,
}

/// A place that was found to be writable before the work began.
#[derive(Debug)]
pub(crate) struct OutputFile {
    path: PathBuf,
    existing: Existing,
}

impl OutputFile {
    /// Fails now for whatever would make [`Self::write`] fail later, and leaves nothing behind.
    pub(crate) fn new(path: &Path, existing: Existing) -> Result<Self> {
        let name = path.display();
        ensure!(!path.is_dir(), "{name} is a directory; name a file in it");
        let path = path.to_owned();
        let file = Self { path, existing };
        if !file.is_stream() {
            if existing == Existing::Keep && file.path.exists() {
                return Err(file.explain(&ErrorKind::AlreadyExists.into()));
            }
            draft_beside(&file.target()).map_err(|error| file.explain(&error))?;
        }
        Ok(file)
    }

    pub(crate) fn write(&self, contents: impl AsRef<[u8]>) -> Result<()> {
        let written = if self.is_stream() {
            fs::write(&self.path, contents)
        } else {
            self.write_and_rename(contents.as_ref())
        };
        written.map_err(|error| self.explain(&error))
    }

    fn write_and_rename(&self, contents: &[u8]) -> io::Result<()> {
        let target = self.target();
        let mut draft = draft_beside(&target)?;
        if let Ok(old) = fs::metadata(&target) {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.as_file_mut().write_all(contents)?;
        draft.as_file().sync_all()?;
        match self.existing {
            Existing::Replace => draft.persist(&target)?,
            // One system call checks and renames, so a file that appeared meanwhile is kept too.
            Existing::Keep => draft.persist_noclobber(&target)?,
        };
        Ok(())
    }

    /// A device or a pipe, which a rename would destroy.
    fn is_stream(&self) -> bool {
        fs::metadata(&self.path).is_ok_and(|found| !found.is_file())
    }

    /// The file itself, so that a symbolic link to it survives.
    fn target(&self) -> PathBuf {
        fs::canonicalize(&self.path).unwrap_or_else(|_| self.path.clone())
    }

    fn explain(&self, error: &io::Error) -> anyhow::Error {
        let name = self.path.display();
        match error.kind() {
            ErrorKind::AlreadyExists => {
                anyhow!("{name} already exists; choose another name, or pass --force to replace it")
            }
            ErrorKind::NotFound => {
                anyhow!("cannot write {name}: its directory does not exist; create it first")
            }
            kind => anyhow!("cannot write {name}: {kind}"),
        }
    }
}

/// A temporary file on the target's file system, which is removed unless it is renamed.
fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let directory = target.parent().filter(|parent| *parent != Path::new(""));
    let mut builder = tempfile::Builder::new();
    builder.prefix(".hashfam-");
    // As for any new file, the umask decides who may read it.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.tempfile_in(directory.unwrap_or(Path::new(".")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_appears_during_the_work_is_kept() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("f.json");
        let file = OutputFile::new(&path, Existing::Keep).unwrap();
        fs::write(&path, "theirs").unwrap();
        assert!(
            file.write("ours")
                .unwrap_err()
                .to_string()
                .contains("--force")
        );
        assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    }
}
