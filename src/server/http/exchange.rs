//! Reading requests and building responses.

use std::str::FromStr;
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::StatusCode;
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{CONTENT_TYPE, HeaderValue};
use serde_json::{Value, json};

use crate::message::escape::quote;
use crate::output::terminal_safe;

pub(super) const JSON: &str = "application/json";
const LONGEST_BODY_READ: Duration = Duration::from_secs(30);

pub(super) type Request = hyper::Request<Incoming>;
pub(super) type Response = hyper::Response<Full<Bytes>>;
pub(super) type Outcome = Result<Response, Refusal>;

/// An error status, with what is wrong and what to do.
#[derive(Debug)]
pub(super) struct Refusal(pub StatusCode, pub String);

impl Refusal {
    pub fn bad_request(message: impl Into<String>) -> Self {
        Self(StatusCode::BAD_REQUEST, message.into())
    }

    pub fn not_found(message: impl Into<String>) -> Self {
        Self(StatusCode::NOT_FOUND, message.into())
    }

    pub fn into_response(self) -> Response {
        with_status(self.0, json_response(&json!({"error": self.1})))
    }
}

pub(super) fn content(media_type: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    response
        .headers_mut()
        .insert(CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}

pub(super) fn json_response(value: &Value) -> Response {
    content(JSON, terminal_safe(value) + "\n")
}

pub(super) fn no_content() -> Response {
    with_status(StatusCode::NO_CONTENT, Response::default())
}

pub(super) fn with_status(status: StatusCode, mut response: Response) -> Response {
    *response.status_mut() = status;
    response
}

/// A parameter of the query string. `expected` describes a sound value.
pub(super) fn parameter<T: FromStr>(
    request: &Request,
    name: &str,
    expected: &str,
) -> Result<Option<T>, Refusal> {
    let mut pairs = form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
    let Some((_, value)) = pairs.find(|(key, _)| key == name) else {
        return Ok(None);
    };
    value
        .parse()
        .map(Some)
        .map_err(|_| Refusal::bad_request(format!("{name} is {}; give {expected}", quote(&value))))
}

/// `fix` says what to do about a body that is too long.
pub(super) async fn read_body(
    request: Request,
    most_bytes: usize,
    fix: &str,
) -> Result<Bytes, Refusal> {
    let too_long = || {
        Refusal(
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("the body passes the limit of {most_bytes} bytes; {fix}"),
        )
    };
    if request.body().size_hint().lower() > most_bytes as u64 {
        return Err(too_long());
    }
    match tokio::time::timeout(
        LONGEST_BODY_READ,
        Limited::new(request.into_body(), most_bytes).collect(),
    )
    .await
    {
        Ok(Ok(body)) => Ok(body.to_bytes()),
        Ok(Err(cause)) if cause.is::<LengthLimitError>() => Err(too_long()),
        Ok(Err(cause)) => Err(Refusal::bad_request(format!(
            "cannot read the body: {cause}"
        ))),
        Err(_) => Err(Refusal(
            StatusCode::REQUEST_TIMEOUT,
            "the body took too long to arrive".into(),
        )),
    }
}
