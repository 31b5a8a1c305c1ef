mod code_pages;
mod decoder;
mod fallback;
mod fonts;
mod guess;
