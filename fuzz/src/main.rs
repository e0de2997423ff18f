//! Writes each target's seeds into `corpus/`.

// Instrumented code calls into this, even here.
use libfuzzer_sys as _;

use std::{fs, io, path::Path};

fn main() -> io::Result<()> {
    for target in arsmagna_hardiness::TARGETS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target.name);
        fs::create_dir_all(&folder)?;
        for (number, seed) in (target.seeds)().iter().enumerate() {
            fs::write(folder.join(format!("seed-{number}")), seed)?;
        }
    }
    Ok(())
}
