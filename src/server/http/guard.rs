//! Keeps other web sites from reading or changing anything through the user's browser.

use std::net::IpAddr;

use hyper::header::{HOST, HeaderMap, HeaderValue, ORIGIN};
use hyper::http::uri::Authority;
use hyper::{Method, StatusCode};

use super::exchange::{Refusal, Request};
use crate::message::escape::quote;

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
}

impl Guard {
    pub fn new(bound: IpAddr, names: Vec<String>) -> Self {
        Self {
            is_on_loopback: bound.to_canonical().is_loopback(),
            names,
        }
    }

    pub fn check(&self, request: &Request) -> Result<(), Refusal> {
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
        if !is_from_here {
            return forbidden("requests from other web sites are refused".into());
        }
        Ok(())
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
