//! How large a file, an archive or a link may be.

/// The most that one file may hold, and that a share link may expand to.
pub const MOST_FILE_BYTES: usize = 8_000_000;
/// The most that a zip archive may expand to.
pub const MOST_ZIP_BYTES: usize = 64_000_000;
/// The most files in a zip archive or a share link.
pub const MOST_FILES: usize = 5_000;
