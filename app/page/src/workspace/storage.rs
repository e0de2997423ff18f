//! The workspace in IndexedDB.
//!
//! Format 1: the database `arsmagna` has one store, `files`, of [`File`] records keyed by `id`. To
//! change the format, raise [`FORMAT`] and convert the records in `upgrade`. An older page then
//! fails to open the database, and so cannot damage it.

use idb::event::VersionChangeEvent;
use idb::{Database, DatabaseEvent, Factory, KeyPath, ObjectStoreParams, TransactionMode};

use super::File;

const DATABASE: &str = "arsmagna";
const FORMAT: u32 = 1;
const FILES: &str = "files";

pub(super) type Error = Box<dyn std::error::Error>;

pub(super) struct Storage(Database);

impl Storage {
    pub(super) async fn open() -> Result<Self, Error> {
        let mut request = Factory::new()?.open(DATABASE, Some(FORMAT))?;
        request.on_upgrade_needed(upgrade);
        let mut database = request.await?;
        // An open connection would keep a newer page, in another tab, waiting for ever.
        database.on_version_change(|event| {
            if let Some(Ok(database)) = event.target().map(Database::try_from) {
                database.close();
            }
        });
        Ok(Self(database))
    }

    /// A record that cannot be read is `None`, and stays in the store as it is.
    pub(super) async fn load(&self) -> Result<Vec<Option<File>>, Error> {
        let transaction = self.0.transaction(&[FILES], TransactionMode::ReadOnly)?;
        let records = transaction.object_store(FILES)?.get_all(None, None)?.await?;
        Ok(records.into_iter().map(|record| serde_wasm_bindgen::from_value(record).ok()).collect())
    }

    pub(super) async fn save(&self, file: &File) -> Result<(), Error> {
        let transaction = self.0.transaction(&[FILES], TransactionMode::ReadWrite)?;
        transaction.object_store(FILES)?.put(&serde_wasm_bindgen::to_value(file)?, None)?;
        // Committing at once lets the write finish even if the page is closed the next moment.
        if transaction.commit()?.await?.is_committed() {
            Ok(())
        } else {
            Err("the browser refused; it may be out of space".into())
        }
    }
}

fn upgrade(event: VersionChangeEvent) {
    let mut parameters = ObjectStoreParams::new();
    parameters.key_path(Some(KeyPath::new_single("id")));
    // Should this fail, the first `load` reports the missing store.
    _ = event.database().and_then(|database| database.create_object_store(FILES, parameters));
}
