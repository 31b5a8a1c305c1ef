//! Reads one element's attributes, and collects the steps that they ask for.

use std::fmt::Write;
use std::ops::{Range, RangeInclusive};

use roxmltree::Node;

use super::document::{DocumentStep, Role, XmlElement};
use super::xml::XmlPlace;
use crate::message::advice::Advice;
use crate::message::escape::{controls, quote};
use crate::receipt::diagnostic::Code;

const SHOWN_NAME_CHARS: usize = 40;

/// What is wrong with an element and what to do, where a printer would refuse the document for it.
pub(super) struct ElementFault(pub Advice);

pub(super) type ElementResult<T = ()> = Result<T, ElementFault>;

pub(super) struct ElementReader<'a> {
    node: Node<'a, 'a>,
    /// The attributes that the element is known to have.
    asked: Vec<&'static str>,
    steps: Vec<DocumentStep>,
}

impl<'a> ElementReader<'a> {
    /// Reads `node` with `translate`. An element that `holds_others` is only its opening tag.
    pub fn element(
        node: Node<'a, 'a>,
        holds_others: bool,
        translate: impl FnOnce(&mut Self) -> ElementResult,
    ) -> XmlElement {
        let mut reading = Self {
            node,
            asked: Vec::new(),
            steps: Vec::new(),
        };
        match translate(&mut reading) {
            Ok(()) => reading.report_unknown_attributes(),
            Err(ElementFault(message)) => {
                reading.steps = vec![DocumentStep::Report(Code::SchemaError, message)]
            }
        }
        let Range { start, end } = node.range();
        let content_start = node.first_child().map_or(end, |child| child.range().start);
        XmlElement {
            tag: format!("<{}>", shortened(node.tag_name().name())),
            summary: summary(node, holds_others),
            range: start..if holds_others { content_start } else { end },
            content_start,
            place: XmlPlace::default(),
            steps: reading.steps,
        }
    }

