//! The keys of a profile file, with the range of each number.

use toml::de::DeValue;

use super::model::{Profile, WIDTH_DOTS};
use super::value::{Setting, read_number};
use crate::message::error::unknown;

/// Makes [`KEYS`], `Profile::set` and `Profile::to_toml` from one list, so that they cannot
/// disagree. Each key is the name of a field. A number has its range after it, and any other field
/// is read and written by its [`Setting`].
macro_rules! keys {
    (@read $value:ident) => { Setting::read($value)? };
    (@read $value:ident $range:expr) => { read_number($value, $range)? };
    (@write $field:expr) => { $field.write() };
    (@write $field:expr, $range:expr) => { $field.to_string() };
    ($($key:ident $(in $range:expr)?,)*) => {
        pub(super) const KEYS: &[&str] = &[$(stringify!($key)),*];

        impl Profile {
            /// Sets the field that `key` names. The error says what was wrong with either.
            pub(super) fn set(&mut self, key: &str, value: &DeValue<'_>) -> Result<(), String> {
                match key {
                    $(stringify!($key) => self.$key = keys!(@read value $($range)?),)*
                    _ => return Err(unknown_key(key)),
                }
                Ok(())
            }

            /// The profile with every key spelled out, as [`Profile::from_toml`] reads it.
            pub fn to_toml(&self) -> String {
                let mut text = String::new();
                $(
                    let value = keys!(@write self.$key $(, $range)?);
                    text += &format!("{} = {value}\n", stringify!($key));
                )*
                text
            }
        }
    };
}

fn unknown_key(key: &str) -> String {
    let known = ["extends"].iter().chain(KEYS).copied();
    format!("the key {}", unknown(key, known))
}

keys! {
    name,
    description,
    source,
    dpi in 50..=1200,
    width_dots in WIDTH_DOTS,
    side_margin_dots in 0..=255,
    steps_per_dot in 1..=4,
    feeds_whole_dots,
    line_spacing_dots in 1..=255,
    colors in 1..=2,
    prints_second_color_as_black,
    page_height_dots in 1..=8192,
    max_page_height_dots in 1..=8192,
    page_includes_empty_areas,
    cutter,
    cutter_gap_dots in 0..=1000,
    languages,
    commands,
    symbologies,
    fonts,
    font_a_gap_dots in 0..=8,
    default_font,
    code_page,
    code_page_numbering,
    code_pages,
    last_national_set in 0..=255,
    multibyte,
    multibyte_select,
    chinese_model_prints_yuan,
    stack_thai_marks,
    font_c_by_select_font,
    font_c_by_print_modes,
    last_turn_mode in 0..=2,
    auto_line_feed,
    allows_equal_tab_stops,
    short_upce,
    spreads_barcode_text,
    max_band_dots in 1..=65535,
    max_raster_rows in 1..=65535,
    max_graphic_dots in 1..=65535,
    max_graphic_rows in 1..=65535,
    max_pdf417_rows in 1..=65535,
    rasters_in_page_mode,
    ignores_feed_between_rasters,
    real_time_in_graphics,
    drawer_open_is_high,
    status_fourth_byte in 0..=255,
    automatic_status_bits in 0..=255,
    automatic_status_at_start in 0..=255,
    model_id in 0..=255,
    rom_id in 0..=255,
    maker,
    model,
}
