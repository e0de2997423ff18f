//! The services that a help window uses. Most are for lessons, which open and check grammars.

use crate::services::analysis::Analysis;
use crate::services::analyzer::Analyzer;
use crate::services::desk::Desk;
use crate::services::files::Files;
use crate::services::help::Help;
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) help: Help,
    pub(crate) workspace: Workspace,
    pub(crate) files: Files,
    pub(crate) analyzer: Analyzer,
    pub(crate) analysis: Analysis,
    pub(crate) traces: Traces,
}
