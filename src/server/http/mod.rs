//! The page, the JSON API, and the services that web tills print to.

mod epos;
mod exchange;
mod guard;
mod jobs;
mod listen;
mod page;
mod redraw;
mod sensors;
mod site;
mod till;
mod upload;
mod verdict;
mod webprnt;

pub(super) use listen::serve;
pub(super) use site::Site;
