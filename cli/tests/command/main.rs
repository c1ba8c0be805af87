//! Runs the `panelgen` command as a user does.

mod calls;
mod captures;
mod describe;
mod front_ends;
mod frozen;
mod generate;
mod hidden_methods;
mod limits;
mod mistakes;
mod mutation;
mod packaging;
mod pixels;
mod proof;
mod saved_forms;
mod sharing;
mod spellings;
mod start_ups;
mod support;
mod watch;
