//! Zip packages: Word and Excel files.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::diagnostic::{Diagnostic, Span};
use crate::limits::UNPACKED_BYTES;

/// A package whose parts are known to unpack within the limit, all together.
pub(crate) struct Package<'a> {
    name: &'a str,
    archive: ZipArchive<Cursor<&'a [u8]>>,
}

impl<'a> Package<'a> {
    /// Whether `bytes` start as a zip package does.
    pub fn is_one(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04")
    }

    pub fn open(name: &'a str, bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|why| damaged(name, why))?;
        let mut room = UNPACKED_BYTES.max as u64;
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(|why| damaged(name, why))?;
            // A header can understate the size, so the part is also unpacked and counted.
            let size = match part.size() {
                stated if stated > room => stated,
                _ => io::copy(&mut part.take(room + 1), &mut io::sink())
                    .map_err(|why| damaged(name, why))?,
            };
            room = room
                .checked_sub(size)
                .ok_or_else(|| UNPACKED_BYTES.refusal().at(&Span::file(name)))?;
        }
        Ok(Self { name, archive })
    }

    /// The bytes of the part at `path`. As in Office, case and the lean of slashes do not matter.
    pub fn part(&self, path: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        let plain = |path: &str| {
            path.replace('\\', "/")
                .trim_start_matches('/')
                .to_lowercase()
        };
        let wanted = plain(path);
        let mut names = self.archive.file_names();
        let Some(index) = names.position(|name| name.is_ok_and(|name| plain(&name) == wanted))
        else {
            return Ok(None);
        };
        let mut archive = self.archive.clone();
        let mut part = archive
            .by_index(index)
            .map_err(|why| damaged(self.name, why))?;
        let mut bytes = Vec::with_capacity(part.size() as usize);
        part.read_to_end(&mut bytes)
            .map_err(|why| damaged(self.name, why))?;
        Ok(Some(bytes))
    }
}

/// The fault for a package, or a part of one, that cannot be read.
pub(super) fn damaged(name: &str, why: impl Display) -> Diagnostic {
    Diagnostic::error(format!("this is not a sound Word or Excel file: {why}"))
        .code("package")
        .at(&Span::file(name))
        .hint("open it and save it again as .docx or .xlsx, with no password")
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use zip::ZipWriter;
    use zip::write::SimpleFileOptions;

    use super::*;

    /// A package with `copies` parts that each hold `content`.
    fn package(content: &[u8], copies: usize) -> Vec<u8> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file("Word/0.xml", SimpleFileOptions::default())
            .unwrap();
        zip.write_all(content).unwrap();
        let mut first = ZipArchive::new(zip.finish().unwrap()).unwrap();
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for copy in 0..copies {
            zip.raw_copy_file_rename(first.by_index_raw(0).unwrap(), format!("Word/{copy}.xml"))
                .unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    #[test]
    fn a_part_is_found_in_any_case() {
        let bytes = package(b"<a/>", 1);
        let package = Package::open("a.docx", &bytes).unwrap();
        assert_eq!(package.part("/word/0.xml").unwrap().unwrap(), b"<a/>");
        assert_eq!(package.part("word/1.xml").unwrap(), None);
    }

    #[test]
    fn parts_that_together_pass_the_limit_are_refused_whatever_their_headers_say() {
        const PART: u32 = 1 << 20;
        let mut bytes = package(
            &[b' '; PART as usize],
            UNPACKED_BYTES.max / PART as usize + 1,
        );
        assert_eq!(
            Package::open("a.docx", &bytes).err().unwrap().code,
            Some("limit")
        );
        let sizes: Vec<usize> = memchr::memmem::find_iter(&bytes, &PART.to_le_bytes()).collect();
        for at in sizes {
            bytes[at..at + 4].copy_from_slice(&10_u32.to_le_bytes());
        }
        assert!(Package::open("a.docx", &bytes).is_err());
    }

    #[test]
    fn a_package_cut_short_is_an_error() {
        let bytes = package(b"<a/>", 1);
        assert_eq!(
            Package::open("a.docx", &bytes[..40]).err().unwrap().code,
            Some("package")
        );
    }
}
