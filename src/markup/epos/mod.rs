//! Epson's ePOS-Print XML: its wrappers, and which element may stand where.

mod devices;
mod graphics;
mod state;
mod symbols;
mod text;

use roxmltree::Node;

use super::dialect::Dialect;
use super::document::{Document, DocumentStep, Role, ServiceRequest, XmlElement};
use super::reading::{ElementFault, ElementReader, ElementResult, unknown_element};
use super::xml::{SyntaxError, Tree};
use crate::message::advice::Advice;
use crate::message::escape::quote;
use crate::receipt::diagnostic::Code;
use state::State;

pub(crate) const NAMESPACE: &str = "http://www.epson-pos.com/schemas/2011/03/epos-print";
const ELEMENTS: &[&str] = &[
    "text",
    "feed",
    "image",
    "logo",
    "barcode",
    "symbol",
    "hline",
    "vline-begin",
    "vline-end",
    "page",
    "area",
    "direction",
    "position",
    "line",
    "rectangle",
    "cut",
    "pulse",
    "sound",
    "command",
    "layout",
    "recovery",
    "reset",
    "batch-begin",
    "batch-end",
    "rotate-begin",
    "rotate-end",
];
const ONLY_ON_PAGE: &[&str] = &["area", "direction", "position", "line", "rectangle"];
const ALSO_ON_PAGE: &[&str] = &[
    "text", "feed", "image", "logo", "barcode", "symbol", "command",
];
/// An offline printer obeys these, if the document is forced.
const FORCEABLE: &[&str] = &["pulse", "sound", "recovery", "reset", "command"];
const WITH_CONTENT: &[&str] = &["text", "image", "barcode", "symbol", "command"];

pub(super) fn read(tree: &Tree) -> Result<Document, SyntaxError> {
    let root = tree.root();
    let mut document = Document {
        dialect: Dialect::Epos,
        elements: Vec::new(),
        request: ServiceRequest::default(),
    };
    let jobs = match root.tag_name().name() {
        "epos-print" => vec![root],
        "Envelope" => {
            let parameter = |name| {
                let found = below(root, &["Header", "parameter", name]);
                Some(found.first()?.text()?.trim().to_owned())
            };
            document.request = ServiceRequest {
                has_envelope: true,
                device_id: parameter("devid"),
                timeout_ms: parameter("timeout"),
                job_id: parameter("printjobid"),
                ..ServiceRequest::default()
            };
            below(root, &["Body", "epos-print"])
        }
        _ => below(root, &["ePOSPrint", "PrintData", "epos-print"]),
    };
    if jobs.is_empty() {
        return Err(SyntaxError::new(
            tree.skipped_bytes + root.range().start,
            Advice::new("there is no <epos-print> where a printer looks for it").fix(
                "put it in the <Body> of a SOAP <Envelope>, \
                 or for Server Direct Print in <ePOSPrint> and <PrintData>",
            ),
        ));
    }
    for job in jobs {
        read_job(job, &mut document);
    }
    for element in &mut document.elements {
        element.move_offsets(|offset| tree.skipped_bytes + offset);
    }
    Ok(document)
}

/// The elements at the end of a `path` of names.
fn below<'a>(node: Node<'a, 'a>, path: &[&str]) -> Vec<Node<'a, 'a>> {
    let Some((name, rest)) = path.split_first() else {
        return vec![node];
    };
    let children = node.children();
    let named = children.filter(|child| child.is_element() && child.tag_name().name() == *name);
    named.flat_map(|child| below(child, rest)).collect()
}

fn read_job(job: Node, document: &mut Document) {
    let mut state = State::default();
    let elements = &mut document.elements;
    elements.push(ElementReader::element(job, true, |reading| {
        state.is_forced = reading.flag("force")?.unwrap_or(false);
        check_namespace(reading, job)?;
        check_for_loose_text(job)?;
        reading.command(Role::Harmless, "", &[b"\x1b@"]);
        Ok(())
    }));
    read_children(job, &mut state, elements);
    if state.is_turning
        && let Some(begin) = elements.iter_mut().rfind(|it| it.tag == "<rotate-begin>")
    {
        let advice = Advice::new("it is never ended, so what follows prints upright")
            .fix("add <rotate-end/>");
        begin
            .steps
            .push(DocumentStep::Report(Code::WrongMode, advice));
    }
    let request = &mut document.request;
    request.has_elements |= job.first_element_child().is_some();
    request.is_forced |= state.is_forced;
    request.recovers |= state.recovers;
}

fn check_namespace(reading: &mut ElementReader, job: Node) -> ElementResult {
    match namespace(job) {
        NAMESPACE => {}
        "" => reading.report(
            Code::AssumedInput,
            Advice::new("<epos-print> has no namespace")
                .fix(format!("a printer needs xmlns=\"{NAMESPACE}\""))
                .sets("xmlns", NAMESPACE),
        ),
        _ => {
            return Err(ElementFault(
                Advice::new(
                    "it is in another namespace, so the printer refuses the whole document",
                )
                .fix(format!("give xmlns=\"{NAMESPACE}\""))
                .sets("xmlns", NAMESPACE),
            ));
        }
    }
    Ok(())
}

fn namespace<'a>(node: Node<'a, 'a>) -> &'a str {
    node.tag_name().namespace().unwrap_or_default()
}

