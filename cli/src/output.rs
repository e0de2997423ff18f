//! Writing files so that either all of them change, each in one step, or none does.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};

use tempfile::TempPath;

use crate::failure::Failure;

/// Knows what must not be overwritten: the inputs, and what this run has already written.
pub(crate) struct Writer {
    inputs: HashSet<PathBuf>,
    written: HashSet<PathBuf>,
}

/// A file whose new contents wait beside it.
struct Staged {
    target: PathBuf,
    new: TempPath,
    old: Option<TempPath>,
}

impl Writer {
    pub(crate) fn sparing<'a>(inputs: impl Iterator<Item = &'a Path>) -> Self {
        Self {
            inputs: inputs.filter_map(|path| resolve(path).ok()).collect(),
            written: HashSet::new(),
        }
    }

    pub(crate) fn write_together(&mut self, files: &[(PathBuf, &[u8])]) -> Result<(), Failure> {
        let mut targets = Vec::new();
        for (path, _) in files {
            let target =
                self.target(path, &targets).map_err(|error| Failure::writing(path, error))?;
            targets.push(target);
        }
        let mut staged = Vec::new();
        for ((path, bytes), target) in files.iter().zip(&targets) {
            staged.push(stage(target, bytes).map_err(|error| Failure::writing(path, error))?);
        }
        commit(staged)?;
        self.written.extend(targets);
        Ok(())
    }

    /// The real file that `path` leads to, if it may be replaced.
    fn target(&self, path: &Path, companions: &[PathBuf]) -> io::Result<PathBuf> {
        let target = resolve(path)?;
        let refusal = if self.inputs.contains(&target) {
            "it is an input; change `parser file name` or `header file name`"
        } else if companions.contains(&target) {
            "the header and the parser would be the same file"
        } else if self.written.contains(&target) {
            "it has just been built from another syntax file"
        } else {
            match fs::metadata(&target) {
                Ok(existing) if !existing.is_file() => "it is not a regular file",
                Ok(existing) if existing.permissions().readonly() => "it is read-only",
                _ => return Ok(target),
            }
        };
        Err(io::Error::other(refusal))
    }
}

/// An absolute path without links or `..`, even where the last directories do not exist yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut resolved = PathBuf::new();
    for component in std::path::absolute(path)?.components() {
        if component == Component::ParentDir {
            resolved.pop();
            continue;
        }
        resolved.push(component);
        if let Component::Normal(_) = component {
            match resolved.canonicalize() {
                Ok(real) => resolved = real,
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Err(error) => return Err(error),
            }
        }
    }
    Ok(resolved)
}

fn stage(target: &Path, bytes: &[u8]) -> io::Result<Staged> {
    let old = target.exists().then(|| write_beside(target, &fs::read(target)?)).transpose()?;
    Ok(Staged { target: target.to_owned(), new: write_beside(target, bytes)?, old })
}

/// A temporary file in the same directory, since only there is a rename sure to be one step.
fn write_beside(target: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let directory = target.parent().unwrap_or(target);
    fs::create_dir_all(directory)?;
    // Opened here so that it gets a new file's usual permissions, not a temporary file's.
    let mut file = tempfile::Builder::new()
        .prefix(".agcl-")
        .make_in(directory, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Ok(existing) = fs::metadata(target) {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

fn commit(staged: Vec<Staged>) -> Result<(), Failure> {
    let mut replaced = Vec::new();
    for Staged { target, new, old } in staged {
        if let Err(refused) = new.persist(&target) {
            let reason = match replaced.into_iter().try_for_each(restore) {
                Ok(()) => refused.error.to_string(),
                Err(error) => {
                    format!("{}, and the header could not be put back: {error}", refused.error)
                }
            };
            return Err(Failure::writing(&target, reason));
        }
        replaced.push((target, old));
    }
    Ok(())
}

fn restore((target, old): (PathBuf, Option<TempPath>)) -> io::Result<()> {
    match old {
        Some(old) => Ok(old.persist(target)?),
        None => fs::remove_file(target),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rename_that_fails_undoes_those_before_it() {
        let directory = tempfile::tempdir().unwrap();
        let [existing, fresh, blocked] = ["a", "b", "c"].map(|name| directory.path().join(name));
        fs::write(&existing, "old").unwrap();
        let staged = [&existing, &fresh, &blocked].map(|target| stage(target, b"new").unwrap());
        fs::create_dir(&blocked).unwrap();

        assert!(commit(staged.into()).is_err());
        assert_eq!(fs::read_to_string(&existing).unwrap(), "old");
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 2);
    }
}
