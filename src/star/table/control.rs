//! Commands of one byte.

use super::row::{StarRow, no_ink, size};
use crate::command::spec;
use crate::printer::Action;
use crate::profile::CommandSet::{StarBasic, StarLine};
use crate::receipt::event::EventKind;
use crate::star::command::StarCommand::{self, Do, Form, Status};
use crate::star::command::{Drawer, FormCommand, Reset, StatusCommand};

pub(super) const SELECT: StarRow = spec("DC1", StarBasic, "select the printer", |_| {
    Ok(StarCommand::Select(true))
});

pub(super) const TABLE: &[StarRow] = &[
    spec("LF", StarBasic, "print the line and feed", |_| {
        Ok(Do(Action::FeedLines(1)))
    }),
    spec(
        "CR",
        StarBasic,
        "carriage return, {which is ignored|set to print the line and feed}",
        |reader| {
            reader.show(reader.framing.profile.auto_line_feed);
            Ok(Do(Action::CarriageReturn))
        },
    ),
    spec("NUL", StarBasic, "padding, which is ignored", |reader| {
        no_ink(reader, 0)
    }),
    spec("EOT", StarBasic, "send the paper's status at once", |_| {
        Ok(Status(StatusCommand::Paper))
    }),
    spec(
        "ENQ",
        StarBasic,
        "send the printer's status at once",
        |_| Ok(Status(StatusCommand::Enquiry)),
    ),
    spec("BEL", StarBasic, "open the first drawer", |_| {
        Ok(StarCommand::Drawer(Drawer::First))
    }),
    spec("HT", StarBasic, "go to the next tab stop", |_| {
        Ok(Do(Action::Tab))
    }),
    spec(
        "VT",
        StarBasic,
        "print the line and feed to the next vertical stop, if any is set",
        |_| Ok(Form(FormCommand::NextStop)),
    ),
    spec(
        "FF",
        StarBasic,
        "print the line and feed to the next page",
        |_| Ok(Form(FormCommand::NextPage)),
    ),
    spec("SO", StarBasic, "double width on", |_| size(Some(2), None)),
    spec("SI", StarBasic, "upside down on", |_| {
        Ok(Do(Action::UpsideDown(true)))
    }),
    SELECT,
    spec("DC2", StarBasic, "upside down off", |_| {
        Ok(Do(Action::UpsideDown(false)))
    }),
    spec("DC3", StarBasic, "deselect the printer", |_| {
        Ok(StarCommand::Select(false))
    }),
    spec("DC4", StarBasic, "double width off", |_| {
        size(Some(1), None)
    }),
    spec(
        "ETB",
        StarLine,
        "mark in the status that all before has printed",
        |_| Ok(Status(StatusCommand::MarkProgress)),
    ),
    spec(
        "CAN",
        StarBasic,
        "drop the waiting line and initialise",
        |_| Ok(StarCommand::Reset(Reset::Cancel)),
    ),
    spec("EM", StarBasic, "open the second drawer", |_| {
        Ok(StarCommand::Drawer(Drawer::Second))
    }),
    spec("SUB", StarBasic, "open the second drawer", |_| {
        Ok(StarCommand::Drawer(Drawer::Second))
    }),
    spec("FS", StarBasic, "open the first drawer", |_| {
        Ok(StarCommand::Drawer(Drawer::First))
    }),
    spec("RS", StarBasic, "beep", |_| {
        Ok(Do(Action::Signal(EventKind::Beep {
            count: 1,
            on_ms: 0,
            off_ms: 0,
        })))
    }),
];
