//! The services that Tests is given.

use crate::services::analyzer::Analyzer;
use crate::services::desk::Desk;
use crate::services::runner::Runner;
use crate::services::traces::Traces;
use crate::services::verdicts::Verdicts;
use crate::services::workspace::Workspace;

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
    pub(crate) traces: Traces,
    pub(crate) runner: Runner,
    pub(crate) verdicts: Verdicts,
}
