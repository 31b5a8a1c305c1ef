//! Searches a text for dumps, and whatever is wrapped inside it in turn.

use std::collections::HashSet;
use std::ops::Range;

use super::excerpt::Excerpt;
use super::finding::{Finding, MENTIONED_BYTES, Rank};
use super::join::{PieceGroup, join};
use super::layout::{PasteLayout, regions};
use super::margin::{Channel, channels};
use super::prefix::SharedPrefix;
use super::prose::{ends_line, says_cut_short};
use super::scan::{PieceShape, scan};
use crate::input::decoded::DecodedBytes;
use crate::input::detect::{decode_text, detect, is_binary};
use crate::input::evidence::{FormVerdict, INITIALISE, judge, starts_with_command};
use crate::input::lexer::Lexer;
use crate::input::{console, percent};
use crate::options::form::InputForm;

/// How often a dump may be wrapped, as in a string of JSON in a log in a fence. Each wrapping is
/// gone through once, so this also keeps the time linear.
const MOST_WRAPPINGS: usize = 6;

pub(super) struct DumpSearch {
    /// How many more bytes the `*` lines of all the listings together may stand for.
    room_bytes: usize,
    depth: usize,
}

impl DumpSearch {
    pub fn new(max_bytes: usize) -> Self {
        Self {
            room_bytes: max_bytes,
            depth: 0,
        }
    }

    /// The dumps in `text`, in their order. `form` is the one that the text has if it is all one.
    pub fn text(&mut self, text: &[u8], form: InputForm) -> Vec<Finding> {
        let layout = PasteLayout::of(text, form);
        let room_bytes = self.room_bytes;
        let whole = self
            .decode(text, form)
            .map(|decoded| Finding::whole(text, form, decoded));
        let is_whole_sound = whole
            .as_ref()
            .is_some_and(|whole| whole.decoded.fault_count == 0);
        if is_whole_sound && layout.is_only_data {
            return whole.into_iter().collect();
        }
        // A listing that has a fault may be decoded again without the lines around it.
        if self.depth == 0 {
            self.room_bytes = room_bytes;
        }
        let mut found = self.pieces(text, &layout);
        // Being a value in a document of JSON is a sign too.
        for finding in found
            .iter_mut()
            .filter(|it| layout.is_json && it.is_in_doubt())
        {
            finding.rank = Rank::Job;
        }
        let Some(whole) = whole else {
            return found;
        };
        let has_job = found.iter().any(|finding| finding.rank == Rank::Job);
        if has_job && !(is_whole_sound && covers(text, &whole, &found, &layout)) {
            return found;
        }
        if self.depth > 0 && !is_whole_sound && whole.rank < Rank::Job && !found.is_empty() {
            return found;
        }
        self.unwrap_again(whole)
    }

    /// The same for the text without a prefix. The offsets are still those of `text`.
    pub fn text_without(
        &mut self,
        prefix: &SharedPrefix,
        text: &[u8],
        form: InputForm,
    ) -> Vec<Finding> {
        let mut all = Vec::new();
        for Channel { excerpt, .. } in channels(text, Some(prefix)) {
            let found = self.text(&excerpt.text, form);
            all.extend(relocated(found, |offset| excerpt.source_offset(offset)));
        }
        all
    }

    /// Searches something that was wrapped in the text.
    fn inner(&mut self, text: &[u8]) -> Vec<Finding> {
        if self.depth == MOST_WRAPPINGS || text.len() < 4 {
            return Vec::new();
        }
        self.depth += 1;
        let found = self.text(text, detect(text, text.len()));
        self.depth -= 1;
        found
    }

    fn decode(&mut self, text: &[u8], form: InputForm) -> Option<DecodedBytes> {
        let decoded = decode_text(text, form, self.room_bytes)?;
        if form == InputForm::Hexdump {
            self.room_bytes = self.room_bytes.saturating_sub(decoded.bytes.len());
        }
        Some(decoded)
    }

