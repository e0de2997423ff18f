//! No hang and no crash, whatever the input. The README says how to run these at full size.

mod awkward_names;
mod damage;
mod large_grammars;
mod many_procedures;
mod parsers;
mod readers;
mod saved_forms;
mod support;
