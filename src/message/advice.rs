//! What a diagnostic says, kept as values so that each front end can put it in its own words.

use std::borrow::Cow;
use std::fmt;

/// One thing that may cure a [`Diagnostic`](crate::Diagnostic).
///
/// Offsets count the bytes of the job as it was sent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fix {
    /// Set one of tearoff's options, or check the value that it has.
    #[non_exhaustive]
    SetOption {
        /// Its name as `tearoff.toml` spells it, such as `cutter_gap`.
        name: &'static str,
        /// The value to give it, if that is known. For a switch this is `true`.
        value: Option<String>,
    },
    /// Add a command to the job.
    #[non_exhaustive]
    Send {
        /// The whole command.
        bytes: Vec<u8>,
        /// The byte that it goes before, if that is known.
        offset: Option<u64>,
    },
    /// Take bytes out of the job.
    #[non_exhaustive]
    Remove {
        /// The first of them.
        offset: u64,
        /// How many there are.
        length: u64,
    },
    /// Give the command's faulty parameter a value in this range.
    #[non_exhaustive]
    SetParameter {
        /// The lowest value allowed.
        least: u32,
        /// The highest value allowed.
        most: u32,
    },
    /// Make the command declare as much data as it has.
    #[non_exhaustive]
    SetLength {
        /// The likely length of the data alone.
        data_bytes: u64,
    },
    /// Send the text in another encoding.
    #[non_exhaustive]
    Encode {
        /// The code page or multi-byte set, such as `cp850`.
        encoding: &'static str,
    },
    /// Change an attribute in a web till's XML.
    #[non_exhaustive]
    SetAttribute {
        /// The attribute's name.
        name: &'static str,
        /// The value to give it, if that is known.
        value: Option<&'static str>,
    },
    /// Something that only words can say.
    #[non_exhaustive]
    Other {
        /// What to do.
        text: String,
    },
}

impl Fix {
    /// Sending `bytes`, at a place that only the words can give.
    pub(crate) fn send(bytes: &[u8]) -> Self {
        Self::Send {
            bytes: bytes.to_vec(),
            offset: None,
        }
    }

    pub(crate) fn insert(bytes: &[u8], offset: u64) -> Self {
        Self::Send {
            bytes: bytes.to_vec(),
            offset: Some(offset),
        }
    }
}

type Words = Cow<'static, str>;

/// A cause and its fixes, in the order of the message. It displays in the command line's words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Advice {
    pub clauses: Vec<Clause>,
}

/// A stretch of a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clause {
    pub words: Words,
    pub kind: ClauseKind,
    pub topic: Option<Topic>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ClauseKind {
    Cause,
    /// Words that only join the others.
    Link,
    /// A fix, with its value unless only words can say it.
    Fix(Option<Fix>),
    /// The name of an option. It has no words, since each front end spells it in its own way.
    Option(OptionMention),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OptionMention {
    pub name: &'static str,
    pub value: Option<String>,
    /// Whether the front end puts its own verb for setting an option before it.
    pub has_verb: bool,
}

/// The value of an option that is a switch.
const ON: &str = "true";

/// What a clause is about, where a document's author needs other words for it than commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    // These are parts of causes.
    DroppedCommand,
    EndOfJob,
    Initialisation,
    SecondColorPlane,
    // These are fixes.
    DeeperPage,
    DigitPairs,
    EndLine,
    EndLineFirst,
    FeedingCut,
    FirstColor,
    LowerBaseline { dots: u64 },
    NarrowerBars,
    PrintPage,
    QrModel2,
    SmallerModules,
    StraightLine,
}

impl Advice {
    pub fn new(cause: impl Into<Words>) -> Self {
        Self::default().cause(cause)
    }

    /// Goes on with the cause.
    pub fn cause(self, words: impl Into<Words>) -> Self {
        self.with(words, ClauseKind::Cause)
    }

    pub fn link(self, words: impl Into<Words>) -> Self {
        self.with(words, ClauseKind::Link)
    }

    /// Adds the first fix, after a semicolon.
    pub fn fix(self, words: impl Into<Words>) -> Self {
        self.fix_after("; ", words)
    }

    /// Adds another fix, which will do in place of the last.
    pub fn or(self, words: impl Into<Words>) -> Self {
        self.fix_after(", or ", words)
    }

    pub fn fix_after(self, link: impl Into<Words>, words: impl Into<Words>) -> Self {
        self.link(link).with(words, ClauseKind::Fix(None))
    }

