//! `/api/sensors`.

use serde_json::{Map, Value};

use super::exchange::{Outcome, Refusal, Request, Response, json_response, read_body};
use super::site::Site;
use crate::message::escape::quote;
use crate::printer::Sensors;

const LARGEST_BODY_BYTES: usize = 4096;
const EXAMPLE: &str = r#"send an object such as {"paper_out": true}"#;

fn switches(sensors: &mut Sensors) -> [(&'static str, &mut bool); 8] {
    let Sensors {
        paper_low,
        paper_out,
        cover_open,
        cutter_error,
        drawer_open,
        feed_button,
        head_hot,
        fatal_error,
    } = sensors;
    [
        ("paper_low", paper_low),
        ("paper_out", paper_out),
        ("cover_open", cover_open),
        ("cutter_error", cutter_error),
        ("drawer_open", drawer_open),
        ("feed_button", feed_button),
        ("head_hot", head_hot),
        ("fatal_error", fatal_error),
    ]
}

pub(super) fn to_json(mut sensors: Sensors) -> Value {
    switches(&mut sensors)
        .into_iter()
        .map(|(name, is_on)| (name, *is_on))
        .collect()
}

pub(super) fn get(site: &Site) -> Response {
    json_response(&to_json(site.state.spooler().sensors()))
}

/// Changes the sensors that the body names. After a mistake, none of them is changed.
pub(super) async fn set(site: &Site, request: Request) -> Outcome {
    let body = read_body(request, LARGEST_BODY_BYTES, EXAMPLE).await?;
    let changes: Map<String, Value> = serde_json::from_slice(&body).map_err(|cause| {
        Refusal::bad_request(format!("cannot read the body: {cause}; {EXAMPLE}"))
    })?;
    let mut sensors = site.state.spooler().sensors();
    for (name, value) in &changes {
        let mut switches = switches(&mut sensors);
        let Some((_, switch)) = switches.iter_mut().find(|(known, _)| known == name) else {
            let names = switches.map(|(name, _)| name).join(", ");
            return Err(Refusal::bad_request(format!(
                "there is no sensor {}; there are {names}",
                quote(name)
            )));
        };
        **switch = value
            .as_bool()
            .ok_or_else(|| Refusal::bad_request(format!("{name} must be true or false")))?;
    }
    site.state
        .update(|spooler, now| spooler.set_sensors(sensors, now));
    Ok(get(site))
}
