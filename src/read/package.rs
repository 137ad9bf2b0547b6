//! Zip packages: Word and Excel files.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::collections::HashMap;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::UNPACKED_BYTES;

/// A package whose parts are known to unpack within the limit, all together.
pub(crate) struct Package<'a> {
    name: &'a str,
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The index of each part, by its [`plain`] path.
    indices: HashMap<String, usize>,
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
        let mut indices = HashMap::default();
        for (index, path) in archive.file_names().enumerate() {
            if let Ok(path) = path {
                indices.entry(plain(&path)).or_insert(index);
            }
        }
        Ok(Self {
            name,
            archive,
            indices,
        })
    }

    /// If `bytes` are a package, the checksums of its parts. They leave out when it was saved.
    pub fn checksums(bytes: &[u8]) -> Option<String> {
        let bytes = Package::is_one(bytes).then_some(bytes)?;
        let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
        let mut checksums = Vec::new();
        for index in 0..archive.len() {
            let part = archive.by_index_raw(index).ok()?;
            let path = plain(&part.name().ok()?);
            if !path.starts_with("docprops/") {
                checksums.push(format!("{path} {} {};", part.size(), part.crc32()));
            }
        }
        checksums.sort();
        Some(checksums.concat())
    }

    /// The bytes of the part at `path`.
    pub fn part(&self, path: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        let Some(&index) = self.indices.get(&plain(path)) else {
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

/// As in Office, case, escapes and the lean of slashes do not matter in a path.
fn plain(path: &str) -> String {
    let path = unescaped(path).replace('\\', "/");
    path.trim_start_matches('/').to_lowercase()
}

/// An address with its escapes, such as `%20`, undone.
pub(super) fn unescaped(address: &str) -> String {
    let mut pieces = address.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let byte = piece
            .get(..2)
            .and_then(|hex| u8::from_str_radix(hex, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(piece.bytes().skip(byte.map_or(0, |_| 2)));
    }
    String::from_utf8(bytes).unwrap_or_else(|_| address.to_owned())
}

/// The fault for a package, or a part of one, that cannot be read.
pub(super) fn damaged(name: &str, why: impl Display) -> Diagnostic {
    Diagnostic::error(format!("this is not a sound Word or Excel file: {why}"))
        .coded(Code::Package)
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
            Some(Code::Limit)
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
            Some(Code::Package)
        );
    }
}
