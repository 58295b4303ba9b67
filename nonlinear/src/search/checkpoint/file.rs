//! Checkpoints on disk.

use super::encode::MAGIC;
use super::{Checkpoint, Error};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

impl Checkpoint {
    /// Reads the file at `path`.
    pub fn load(path: &Path) -> Result<Self, Error> {
        let mut file = File::open(path)?;
        let mut bytes = read_start(&mut file)?;
        if bytes == MAGIC {
            file.read_to_end(&mut bytes)?;
        }
        Self::from_bytes(&bytes)
    }

    /// Writes the file at `path` atomically: whenever the process or the disk gives out, `path`
    /// holds all of its old content or all of the new.
    ///
    /// It replaces only an empty file or a checkpoint, and follows a symbolic link.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Ok(old) = fs::metadata(path)
            && !(old.is_file() && (old.len() == 0 || read_start(&mut File::open(path)?)? == MAGIC))
        {
            return Err(Error::NotCheckpoint);
        }
        let bytes = self.to_bytes();
        let (mut file, draft) = create_beside(path)?;
        let written = file.write_all(&bytes).and_then(|()| file.sync_all());
        drop(file);
        if let Err(error) = written.and_then(|()| fs::rename(&draft, path)) {
            // The first error is the one to report.
            let _ = fs::remove_file(&draft);
            return Err(error.into());
        }
        // This makes the new name outlast a power cut. Where it cannot be done, the old file does.
        let folder = path.parent().filter(|folder| *folder != Path::new(""));
        let _ = File::open(folder.unwrap_or(Path::new("."))).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

fn read_start(file: &mut File) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    file.take(MAGIC.len() as u64).read_to_end(&mut start)?;
    Ok(start)
}

/// A new file in the folder of `path`. It is hidden, so that a pattern for parts cannot match it.
fn create_beside(path: &Path) -> io::Result<(File, PathBuf)> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut attempt = 0;
    loop {
        let draft = path.with_file_name(format!(".{name}.{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            file => return Ok((file?, draft)),
        }
    }
}