    /// Takes off the margins and the fences, and reads the pieces that are left.
    fn pieces(&mut self, text: &[u8], layout: &PasteLayout) -> Vec<Finding> {
        if !layout.has_margins {
            return self.regions(text, layout.is_json_lines);
        }
        let mut all = Vec::new();
        for channel in channels(text, None) {
            let mut found = self.regions(&channel.excerpt.text, channel.is_log);
            if channel.is_reply {
                found.retain(|finding| finding.rank == Rank::Job);
            }
            all.extend(relocated(found, |offset| {
                channel.excerpt.source_offset(offset)
            }));
        }
        all.sort_by_key(|finding| finding.range.start);
        all
    }

    fn regions(&mut self, text: &[u8], is_log: bool) -> Vec<Finding> {
        let mut all = Vec::new();
        for region in regions(text) {
            let part = &text[region.range.clone()];
            let mut found = Vec::new();
            if region.is_fenced {
                found = self.inner(part);
            } else {
                for group in join(part, scan(part, is_log), is_log) {
                    found.extend(self.group(part, &group));
                }
            }
            // A spelt-out passage takes in any text before it, so it is alone only from a command on.
            if let [only] = &mut found[..]
                && only.range.len() >= part.trim_ascii().len()
                && (region.is_fenced || (self.depth == 0 && part.len() == text.len() && !is_log))
                && (starts_with_command(&only.decoded.bytes) || !only.form.is_spelt())
                && judge(&only.decoded, only.form, true) == FormVerdict::Dump
            {
                only.rank = Rank::Job;
            }
            found.retain(|finding| finding.rank != Rank::Other);
            all.extend(relocated(found, |offset| region.range.start + offset));
        }
        all
    }

    fn group(&mut self, text: &[u8], group: &PieceGroup) -> Vec<Finding> {
        let piece = &group.piece;
        let excerpt = Excerpt::of(text, &piece.parts);
        let found = self.piece(&excerpt.text, piece.shape);
        let mut found = relocated(found, |offset| excerpt.source_offset(offset));
        let end = piece.whole.end;
        if let Some(last) = found.last_mut()
            && let Some(problem) = unfinished(text, &piece.whole, piece.shape)
        {
            last.decoded.fault(end, || problem);
            // What is left of it may be too little to be taken for a job.
            if last.rank == Rank::Doubt && last.decoded.bytes.starts_with(INITIALISE) {
                last.rank = Rank::Job;
            }
        }
        found.retain(|finding| {
            let is_mention = group.is_in_sentence && finding.decoded.bytes.len() <= MENTIONED_BYTES;
            finding.rank == Rank::Job || !(is_mention || group.is_reply)
        });
        found
    }

    fn piece(&mut self, text: &[u8], shape: PieceShape) -> Vec<Finding> {
        let form = match shape {
            PieceShape::Quoted => return self.inner(text),
            PieceShape::Link { is_base64, prints } => return self.link(text, is_base64, prints),
            PieceShape::Entries => {
                let decoded = console::decode_entries(text);
                return vec![Finding::whole(text, InputForm::Decimal, decoded)];
            }
            PieceShape::Listing => InputForm::Hexdump,
            PieceShape::Strings => InputForm::Escaped,
            PieceShape::Bare(notation) => notation.form(),
            PieceShape::Values | PieceShape::Word | PieceShape::Array => {
                form_of_values(text, shape)
            }
        };
        match self.decode(text, form) {
            Some(decoded) => self.unwrap_again(Finding::whole(text, form, decoded)),
            None => Vec::new(),
        }
    }

    fn link(&mut self, text: &[u8], is_base64: bool, prints: bool) -> Vec<Finding> {
        let decoded = percent::decode(text, is_base64 || prints);
        let mut finding = Finding::whole(text, InputForm::Percent, decoded);
        if is_base64
            && finding.decoded.fault_count == 0
            && let Some(decoded) = self.decode(&finding.decoded.bytes, InputForm::Base64)
        {
            finding = Finding::whole(text, InputForm::Base64, decoded);
        }
        if prints {
            finding.rank = Rank::Job;
        }
        self.unwrap_again(finding)
    }

