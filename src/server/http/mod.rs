//! The page and the JSON API.

mod exchange;
mod guard;
mod jobs;
mod listen;
mod page;
mod redraw;
mod sensors;
mod site;
mod upload;

pub(super) use listen::serve;
pub(super) use site::Site;
