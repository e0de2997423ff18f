//! Everything about grammars: reading syntax files, building LR tables and writing parsers.
#![forbid(unsafe_code)]
