//! The one place where bytes are read, decoded and written.

use crate::model::{Argument, Error, MessageId, Result, msg, say};
use atomic_write_file::AtomicWriteFile;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

const LARGEST_FILE: u64 = 64 << 20;

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let fail = |why: &dyn Argument| Error::new(msg!(cannot_read, file = path.display(), why));
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes))
        .map_err(|error| fail(&error))?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(fail(&msg!(
            is_larger_than_limit_of_mb,
            largest_file = LARGEST_FILE >> 20
        )));
    }
    Ok(bytes)
}

/// Text with `\n` line ends, from UTF-8, UTF-16 or a code page: the `declared` one, or else the
/// likeliest. Digits are the same in every code page, so a wrong guess can only garble a name.
pub fn decode(bytes: &[u8], declared: Option<&'static Encoding>) -> String {
    let head = &bytes[..bytes.len().min(200)];
    let zeros = |parity: usize| {
        head.iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            * 5
            > head.len()
    };
    let encoding = match () {
        () if zeros(1) && !zeros(0) => UTF_16LE,
        () if zeros(0) && !zeros(1) => UTF_16BE,
        () if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        () => declared.unwrap_or_else(|| {
            let mut detector =
                chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
            detector.feed(&bytes[..bytes.len().min(1 << 16)], true);
            detector.guess(None, chardetng::Utf8Detection::Deny)
        }),
    };
    encoding
        .decode(bytes)
        .0
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .trim_end_matches('\u{1a}')
        .into()
}

/// The file that a path means, through any links, whether that file exists or not.
fn behind_links(path: &Path) -> Result<PathBuf, Refusal> {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    let mut target = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(link) = std::fs::read_link(&target) else {
            return Ok(target);
        };
        target = target.parent().unwrap_or(Path::new("")).join(link);
    }
    Err(Refusal::Stated(msg!(its_links_run_in_circle)))
}

/// Why a file cannot be written: the system's reason, or one of ours.
enum Refusal {
    System(std::io::Error),
    Stated(MessageId),
}

impl From<std::io::Error> for Refusal {
    fn from(error: std::io::Error) -> Self {
        Self::System(error)
    }
}

fn check_replaceable(target: &Path) -> Result<(), Refusal> {
    let Ok(old) = std::fs::metadata(target) else {
        return Ok(());
    };
    if !old.is_file() {
        return Err(Refusal::Stated(msg!(is_not_ordinary_file)));
    } else if old.permissions().readonly() {
        return Err(Refusal::Stated(msg!(is_read_only)));
    }
    // Renaming needs only the folder's permission, so the file's own is asked for by opening it.
    match std::fs::OpenOptions::new().write(true).open(target) {
        Ok(_) => Ok(()),
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            Err(Refusal::Stated(msg!(is_read_only_for_you)))
        }
        Err(error) => Err(error.into()),
    }
}

/// Replaces a file whole, or leaves it as it was.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || -> Result<(), Refusal> {
        let target = behind_links(path)?;
        check_replaceable(&target)?;
        let mut file = AtomicWriteFile::open(target)?;
        file.write_all(bytes)?;
        Ok(file.commit()?)
    };
    attempt().map_err(|refusal| {
        let error = match refusal {
            Refusal::System(error) => say::verbatim(error),
            Refusal::Stated(reason) => reason.into(),
        };
        Error::new(msg!(
            cannot_write_nothing_there_was_changed,
            file = path.display(),
            error
        ))
    })
}
