//! Reads an explanation as a user would, and holds each sentence against the true places of things.

use std::collections::BTreeSet;
use std::ops::Range;

use super::model::{Content, Look, Placed, Receipt};

/// What is wrong with an explanation.
#[derive(Debug)]
pub enum Fault {
    /// A sentence is untrue, has a wrong figure, or tells of what no edit did.
    False(String),
    /// No sentence tells of this change.
    Untold(String),
}

pub fn check(old: &Receipt, new: &Receipt, sentences: &[String]) -> Result<(), Fault> {
    let mut reader = Reader {
        old: old.placed(),
        new: new.placed(),
        spacing_dots: old.rows[0].spacing_dots,
        reordered: BTreeSet::new(),
        told_gaps: BTreeSet::new(),
    };
    let is_reordering =
        |sentence: &&String| sentence.contains(" to below ") || sentence.contains(" to above ");
    let (reorderings, others): (Vec<_>, Vec<_>) = sentences.iter().partition(is_reordering);
    for sentence in reorderings {
        let read = reader.read_reordering(sentence);
        read.ok_or_else(|| Fault::False(sentence.clone()))?;
    }
    if !reader.anchors().is_sorted_by_key(|&(old, _)| old) {
        return Err(Fault::Untold("the order of the lines".into()));
    }

    let mut facts = reader.facts();
    for sentence in others {
        let is_true = take_facts(&mut facts, sentence) || reader.read_gap(sentence).is_some();
        if !is_true {
            return Err(Fault::False(sentence.clone()));
        }
    }
    if let Some((subject, predicate)) = facts.first() {
        return Err(Fault::Untold(format!("{subject} {predicate}")));
    }
    let mut stretches = reader.stretches().into_iter();
    match stretches.find(|stretch| reader.is_untold(stretch)) {
        Some(stretch) => Err(Fault::Untold(format!(
            "the paper above {}",
            reader.new[stretch.new.end].name
        ))),
        None => Ok(()),
    }
}

/// Takes out the facts that a sentence states. Each is a subject and a predicate.
fn take_facts(facts: &mut Vec<(String, String)>, sentence: &str) -> bool {
    let states =
        |(subject, predicate): &(String, String)| sentence == format!("{subject} {predicate}");
    if let Some(index) = facts.iter().position(states) {
        facts.remove(index);
        return true;
    }
    if let Some([count, predicate, first, last]) = fields(sentence, "{} lines {}, from {} to {}") {
        let predicate = predicate.replace("are ", "is ");
        let shared: Vec<_> = facts.extract_if(.., |fact| fact.1 == predicate).collect();
        return count.trim_start_matches("text on ") == shared.len().to_string()
            && shared[0].0 == first
            && shared[shared.len() - 1].0 == last;
    }
    let Some([old, new]) = fields(sentence, "{} is now {}") else {
        return false;
    };
    let halves = [
        (old.into(), "is gone".into()),
        (new.into(), "is new".into()),
    ];
    let has_both = halves.iter().all(|half| facts.contains(half));
    facts.retain(|fact| !has_both || !halves.contains(fact));
    has_both
}

/// What stands in a sentence for each `{}` of a pattern.
fn fields<'a, const N: usize>(sentence: &'a str, pattern: &str) -> Option<[&'a str; N]> {
    let mut literals = pattern.split("{}");
    let mut rest = sentence.strip_prefix(literals.next()?)?;
    let mut found = Vec::new();
    for literal in literals {
        let (field, after) = if literal.is_empty() {
            (rest, "")
        } else {
            rest.split_once(literal)?
        };
        found.push(field);
        rest = after;
    }
    found.try_into().ok().filter(|_| rest.is_empty())
}

fn dots(number: i64) -> String {
    let plural = if number.abs() == 1 { "" } else { "s" };
    format!("{} dot{plural}", number.abs())
}

/// Such as "12 dots down".
fn signed(number: i64, positive: &str, negative: &str) -> String {
    let direction = if number > 0 { positive } else { negative };
    format!("{} {direction}", dots(number))
}

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// From one thing that has kept its place in the order up to the next.
#[derive(Clone)]
struct Stretch {
    old: Range<usize>,
    new: Range<usize>,
}

struct Reader {
    old: Vec<Placed>,
    new: Vec<Placed>,
    /// That of the whole old receipt.
    spacing_dots: i64,
    /// The indices in the new receipt of what was said to have moved past others.
    reordered: BTreeSet<usize>,
    /// The ends of the stretches that a sentence has told of.
    told_gaps: BTreeSet<usize>,
}

impl Reader {
    fn new_index(&self, name: &str) -> Option<usize> {
        self.new.iter().position(|placed| placed.name == name)
    }

    fn old_index(&self, new: usize) -> Option<usize> {
        self.old.iter().position(|old| old.id == self.new[new].id)
    }

    fn shift_dots(&self, new: usize) -> Option<i64> {
        Some(self.new[new].top - self.old[self.old_index(new)?].top)
    }

