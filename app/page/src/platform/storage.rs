//! The workspace in IndexedDB.
//!
//! Format 1: the database `arsmagna` has one store, `files`, of [`File`] records keyed by `id`. To
//! change the format, raise [`DATABASE_FORMAT`] and convert the records in `upgrade`. An older page then
//! fails to open the database, and so cannot damage it.

use arsmagna_model::file::{File, FileId};
use arsmagna_model::stored::{DATABASE, DATABASE_FORMAT, FILES};
use futures::channel::oneshot;
use futures::future::{Either, select};
use idb::event::VersionChangeEvent;
use idb::{Database, DatabaseEvent, Factory, KeyPath, ObjectStoreParams, TransactionMode};
use wasm_bindgen::JsValue;

pub(crate) type Error = Box<dyn std::error::Error>;

/// What to store under an id. `None` deletes the record.
pub(crate) struct Change {
    pub(crate) id: FileId,
    pub(crate) file: Option<File>,
}

pub(crate) struct Storage(Database);

impl Storage {
    pub(crate) async fn open() -> Result<Self, Error> {
        let mut request = Factory::new()?.open(DATABASE, Some(DATABASE_FORMAT))?;
        request.on_upgrade_needed(upgrade);
        let mut database = request.await.map_err(|error| -> Error {
            match error {
                idb::Error::DomException(cause) if cause.name() == "VersionError" => {
                    "a newer release of Ars Magna has written to it, and it is left untouched"
                        .into()
                }
                error => error.into(),
            }
        })?;
        // An open connection would keep a newer page, in another tab, waiting for ever.
        database.on_version_change(|event| {
            if let Some(Ok(database)) = event.target().map(Database::try_from) {
                database.close();
            }
        });
        Ok(Self(database))
    }

    /// A record that cannot be read comes back as it is, and stays in the store.
    pub(crate) async fn load(&self) -> Result<Vec<Result<File, JsValue>>, Error> {
        let transaction = self.0.transaction(&[FILES], TransactionMode::ReadOnly)?;
        let records = transaction.object_store(FILES)?.get_all(None, None)?.await?;
        Ok(records.into_iter().map(|record| parse(record.clone()).ok_or(record)).collect())
    }

    /// `Ok(None)` only if there is no such record.
    pub(crate) async fn read(&self, id: FileId) -> Result<Option<File>, Error> {
        let transaction = self.0.transaction(&[FILES], TransactionMode::ReadOnly)?;
        let record = transaction.object_store(FILES)?.get(key(id))?.await?;
        record.map(|record| parse(record).ok_or_else(|| "it is damaged".into())).transpose()
    }

    /// Makes all the changes or none. Yields what each replaced.
    ///
    /// The write is committed before this returns, so it finishes even if the page is closed the
    /// next moment. That is why it cannot look first.
    pub(crate) fn swap(
        &self,
        changes: &[Change],
    ) -> Result<impl Future<Output = Result<Vec<Option<File>>, Error>> + use<>, Error> {
        let transaction = self.0.transaction(&[FILES], TransactionMode::ReadWrite)?;
        let store = transaction.object_store(FILES)?;
        let mut reads = Vec::new();
        for Change { id, file } in changes {
            reads.push(store.get(key(*id))?);
            match file {
                Some(file) => _ = store.put(&serde_wasm_bindgen::to_value(file)?, None)?,
                None => _ = store.delete(key(*id))?,
            }
        }
        // The transaction's own future ends at the first error, and drops a handler that is still due.
        let mut transaction = transaction.commit()?;
        let ((on_complete, completed), (on_abort, aborted)) =
            (oneshot::channel(), oneshot::channel());
        transaction.on_complete(|_| _ = on_complete.send(()));
        transaction.on_abort(|_| _ = on_abort.send(()));
        let reads: Vec<_> = reads.into_iter().map(IntoFuture::into_future).collect();
        Ok(async move {
            let mut replaced = Vec::new();
            for read in reads {
                replaced.push(read.await.ok().flatten().and_then(parse));
            }
            match (select(completed, aborted).await, transaction.error()) {
                (Either::Left(_), _) => Ok(replaced),
                (_, Some(error)) if error.name() != "QuotaExceededError" => {
                    Err(error.message().into())
                }
                _ => Err("the browser's storage is full".into()),
            }
        })
    }
}

fn key(id: FileId) -> JsValue {
    JsValue::from_f64(id.0 as f64)
}

fn parse(record: JsValue) -> Option<File> {
    serde_wasm_bindgen::from_value(record).ok()
}

fn upgrade(event: VersionChangeEvent) {
    let mut parameters = ObjectStoreParams::new();
    parameters.key_path(Some(KeyPath::new_single("id")));
    // Should this fail, the first `load` reports the missing store.
    _ = event.database().and_then(|database| database.create_object_store(FILES, parameters));
}
