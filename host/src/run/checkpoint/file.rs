//! A file that one run alone holds, replaces in one step, and adds to.

use std::ffi::OsString;
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::support::file::{folder_of, resolved};

/// The lock is on the file itself, and each new version is locked before it takes the name. The
/// system lifts it when the process ends, so a killed run leaves no lock behind.
pub(super) struct LockedFile {
    path: PathBuf,
    /// Where each new version is written. The name is fixed, so kills leave at most one behind.
    draft: PathBuf,
    file: File,
    /// Whether `file` is still the draft of the first version.
    is_draft: bool,
}

impl LockedFile {
    /// Locks the file or, if there is none, its draft.
    pub fn open(path: &Path) -> io::Result<Self> {
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        let path = resolved(path);
        let name = [".".as_ref(), path.file_name().unwrap_or_default(), ".draft".as_ref()];
        let draft = path.with_file_name(OsString::from_iter(name));
        let in_use = || io::Error::other("another run is using it");
        let (file, is_draft) = match File::open(&path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => (open_draft(&draft)?, true),
            opened => (opened?, false),
        };
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(in_use());
        }
        // Another run may have put a new version in place before the lock was taken.
        let is_stale = if is_draft { path.exists() } else { !is_at(&file, &path)? };
        if is_stale {
            return Err(in_use());
        }
        if is_draft {
            file.set_len(0)?;
        }
        Ok(Self { path, draft, file, is_draft })
    }

    /// What it held when it was opened.
    pub fn reader(&mut self) -> &mut File {
        &mut self.file
    }

    pub fn replace(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut next =
            if self.is_draft { self.file.try_clone()? } else { open_draft(&self.draft)? };
        // A file system without locks is no reason to lose a run.
        let _ = next.lock();
        let mut write = || {
            next.set_len(0)?;
            next.set_permissions(self.file.metadata()?.permissions())?;
            next.write_all(bytes)?;
            next.sync_all()?;
            fs::rename(&self.draft, &self.path)
        };
        write().inspect_err(|_| drop(fs::remove_file(&self.draft)))?;
        (self.file, self.is_draft) = (next, false);
        // Not every system can write a folder through to the disk.
        let _ = File::open(folder_of(&self.path)).and_then(|folder| folder.sync_all());
        Ok(())
    }

    /// Adds to the version that was last put in place.
    pub fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    pub fn sync(&self) -> io::Result<()> {
        self.file.sync_data()
    }

    pub fn remove(&self) -> io::Result<()> {
        fs::remove_file(&self.path)
    }
}

impl Drop for LockedFile {
    fn drop(&mut self) {
        if self.is_draft {
            let _ = fs::remove_file(&self.draft);
        }
    }
}

fn open_draft(path: &Path) -> io::Result<File> {
    OpenOptions::new().read(true).write(true).create(true).truncate(false).open(path)
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    Ok(file.metadata()?.ino() == fs::metadata(path)?.ino())
}

#[cfg(not(unix))]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    Ok(file.metadata()?.modified()? == fs::metadata(path)?.modified()?)
}
