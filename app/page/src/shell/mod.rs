//! The screen around the windows: menus, toolbar, keys and regions. `assembly.rs` puts the page
//! together, and has the list of windows.

mod actions;
mod arrangement;
mod assembly;
mod auxiliary;
mod control_panel;
mod floating;
mod help_keys;
mod incoming;
mod keys;
mod linked_topics;
mod menu;
mod menu_bar;
mod menus;
mod notices;
mod pane;
mod regions;
mod search;
mod splitter;
mod startup;
mod tabs;
mod welcome;

pub(crate) use assembly::assemble;
