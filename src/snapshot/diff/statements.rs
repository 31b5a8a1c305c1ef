//! Turns what happened to each line into sentences, with one for many lines that changed alike.

use std::collections::HashMap;

use super::change::{Change, ChangeList};

/// What happened to some words of one line.
pub(super) struct Statement {
    /// Such as `'Total 4.20'`.
    pub subject: String,
    /// Such as `moved 12 dots right`.
    pub predicate: String,
    pub topic: StatementTopic,
    /// Tells the lines apart.
    pub line_number: usize,
    pub is_whole_line: bool,
    pub offset: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StatementTopic {
    /// The words have moved, and nothing else.
    Movement,
    /// Text has another style.
    Appearance,
    New,
    Gone,
    /// Anything that is said of each line apart.
    Other,
}

impl StatementTopic {
    /// The fewest lines that share a sentence. A few new lines are worth reading one by one.
    fn least_shared_lines(self) -> usize {
        match self {
            StatementTopic::Movement | StatementTopic::Appearance => 3,
            StatementTopic::New | StatementTopic::Gone => 6,
            StatementTopic::Other => usize::MAX,
        }
    }
}

/// A shared sentence stands where the first of its lines would.
pub(super) fn add_sentences(statements: &[Statement], changes: &mut ChangeList) {
    let mut groups: Vec<Vec<&Statement>> = Vec::new();
    let mut group_indices: HashMap<&str, usize> = HashMap::new();
    for statement in statements
        .iter()
        .filter(|statement| statement.topic != StatementTopic::Other)
    {
        let index = *group_indices
            .entry(&statement.predicate)
            .or_insert(groups.len());
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(statement);
    }
    let shared: Vec<Option<String>> = groups.iter().map(|group| shared_sentence(group)).collect();

    for statement in statements {
        let index = group_indices
            .get(&*statement.predicate)
            .filter(|_| statement.topic != StatementTopic::Other);
        let sentence =
            match index.and_then(|&index| Some((groups[index][0], shared[index].as_ref()?))) {
                None => format!("{} {}", statement.subject, statement.predicate),
                Some((first, sentence)) if std::ptr::eq(first, statement) => sentence.clone(),
                Some(_) => continue,
            };
        changes.push(Change::new(statement.offset, sentence));
    }
}

/// `None` if the statements are too few to share a sentence.
fn shared_sentence(group: &[&Statement]) -> Option<String> {
    let first = group.first()?;
    let last = group.last()?;
    let line_count = group
        .chunk_by(|a, b| a.line_number == b.line_number)
        .count();
    if line_count < first.topic.least_shared_lines() {
        return None;
    }
    let predicate = &first.predicate;
    let are_whole = group.iter().all(|statement| statement.is_whole_line);
    let claim = match first.topic {
        StatementTopic::Movement if are_whole => format!("{line_count} lines {predicate}"),
        StatementTopic::New if are_whole => format!("{line_count} lines are new"),
        StatementTopic::Gone if are_whole => format!("{line_count} lines are gone"),
        _ => format!("text on {line_count} lines {predicate}"),
    };
    Some(format!(
        "{claim}, from {} to {}",
        first.subject, last.subject
    ))
}