    fn anchors(&self) -> Vec<(usize, usize)> {
        let stayed = (0..self.new.len()).filter(|new| !self.reordered.contains(new));
        stayed
            .filter_map(|new| Some((self.old_index(new)?, new)))
            .collect()
    }

    fn stretches(&self) -> Vec<Stretch> {
        let between = |pair: &[(usize, usize)]| Stretch {
            old: pair[0].0..pair[1].0,
            new: pair[0].1..pair[1].1,
        };
        self.anchors().windows(2).map(between).collect()
    }

    /// All that must be said of single lines.
    fn facts(&self) -> Vec<(String, String)> {
        let mut facts = Vec::new();
        for old in &self.old {
            if self.new.iter().all(|new| new.id != old.id) {
                facts.push((
                    old.name.replace("the cut", "the full cut"),
                    "is gone".into(),
                ));
            }
        }
        for (index, new) in self.new.iter().enumerate() {
            match self.old_index(index) {
                Some(old) => facts.extend(alteration(&self.old[old], new)),
                None if new.content == Content::Cut => {
                    facts.push(("there".into(), "is a new full cut".into()));
                }
                None => facts.push((new.name.clone(), "is new".into())),
            }
        }
        facts
    }

    fn read_reordering(&mut self, sentence: &str) -> Option<()> {
        let [subject, predicate] = fields(sentence, "{} moved {}")?;
        let [count, first, last] =
            fields(subject, "{} lines, from {} to {},").unwrap_or(["1", subject, subject]);
        let first = self.new_index(first)?;
        let last = self.new_index(last)?;
        require(count == (last + 1 - first).to_string())?;

        let place = match predicate.split_once(", ") {
            Some((distance, place)) => {
                require(distance == signed(self.shift_dots(first)?, "down", "up"))?;
                place
            }
            None => predicate,
        };
        let below = format!("to below {}", self.new[first - 1].name);
        let above = format!("to above {}", self.new[last + 1].name);
        self.reordered.extend(first..=last);
        require(place == below || place == above)
    }

    fn read_gap(&mut self, sentence: &str) -> Option<()> {
        let stretches = self.stretches();
        let ending_at = |name: &str| {
            stretches
                .iter()
                .position(|s| self.new[s.new.end].name == name)
        };
        let starting_at = |name: &str| {
            stretches
                .iter()
                .position(|s| self.new[s.new.start].name == name)
        };
        let sentence = sentence
            .replace("paper at the top", "paper below the top")
            .replace("paper at the end", "paper above the end");

        let mut told;
        if let Some([growth]) = fields(&sentence, "the paper is {}") {
            let index = stretches.len() - 1;
            let growth_dots = self.last_gap_growth(&stretches[index]);
            require(Some(growth_dots) == self.shift_dots(self.new.len() - 1))?;
            require(growth == signed(growth_dots, "longer", "shorter"))?;
            told = index..=index;
        } else if let Some([name, growth]) = fields(&sentence, "the blank paper above {} is {}") {
            let index = ending_at(name)?;
            let growth_dots = self.last_gap_growth(&stretches[index]);
            require(growth == signed(growth_dots, "longer", "shorter"))?;
            told = index..=index;
        } else if let Some([name, growth]) = fields(&sentence, "the blank paper below {} is {}") {
            let index = starting_at(name)?;
            let Stretch { old, new } = &stretches[index];
            let growth_dots = self.new[new.start].gap_dots - self.old[old.start].gap_dots;
            require(growth == signed(growth_dots, "longer", "shorter"))?;
            told = index..=index;
        } else if let Some([upper, lower, figures]) =
            fields(&sentence, "the blank paper between {} and {} adds up to {}")
        {
            let index = starting_at(upper)?;
            let (old_dots, new_dots) = self.blank_dots(&stretches[index]);
            require(ending_at(lower) == Some(index))?;
            require(figures == format!("{} instead of {old_dots}", dots(new_dots)))?;
            told = index..=index;
        } else if let Some([change, old, new, upper, lower]) =
            fields(&sentence, "the line spacing {} ({} to {}), from {} to {}")
        {
            let (old, new): (i64, i64) = (old.parse().ok()?, new.parse().ok()?);
            let verb = if new > old { "grew" } else { "shrank" };
            require(change == format!("{verb} by {}", dots(new - old)))?;
            told = starting_at(upper)?..=ending_at(lower)?;
            let mut spaced = stretches[told.clone()].iter();
            require(spaced.all(|stretch| self.could_be_respaced(stretch, old, new)))?;
        } else {
            let [name, distance] = fields(&sentence, "{} moved {}")?;
            let index = ending_at(name)?;
            let shift_dots = self.shift_dots(stretches[index].new.end)?;
            require(distance == signed(shift_dots, "down", "up"))?;
            require(shift_dots == self.last_gap_growth(&stretches[index]))?;
            told = index..=index;
            // If the next line is where it was, the move tells of the gaps on both sides.
            if let Some(next) = stretches.get(index + 1)
                && self.shift_dots(next.new.end) == Some(0)
                && self.last_gap_growth(next) == -shift_dots
                && next.old.len() + next.new.len() == 2
            {
                told = index..=index + 1;
            }
        }

        require(
            stretches[told.clone()]
                .iter()
                .any(|stretch| self.is_edited(stretch)),
        )?;
        let mut ends = stretches[told].iter().map(|stretch| stretch.new.end);
        require(ends.all(|end| self.told_gaps.insert(end)))
    }

