//! The printer against its manuals, through the public API. Every expected dot and byte is worked
//! out by hand.

mod barcodes;
mod builtin_printers;
mod characters;
mod code_pages;
mod colors;
mod cuts;
mod detection;
mod diagnostics;
mod dialects;
mod framing;
mod images;
mod impact;
mod lines;
mod macros;
mod memory;
mod model_habits;
mod multibyte;
mod notation;
mod nv_file;
mod outputs;
mod page_mode;
mod positions;
mod profiles;
mod real_time;
mod replies;
mod rules;
mod star_devices;
mod star_graphics;
mod star_raster;
mod star_text;
mod state;
mod support;
mod symbols;
mod typefaces;
mod work;
