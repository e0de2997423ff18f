//! The services that Output is given.

use crate::parts::findings::FindingList;
use crate::services::desk::Desk;
use crate::services::options::Options;
use crate::services::runner::Runner;
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) options: Options,
    pub(crate) traces: Traces,
    pub(crate) runner: Runner,
    pub(crate) findings: FindingList,
}
