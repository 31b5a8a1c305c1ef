mod code_pages;
mod decoder;
mod face;
mod fallback;
mod fonts;
mod guess;
mod thermal;