    pub fn name(&self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn attribute(&mut self, name: &'static str) -> Option<&'a str> {
        self.asked.push(name);
        self.node.attribute(name).map(str::trim_ascii)
    }

    /// Lets the element have attributes that change nothing on the paper.
    pub fn ignore(&mut self, names: &[&'static str]) {
        self.asked.extend(names);
    }

    /// The text between its tags.
    pub fn content(&self) -> ElementResult<String> {
        if let Some(child) = self.node.first_element_child() {
            return Err(ElementFault(
                Advice::new(format!(
                    "it cannot hold <{}>",
                    shortened(child.tag_name().name())
                ))
                .fix("close it first, or in text write < as &lt;"),
            ));
        }
        let texts = self.node.children().filter(Node::is_text);
        Ok(texts.filter_map(|child| child.text()).collect())
    }

    pub fn flag(&mut self, name: &'static str) -> ElementResult<Option<bool>> {
        match self.attribute(name) {
            None => Ok(None),
            Some("true" | "1") => Ok(Some(true)),
            Some("false" | "0") => Ok(Some(false)),
            Some(_) => Err(self.invalid(name, "true or false")),
        }
    }

    pub fn number<T>(
        &mut self,
        name: &'static str,
        range: RangeInclusive<T>,
    ) -> ElementResult<Option<T>>
    where
        T: std::str::FromStr + std::fmt::Display + PartialOrd,
    {
        match self.attribute(name).map(str::parse) {
            None => Ok(None),
            Some(Ok(number)) if range.contains(&number) => Ok(Some(number)),
            Some(_) => {
                let allowed = format!("a whole number from {} to {}", range.start(), range.end());
                Err(self.invalid(name, &allowed))
            }
        }
    }

    /// A distance in dots that must be given.
    pub fn dots(&mut self, name: &'static str) -> ElementResult<u16> {
        let dots = self.number(name, 0..=u16::MAX)?;
        dots.ok_or_else(|| missing(name))
    }

    /// The position of the attribute's value among `values`.
    pub fn index(&mut self, name: &'static str, values: &[&str]) -> ElementResult<Option<u8>> {
        let Some(value) = self.attribute(name) else {
            return Ok(None);
        };
        match values.iter().position(|&known| known == value) {
            Some(index) => Ok(Some(index as u8)),
            None => Err(self.invalid(name, &format!("one of {}", values.join(", ")))),
        }
    }

    /// What `choices` has for the attribute's value.
    pub fn choice<T: Copy>(
        &mut self,
        name: &'static str,
        choices: &[(&str, T)],
    ) -> ElementResult<Option<T>> {
        let values: Vec<&str> = choices.iter().map(|&(value, _)| value).collect();
        let index = self.index(name, &values)?;
        Ok(index.map(|index| choices[usize::from(index)].1))
    }

    pub fn invalid(&self, name: &'static str, allowed: &str) -> ElementFault {
        ElementFault(
            Advice::new(format!(
                "{} is not allowed, so the printer refuses the whole document",
                self.written(name)
            ))
            .fix(format!("give {allowed}"))
            .sets(name, None),
        )
    }

    /// An attribute as the user wrote it, or the element if it was left out.
    pub fn written(&self, name: &str) -> String {
        match self.node.attribute(name) {
            Some(value) => format!("{name}={}", quote(value)),
            None => "this element".to_owned(),
        }
    }

    pub fn push(&mut self, step: DocumentStep) {
        self.steps.push(step);
    }

    /// Sends a command on account of `attribute`.
    pub fn command(&mut self, role: Role, attribute: &str, parts: &[&[u8]]) {
        self.push(DocumentStep::Command {
            bytes: parts.concat(),
            subject: self.written(attribute),
            role,
        });
    }

    /// Sends a command without which the element does nothing.
    pub fn send(&mut self, parts: &[&[u8]]) {
        self.command(Role::Essential, "", parts);
    }

    /// Sends a command of one parameter if there is a `value`. A printer starts with it at 0.
    pub fn set(&mut self, attribute: &str, command: &[u8], value: Option<impl Into<u8>>) {
        let Some(value) = value.map(Into::into) else {
            return;
        };
        let role = match value {
            0 => Role::Harmless,
            _ => Role::Setting,
        };
        self.command(role, attribute, &[command, &[value]]);
    }

    pub fn report(&mut self, code: Code, advice: Advice) {
        self.push(DocumentStep::Report(code, advice));
    }

    fn report_unknown_attributes(&mut self) {
        for attribute in self.node.attributes() {
            let name = attribute.name();
            if attribute.namespace().is_some() || self.asked.contains(&name) {
                continue;
            }
            let advice = match nearest(name, &self.asked) {
                Some(known) => format!("did you mean {known}?"),
                None => "leave it out".to_owned(),
            };
            let message = Advice::new(format!(
                "it has no attribute {}, which tearoff ignores and a printer may refuse",
                shortened(name)
            ))
            .fix(advice);
            self.steps
                .insert(0, DocumentStep::Report(Code::UnknownCommand, message));
        }
    }
}

pub(super) fn missing(attribute: &'static str) -> ElementFault {
    ElementFault(
        Advice::new(format!(
            "it lacks the attribute {attribute}, so the printer refuses the whole document"
        ))
        .fix("add it")
        .sets(attribute, None),
    )
}

pub(super) fn unknown_element(name: &str, known: &[&str]) -> ElementFault {
    let advice = match nearest(name, known) {
        Some(known) => format!("did you mean <{known}>?"),
        None => format!("use one of {}", known.join(", ")),
    };
    ElementFault(
        Advice::new("there is no such element, so the printer refuses the whole document")
            .fix(advice),
    )
}

/// The known name that `name` is likely a slip for.
fn nearest<'k>(name: &str, known: &[&'k str]) -> Option<&'k str> {
    let name = shortened(name).to_lowercase();
    let distance = |known: &&str| strsim::osa_distance(&name, known);
    let nearest = known.iter().copied().min_by_key(distance)?;
    (distance(&nearest) <= nearest.len() / 3).then_some(nearest)
}

fn shortened(name: &str) -> String {
    controls(&name.chars().take(SHOWN_NAME_CHARS).collect::<String>())
}

fn summary(node: Node, holds_others: bool) -> String {
    let mut summary = String::new();
    for attribute in node.attributes() {
        let name = shortened(attribute.name());
        _ = write!(summary, " {name}={}", quote(attribute.value()));
    }
    if !holds_others && let Some(text) = node.text() {
        _ = write!(summary, " {}", quote(text));
    }
    summary
}
