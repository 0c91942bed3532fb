//! The one place where bytes are read, decoded and written.

use crate::model::{Error, Result};
use atomic_write_file::AtomicWriteFile;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

const LARGEST_FILE: u64 = 64 << 20;

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let fail = |why: &dyn std::fmt::Display| Error::new(format!("cannot read {}: {why}", path.display()));
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes))
        .map_err(|error| fail(&error))?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(fail(&format!("it is larger than the limit of {} MB", LARGEST_FILE >> 20)));
    }
    Ok(bytes)
}

/// Text with `\n` line ends, from UTF-8, UTF-16 or a code page: the `declared` one, or else the likeliest.
/// Digits are the same in every code page, so a wrong guess can only garble a name.
pub fn decode(bytes: &[u8], declared: Option<&'static Encoding>) -> String {
    let head = &bytes[..bytes.len().min(200)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 5 > head.len();
    let encoding = match () {
        () if zeros(1) && !zeros(0) => UTF_16LE,
        () if zeros(0) && !zeros(1) => UTF_16BE,
        () if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        () => declared.unwrap_or_else(|| {
            let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
            detector.feed(&bytes[..bytes.len().min(1 << 16)], true);
            detector.guess(None, chardetng::Utf8Detection::Deny)
        }),
    };
    encoding.decode(bytes).0.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").trim_end_matches('\u{1a}').into()
}

/// The file that a path means, through any links, whether that file exists or not.
fn behind_links(path: &Path) -> std::io::Result<PathBuf> {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    let mut target = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(link) = std::fs::read_link(&target) else { return Ok(target) };
        target = target.parent().unwrap_or(Path::new("")).join(link);
    }
    Err(std::io::Error::other("its links run in a circle"))
}

/// Replaces a file whole, or leaves it as it was.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || {
        let target = behind_links(path)?;
        match std::fs::metadata(&target) {
            Ok(old) if !old.is_file() => return Err(std::io::Error::other("it is not an ordinary file")),
            Ok(old) if old.permissions().readonly() => return Err(std::io::Error::other("it is read-only")),
            // Renaming needs only the folder's permission, so the file's own is asked for by opening it.
            Ok(_) => match std::fs::OpenOptions::new().write(true).open(&target) {
                Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                    return Err(std::io::Error::other("it is read-only for you"));
                }
                opened => drop(opened?),
            },
            Err(_) => {}
        }
        let mut file = AtomicWriteFile::open(target)?;
        file.write_all(bytes)?;
        file.commit()
    };
    attempt().map_err(|error| Error::new(format!("cannot write {}: {error}. Nothing there was changed.", path.display())))
}