    fn last_gap_growth(&self, stretch: &Stretch) -> i64 {
        self.new[stretch.new.end - 1].gap_dots - self.old[stretch.old.end - 1].gap_dots
    }

    fn blank_dots(&self, stretch: &Stretch) -> (i64, i64) {
        let sum = |all: &[Placed]| all.iter().map(|placed| placed.gap_dots).sum();
        (
            sum(&self.old[stretch.old.clone()]),
            sum(&self.new[stretch.new.clone()]),
        )
    }

    /// Whether a job that changed only its line spacing, and kept its feeds, could give these gaps.
    fn could_be_respaced(&self, stretch: &Stretch, old_spacing: i64, new_spacing: i64) -> bool {
        let leading = |all: &[Placed], spacing| -> i64 {
            all.iter().map(|placed| placed.leading_dots(spacing)).sum()
        };
        let (old_dots, new_dots) = self.blank_dots(stretch);
        let old_fed = old_dots - leading(&self.old[stretch.old.clone()], old_spacing);
        let new_fed = new_dots - leading(&self.new[stretch.new.clone()], new_spacing);
        (0..=old_fed / old_spacing)
            .any(|lines| old_fed - lines * old_spacing == new_fed - lines * new_spacing)
    }

    /// Whether the old feeds and the old spacing would have left other blank paper.
    fn is_edited(&self, stretch: &Stretch) -> bool {
        let old = self.old[stretch.old.clone()].iter();
        let new = self.new[stretch.new.clone()].iter();
        let fed_dots: i64 = old.map(|placed| placed.fed_dots).sum();
        let leading_dots: i64 = new
            .map(|placed| placed.leading_dots(self.spacing_dots))
            .sum();
        self.blank_dots(stretch).1 != fed_dots + leading_dots
    }

    fn is_untold(&self, stretch: &Stretch) -> bool {
        let (old_dots, new_dots) = self.blank_dots(stretch);
        old_dots != new_dots
            && self.is_edited(stretch)
            && !self.told_gaps.contains(&stretch.new.end)
    }
}

/// What must be said of a thing that both receipts have.
fn alteration(old: &Placed, new: &Placed) -> Option<(String, String)> {
    let predicate = match (&old.content, &new.content) {
        (old, new) if old == new => return None,
        (Content::Text(was), Content::Text(is)) if was.amount != is.amount => {
            return Some((
                format!("'{}'", was.amount),
                format!("is now '{}'", is.amount),
            ));
        }
        (Content::Text(was), Content::Text(is)) if was.look != is.look => {
            look_change(was.look, is.look).into()
        }
        (Content::Text(was), Content::Text(is)) if is.ruled_spaces == 0 => {
            let right_dots = is.indent_dots? - was.indent_dots?;
            format!("moved {}", signed(right_dots, "right", "left"))
        }
        (_, Content::Text(is)) => {
            let x = is.indent_dots? + 12 * is.words().len() as i64;
            let place = format!("starting at x {x}, y {}", new.top + 23);
            let predicate = format!("differs in {} dots, {place}", 12 * is.ruled_spaces);
            return Some(("the picture".into(), predicate));
        }
        (Content::Image(was), Content::Image(is)) if was.len() == is.len() => {
            let counts = was.iter().zip(is).map(|(was, is)| (was ^ is).count_ones());
            format!("differs in {}", dots(counts.sum::<u32>().into()))
        }
        (Content::Image(was), Content::Image(is)) => {
            format!("is now 8x{} dots instead of 8x{}", is.len(), was.len())
        }
        (Content::Qr(was), Content::Qr(is)) => format!("now holds '{is}' instead of '{was}'"),
        _ => unreachable!("no edit does this"),
    };
    Some((new.name.clone(), predicate))
}

fn look_change(old: Look, new: Look) -> &'static str {
    match (old, new) {
        (_, Look::Bold) => "is now bold",
        (_, Look::Underlined) => "is now underlined",
        (_, Look::Double) => "is now size 2x2 instead of 1x1",
        (_, Look::FontB) => "is now in font B instead of A",
        (Look::Bold, _) => "is no longer bold",
        (Look::Underlined, _) => "is no longer underlined",
        (Look::Double, _) => "is now size 1x1 instead of 2x2",
        (_, Look::Plain) => "is now in font A instead of B",
    }
}
