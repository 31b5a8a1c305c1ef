//! Keeps other web sites from reading or changing anything through the user's browser.
//!
//! There are two openings. Sites that the user has named may print and read the API, and pages on
//! this machine may print.

use std::net::IpAddr;

use hyper::header::{HOST, HeaderMap, HeaderValue, ORIGIN};
use hyper::http::uri::Authority;
use hyper::{Method, StatusCode};

use super::exchange::{Refusal, Request};
use crate::message::escape::quote;
use crate::server::origin::WebOrigin;

const PROTECTIVE_HEADERS: [(&str, &str); 6] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
    ),
    ("x-content-type-options", "nosniff"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cross-origin-opener-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

#[derive(Debug)]
pub(super) struct Guard {
    is_on_loopback: bool,
    names: Vec<String>,
    origins: Vec<WebOrigin>,
}

/// What the browser is to be told about a request that was let in.
#[derive(Debug, Default)]
pub(super) struct Permit {
    /// The other site that may read the answer.
    origin: Option<HeaderValue>,
    methods: &'static str,
    /// The headers that the site asks to send.
    asked_headers: Option<HeaderValue>,
    /// Whether the browser only asks if it may send the request.
    pub is_for_preflight: bool,
}

impl Permit {
    pub fn grant(self, headers: &mut HeaderMap) {
        let Some(origin) = self.origin else {
            return;
        };
        headers.insert("access-control-allow-origin", origin);
        headers.insert("vary", HeaderValue::from_static("origin"));
        if self.is_for_preflight {
            let methods = HeaderValue::from_static(self.methods);
            headers.insert("access-control-allow-methods", methods);
            let yes = HeaderValue::from_static("true");
            headers.insert("access-control-allow-private-network", yes);
            if let Some(asked) = self.asked_headers {
                headers.insert("access-control-allow-headers", asked);
            }
        }
    }
}

impl Guard {
    pub fn new(bound: IpAddr, names: Vec<String>, origins: Vec<WebOrigin>) -> Self {
        Self {
            is_on_loopback: bound.to_canonical().is_loopback(),
            names,
            origins,
        }
    }

    /// `is_printing` says that the request is for one of the services that tills print to.
    ///
    /// The request itself is judged, since a till that posts plain text sends no preflight.
    pub fn check(&self, request: &Request, is_printing: bool) -> Result<Permit, Refusal> {
        let header = |name: &str| {
            request
                .headers()
                .get(name)
                .map(|value| value.to_str().unwrap_or_default())
        };
        let forbidden = |message| Err(Refusal(StatusCode::FORBIDDEN, message));
        let host = header(HOST.as_str()).unwrap_or_default();
        if !self.is_own(host) {
            return forbidden(format!(
                "this server is not {}; if it is, start it with --allow-host",
                quote(host)
            ));
        }
        let is_own_origin = |origin: &str| {
            origin
                .split_once("://")
                .is_some_and(|(_, at)| at.eq_ignore_ascii_case(host))
        };
        // A link to the page itself shows the other site nothing.
        let is_visit = request.method() == Method::GET
            && request.uri().path() == "/"
            && header("sec-fetch-dest") == Some("document");
        let is_own_site = |site: &str| is_visit || matches!(site, "same-origin" | "none");
        let is_from_here = header(ORIGIN.as_str()).is_none_or(is_own_origin)
            && header("sec-fetch-site").is_none_or(is_own_site);
        if is_from_here {
            return Ok(Permit::default());
        }

        let origin = header(ORIGIN.as_str()).and_then(|origin| origin.parse::<WebOrigin>().ok());
        let is_named = origin.as_ref().is_some_and(|it| self.origins.contains(it));
        let is_for_preflight = request.method() == Method::OPTIONS;
        let method = match header("access-control-request-method") {
            Some(method) if is_for_preflight => method,
            _ => request.method().as_str(),
        };
        let reads_api = method == "GET" && request.uri().path().starts_with("/api/");
        let methods = match origin {
            Some(origin) if is_printing && (is_named || origin.is_loopback()) => "POST",
            Some(origin) if is_printing => {
                return forbidden(format!(
                    "the site {origin} may not print here; \
                     if it is yours, start the server with --allow-origin {origin}"
                ));
            }
            None if is_printing => {
                return forbidden(
                    "a page with no origin, such as a file, may not print here; \
                     serve it from localhost"
                        .into(),
                );
            }
            _ if is_named && reads_api => "GET",
            _ => return forbidden("requests from other web sites are refused".into()),
        };
        let headers = request.headers();
        Ok(Permit {
            origin: headers.get(ORIGIN).cloned(),
            methods,
            asked_headers: headers.get("access-control-request-headers").cloned(),
            is_for_preflight,
        })
    }

    /// Whether `host`, from a request, is a name of this server.
    ///
    /// Another site can point a name of its own at this machine, but it cannot pass for an address
    /// or for localhost. The port is not compared, as it differs behind a tunnel or in a container.
    fn is_own(&self, host: &str) -> bool {
        let Some(authority) = host
            .parse::<Authority>()
            .ok()
            .filter(|_| !host.contains('@'))
        else {
            return false;
        };
        let name = authority.host();
        let is_own_address =
            |address: IpAddr| !self.is_on_loopback || address.to_canonical().is_loopback();
        name.trim_matches(['[', ']'])
            .parse()
            .is_ok_and(is_own_address)
            || self
                .names
                .iter()
                .map(String::as_str)
                .chain(["localhost"])
                .any(|own| own.eq_ignore_ascii_case(name))
    }
}

pub(super) fn protect(headers: &mut HeaderMap) {
    for (name, value) in PROTECTIVE_HEADERS {
        headers.insert(name, HeaderValue::from_static(value));
    }
}