    /// Gives the last fix its value.
    pub fn means(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.last().kind = ClauseKind::Fix(fix.into());
        self
    }

    /// Says that the last fix is to change an attribute.
    pub fn sets(self, name: &'static str, value: impl Into<Option<&'static str>>) -> Self {
        let value = value.into();
        self.means(Fix::SetAttribute { name, value })
    }

    /// Says what the last clause is about.
    pub fn about(mut self, topic: Topic) -> Self {
        self.last().topic = Some(topic);
        self
    }

    /// Names an option, after the words of `link`.
    pub fn option(self, link: impl Into<Words>, name: &'static str) -> Self {
        self.link(link).mention(name, false)
    }

    /// The same, with the front end's verb for setting it.
    pub fn give(self, link: impl Into<Words>, name: &'static str) -> Self {
        self.link(link).mention(name, true)
    }

    /// Gives the option just named its value.
    pub fn value(mut self, value: impl Into<String>) -> Self {
        if let ClauseKind::Option(mention) = &mut self.last().kind {
            mention.value = Some(value.into());
        }
        self
    }

    /// Names a switch in an aside, as in " (--flush prints it)".
    pub fn switch_aside(self, name: &'static str, effect: &str) -> Self {
        self.option(" (", name)
            .value(ON)
            .link(format!(" {effect})"))
    }

    pub fn or_another_printer(self) -> Self {
        self.option(", or choose another ", "printer")
    }

    pub fn encode_after(self, link: &'static str, encoding: &'static str) -> Self {
        self.fix_after(link, format!("encode the text as {encoding}"))
            .means(Fix::Encode { encoding })
    }

    /// Advises a line feed before the command at `offset`.
    pub fn end_line_first(self, offset: u64) -> Self {
        self.fix("send a line feed before it")
            .means(Fix::insert(b"\n", offset))
            .about(Topic::EndLineFirst)
    }

    /// Starts the message with `words`, which say where it applies.
    pub fn placed(self, words: String) -> Self {
        let mut placed = Self::default().link(words);
        placed.clauses.extend(self.clauses);
        placed
    }

    /// Leaves to words the fixes that lie at an offset, for commands that are not the job's bytes.
    pub fn forget_offsets(&mut self) {
        for clause in &mut self.clauses {
            match &mut clause.kind {
                ClauseKind::Fix(Some(Fix::Send { offset, .. })) => *offset = None,
                ClauseKind::Fix(fix @ Some(Fix::Remove { .. })) => *fix = None,
                _ => {}
            }
        }
    }

    pub fn cause_text(&self) -> String {
        let causes = self
            .clauses
            .iter()
            .filter(|it| it.kind == ClauseKind::Cause);
        causes.map(|clause| &*clause.words).collect()
    }

    fn mention(self, name: &'static str, has_verb: bool) -> Self {
        let mention = OptionMention {
            name,
            value: None,
            has_verb,
        };
        self.with("", ClauseKind::Option(mention))
    }

    fn with(mut self, words: impl Into<Words>, kind: ClauseKind) -> Self {
        self.clauses.push(Clause {
            words: words.into(),
            kind,
            topic: None,
        });
        self
    }

    fn last(&mut self) -> &mut Clause {
        self.clauses.last_mut().expect("advice starts with a cause")
    }
}

impl Clause {
    pub fn fix(&self) -> Option<Fix> {
        match &self.kind {
            ClauseKind::Cause | ClauseKind::Link => None,
            ClauseKind::Fix(Some(fix)) => Some(fix.clone()),
            ClauseKind::Fix(None) => Some(Fix::Other {
                text: self.words.to_string(),
            }),
            ClauseKind::Option(mention) => Some(Fix::SetOption {
                name: mention.name,
                value: mention.value.clone(),
            }),
        }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for clause in &self.clauses {
            match &clause.kind {
                ClauseKind::Option(mention) => mention.fmt(f)?,
                _ => f.write_str(&clause.words)?,
            }
        }
        Ok(())
    }
}

/// The option as a flag.
impl fmt::Display for OptionMention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = if self.has_verb { "give " } else { "" };
        write!(f, "{verb}--{}", self.name.replace('_', "-"))?;
        match self.value.as_deref() {
            None | Some(ON) => Ok(()),
            Some(value) => write!(f, " {value}"),
        }
    }
}
