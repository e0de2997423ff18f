//! Puts the manual's text among the site's files. Trunk runs this before each build.

use std::path::Path;
use std::{env, fs, io};

use arsmagna_manual::{TEXT_FILE, whole_text};

fn main() -> io::Result<()> {
    let site = env::var_os("TRUNK_STAGING_DIR")
        .ok_or_else(|| io::Error::other("this is a step of scripts/build"))?;
    fs::write(Path::new(&site).join(TEXT_FILE), whole_text())
}
