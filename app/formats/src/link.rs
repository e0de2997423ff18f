//! Share links: `#share/1/` and then JSON, compressed with zlib, in URL-safe Base64.

use std::io::Write;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, bufread::ZlibDecoder, write::ZlibEncoder};
use serde::{Deserialize, Serialize};

use crate::{Error, MOST_FILE_BYTES, MOST_FILES, Project, zip};

/// A fragment that begins otherwise, such as `#help/topic`, is not a share link.
const PREFIX: &str = "#share/";
const VERSION: u32 = 1;
/// Firefox takes no longer address.
const MOST_FRAGMENT_BYTES: usize = 1_000_000;
const MOST_WINDOWS: usize = 16;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub project: Project,
    /// The stable names of the windows to open. The last is the active one.
    #[serde(default)]
    pub windows: Vec<String>,
}

impl Link {
    /// With its `#`. A link that [`Link::from_fragment`] would refuse is not made.
    pub fn to_fragment(&self) -> Result<String, Error> {
        self.check_count()?;
        let json = serde_json::to_vec(self)?;
        if json.len() > MOST_FILE_BYTES {
            return Err(Error::TooLarge { most_bytes: MOST_FILE_BYTES });
        }
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
        encoder.write_all(&json)?;
        let fragment = format!("{PREFIX}{VERSION}/{}", URL_SAFE_NO_PAD.encode(encoder.finish()?));
        if fragment.len() > MOST_FRAGMENT_BYTES {
            return Err(Error::TooLarge { most_bytes: MOST_FRAGMENT_BYTES });
        }
        Ok(fragment)
    }

    /// `None` if the fragment is of another kind.
    pub fn from_fragment(fragment: &str) -> Option<Result<Self, Error>> {
        fragment.strip_prefix(PREFIX).map(Self::decode)
    }

    fn decode(text: &str) -> Result<Self, Error> {
        let (version, payload) = text.split_once('/').ok_or(Error::Damaged)?;
        match version.parse::<u32>() {
            Ok(VERSION) => {}
            Ok(later) if later > VERSION => return Err(Error::Newer),
            _ => return Err(Error::Damaged),
        }
        // A link copied out of a sentence may bring the punctuation that follows it.
        let payload = payload.trim_end_matches(['.', ',', ')']);
        let compressed = URL_SAFE_NO_PAD.decode(payload).map_err(|_| Error::Damaged)?;
        let json = zip::read_within_limit(ZlibDecoder::new(compressed.as_slice()))?;
        let mut link: Self = serde_json::from_slice(&json)?;
        link.check_count()?;
        link.project.tidy();
        link.windows.drain(..link.windows.len().saturating_sub(MOST_WINDOWS));
        Ok(link)
    }

    fn check_count(&self) -> Result<(), Error> {
        if self.project.inputs.len() + self.project.c_files.len() < MOST_FILES {
            Ok(())
        } else {
            Err(Error::TooManyFiles)
        }
    }
}
