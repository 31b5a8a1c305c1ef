mod code_pages;
mod decoder;
mod fallback;
mod fonts;
mod guess;
mod sized_font;
mod thermal;
