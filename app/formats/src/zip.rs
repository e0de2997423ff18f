//! Zip archives of plain files, within the limits.

use std::io::{Read, Write};

use flate2::{Compression, bufread::DeflateDecoder, write::DeflateEncoder};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveWriter};

use crate::{Error, MOST_FILE_BYTES, MOST_FILES, MOST_ZIP_BYTES, names};

/// Each file is a relative path, with `/` between its parts, and its bytes.
pub fn write(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let mut archive = ZipArchiveWriter::new(&mut bytes);
    for (path, contents) in files {
        let path = contained(path.as_ref())?;
        let (mut entry, settings) =
            archive.new_file(&path).compression_method(CompressionMethod::Deflate).start()?;
        let mut writer = settings.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
        writer.write_all(contents.as_ref())?;
        let (encoder, descriptor) = writer.finish()?;
        encoder.finish()?;
        entry.finish(descriptor)?;
    }
    archive.finish()?;
    Ok(bytes)
}

/// The sizes that the archive claims are not believed: the limits apply to what comes out.
pub fn read(bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>, Error> {
    let archive = ZipArchive::from_slice(bytes)?;
    let mut files = Vec::new();
    let mut total = 0;
    for header in archive.entries() {
        let header = header?;
        let path = entry_name(header.file_path().as_ref());
        // Windows PowerShell writes its separators, a folder's last included, as backslashes.
        if path.ends_with(['/', '\\']) {
            continue;
        }
        if files.len() == MOST_FILES {
            return Err(Error::TooManyFiles);
        }
        let path = contained(&path)?;
        let entry = archive.get_entry(header.wayfinder())?;
        let contents = match header.compression_method() {
            CompressionMethod::Store => read_within_limit(entry.verifying_reader(entry.data())),
            CompressionMethod::Deflate => {
                read_within_limit(entry.verifying_reader(DeflateDecoder::new(entry.data())))
            }
            _ => Err(Error::UnknownCompression),
        }?;
        // Entries may overlap, so what goes in is counted as well as what comes out.
        total += contents.len().max(entry.data().len());
        if total > MOST_ZIP_BYTES {
            return Err(Error::TooLarge { most_bytes: MOST_ZIP_BYTES });
        }
        files.push((path, contents));
    }
    Ok(files)
}

/// Windows writes names in the format's first encoding, code page 437, and all others in UTF-8.
fn entry_name(bytes: &[u8]) -> String {
    const LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿";
    let character = |&byte: &u8| match byte {
        0..0x80 => char::from(byte),
        0xe1 => 'ß',
        _ => LETTERS.chars().nth(usize::from(byte - 0x80)).unwrap_or('_'),
    };
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(character).collect(), str::to_owned)
}

pub(crate) fn read_within_limit(reader: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    if reader.take(MOST_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)? > MOST_FILE_BYTES {
        return Err(Error::TooLarge { most_bytes: MOST_FILE_BYTES });
    }
    Ok(bytes)
}

/// `path` without the drive, root and `..` that would lead out of the archive's folder.
pub fn confined(path: &str) -> String {
    let parts = path.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
    let parts: Vec<String> = parts.filter(|part| !part.ends_with(':')).map(names::safe).collect();
    if parts.is_empty() { names::safe("") } else { parts.join("/") }
}

/// `path` with `/` between its parts, provided that it stays within the archive's folder.
fn contained(path: &str) -> Result<String, Error> {
    let parts: Vec<&str> = path.split(['/', '\\']).filter(|&part| part != ".").collect();
    let is_absolute =
        parts.first().is_none_or(|first| first.is_empty() || first.get(1..2) == Some(":"));
    if is_absolute || parts.contains(&"..") {
        return Err(Error::UnsafePath(path.into()));
    }
    Ok(parts.join("/"))
}