    /// Looks inside a string that turns out to be text. It may be a dump in its turn, as it is when
    /// its backslashes were doubled.
    fn unwrap_again(&mut self, outer: Finding) -> Vec<Finding> {
        let is_string = matches!(outer.form, InputForm::Escaped | InputForm::Percent);
        if !is_string || outer.decoded.fault_count > 0 || is_binary(&outer.decoded.bytes) {
            return vec![outer];
        }
        let mut found = self.inner(&outer.decoded.bytes);
        let is_better = |inner: &Finding| match inner.rank {
            Rank::Job => true,
            _ => {
                inner.rank > outer.rank || inner.form.is_spelt() && is_binary(&inner.decoded.bytes)
            }
        };
        if !found.iter().any(is_better) {
            return vec![outer];
        }
        // Escapes shift the offsets, so the start of the string stands for every place in it.
        for finding in &mut found {
            finding.relocate(|_| outer.range.start);
            finding.range = outer.range.clone();
        }
        found
    }
}

/// The form of a list or a word. One that is no job by itself may still be the rest of one.
fn form_of_values(text: &[u8], shape: PieceShape) -> InputForm {
    let is_hex_letter = |byte: &u8| byte.is_ascii_hexdigit() && !byte.is_ascii_digit();
    match detect(text, 0) {
        InputForm::Raw if shape == PieceShape::Word && !text.starts_with(b"1") => InputForm::Base64,
        InputForm::Raw if text.iter().any(is_hex_letter) => InputForm::Hex,
        InputForm::Raw | InputForm::Hexdump | InputForm::Escaped => InputForm::Decimal,
        form => form,
    }
}

/// What shows that a piece is not the whole dump, if anything does.
fn unfinished(text: &[u8], piece: &Range<usize>, shape: PieceShape) -> Option<String> {
    let after = &text[piece.end..];
    if says_cut_short(after) {
        return Some(format!(
            "the dump was cut short here; {}",
            console::PRINT_ALL
        ));
    }
    let is_bare_data = matches!(shape, PieceShape::Word | PieceShape::Values);
    if is_bare_data && text[..piece.start].ends_with(b"\"") && ends_line(after) {
        return Some("this string is never closed; copy the whole dump".to_owned());
    }
    let is_in_braces =
        shape == PieceShape::Entries && text[..piece.start].trim_ascii_end().ends_with(b"{");
    // Other keys, such as `length`, may follow the bytes.
    let after = after.trim_ascii_start();
    let next = after.iter().find(|byte| !b" \t\r\n,\"'\\".contains(byte));
    let has_other_key = after.starts_with(b",") && next.is_some_and(u8::is_ascii_alphabetic);
    (is_in_braces && next != Some(&b'}') && !has_other_key)
        .then(|| "the list of bytes breaks off here; copy the whole dump".to_owned())
}

/// Whether reading the text as a whole is right, although dumps were found within it.
fn covers(text: &[u8], whole: &Finding, found: &[Finding], layout: &PasteLayout) -> bool {
    let joined = found.iter().flat_map(|finding| &finding.decoded.bytes);
    let is_sound = found.iter().all(|finding| finding.decoded.fault_count == 0);
    if is_sound && joined.eq(&whole.decoded.bytes) {
        return true;
    }
    // Source code may build its job from any number of strings or arrays.
    layout.is_code && whole.rank >= Rank::Part && !has_job_beside_code(text, found)
}

/// Whether a job was found outside the brackets, the strings with escapes and the comments of code.
fn has_job_beside_code(text: &[u8], found: &[Finding]) -> bool {
    let is_other_job =
        |finding: &&Finding| finding.rank == Rank::Job && finding.form != InputForm::Escaped;
    let starts: HashSet<usize> = found
        .iter()
        .filter(is_other_job)
        .map(|job| job.range.start)
        .collect();
    let mut depth = 0_usize;
    for token in Lexer::new(text) {
        match token.text {
            b"[" | b"{" | b"(" | b"<" => depth += 1,
            b"]" | b"}" | b")" | b">" => depth = depth.saturating_sub(1),
            _ if depth == 0 && starts.contains(&token.at) => return true,
            _ => {}
        }
    }
    false
}

fn relocated(mut found: Vec<Finding>, source_offset: impl Fn(usize) -> usize) -> Vec<Finding> {
    for finding in &mut found {
        finding.relocate(&source_offset);
    }
    found
}