fn check_for_loose_text(parent: Node) -> ElementResult {
    let mut texts = parent.children().filter(Node::is_text);
    let is_visible = |node: &Node| !node.text().unwrap_or_default().trim_ascii().is_empty();
    match texts.find(is_visible).and_then(|node| node.text()) {
        None => Ok(()),
        Some(text) => Err(ElementFault(
            Advice::new(format!(
                "it holds the bare text {}, so the printer refuses the whole document",
                quote(text.trim_ascii())
            ))
            .fix("put that in <text>"),
        )),
    }
}

fn read_children(parent: Node, state: &mut State, elements: &mut Vec<XmlElement>) {
    for node in parent.children().filter(Node::is_element) {
        let is_foreign = namespace(node) != namespace(parent);
        let omission = if is_foreign {
            Some((
                Code::UnknownCommand,
                Advice::new(
                    "it is not in the namespace of <epos-print>, \
                     so the printer skips it and still answers with success",
                )
                .fix("remove its xmlns, or create it in that namespace"),
            ))
        } else {
            omission(node.tag_name().name(), state)
        };
        if let Some((code, advice)) = omission {
            let mut element = ElementReader::element(node, false, |_| Ok(()));
            element.steps = vec![DocumentStep::Report(code, advice)];
            elements.push(element);
        } else if node.tag_name().name() == "page" {
            read_page(node, state, elements);
        } else {
            let mut element = ElementReader::element(node, false, |it| translate(it, node, state));
            graphics::share_line(elements.last_mut(), &mut element);
            elements.push(element);
        }
    }
}

/// Why a printer passes over an element of this name here, if it does.
fn omission(name: &str, state: &State) -> Option<(Code, Advice)> {
    let needs_page = ONLY_ON_PAGE.contains(&name);
    if !ELEMENTS.contains(&name) {
        None
    } else if state.has_reset {
        let advice = Advice::new("everything after <reset> is ignored")
            .fix("send it in a document of its own");
        Some((Code::UnprintedData, advice))
    } else if state.is_forced && !FORCEABLE.contains(&name) {
        let advice =
            Advice::new("force=\"true\" is for an offline printer, which cannot carry this out")
                .fix("remove force from <epos-print>")
                .sets("force", "false");
        Some((Code::WrongMode, advice))
    } else if needs_page && !state.is_on_page {
        let advice = Advice::new("it does nothing outside a page").fix("put it in <page>");
        Some((Code::WrongMode, advice))
    } else if state.is_on_page && !needs_page && !ALSO_ON_PAGE.contains(&name) {
        let advice = Advice::new("it does nothing on a page").fix("move it out of <page>");
        Some((Code::WrongMode, advice))
    } else {
        None
    }
}

fn read_page(page: Node, state: &mut State, elements: &mut Vec<XmlElement>) {
    let Some(last_child) = page.last_child() else {
        elements.push(ElementReader::element(page, false, |_| Ok(())));
        return;
    };
    let opening = ElementReader::element(page, true, |reading| {
        check_for_loose_text(page)?;
        reading.send(&[b"\x1bL"]);
        reading.command(Role::Harmless, "", &[b"\x1bT\0"]);
        Ok(())
    });
    let mut closing = ElementReader::element(page, true, |reading| {
        reading.command(Role::Harmless, "", &[b"\x0c"]);
        Ok(())
    });
    let end = page.range().end;
    closing.tag = "</page>".to_owned();
    closing.range = last_child.range().end..end;
    closing.content_start = end;
    closing
        .steps
        .retain(|step| !matches!(step, DocumentStep::Report(..)));

    elements.push(opening);
    state.is_on_page = true;
    read_children(page, state, elements);
    state.is_on_page = false;
    elements.push(closing);
}

fn translate(reading: &mut ElementReader, node: Node, state: &mut State) -> ElementResult {
    let name = reading.name();
    match name {
        "text" => text::text(reading, state)?,
        "feed" => text::feed(reading)?,
        "image" => graphics::image(reading, state)?,
        "logo" => graphics::logo(reading, state)?,
        "barcode" => symbols::barcode(reading, state)?,
        "symbol" => symbols::symbol(reading, state)?,
        "hline" => graphics::horizontal_rule(reading)?,
        "vline-begin" => graphics::vertical_rule(reading, true)?,
        "vline-end" => graphics::vertical_rule(reading, false)?,
        "area" => graphics::area(reading)?,
        "direction" => graphics::direction(reading)?,
        "position" => graphics::position(reading)?,
        "line" => graphics::page_rule(reading, graphics::LINE)?,
        "rectangle" => graphics::page_rule(reading, graphics::RECTANGLE)?,
        "rotate-begin" => graphics::turn(reading, state, true),
        "rotate-end" => graphics::turn(reading, state, false),
        "cut" => devices::cut(reading, state)?,
        "pulse" => devices::pulse(reading)?,
        "sound" => devices::sound(reading)?,
        "command" => devices::command(reading, state)?,
        "layout" => devices::layout(reading)?,
        "recovery" => devices::recovery(reading, state),
        "reset" => devices::reset(reading, state),
        "batch-begin" | "batch-end" => {}
        _ => return Err(unknown_element(name, ELEMENTS)),
    }
    if !WITH_CONTENT.contains(&name) {
        reading.content()?;
        check_for_loose_text(node)?;
    }
    Ok(())
}
