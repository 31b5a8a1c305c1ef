//! The name by which a browser tells one web site from another.

use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;

use hyper::http::uri::Authority;

const EXAMPLE: &str = "such as https://shop.example or http://192.168.1.20:8069";

/// A scheme, a host and a port, spelled as a browser sends them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WebOrigin {
    scheme: String,
    host: String,
    /// This is `None` for the scheme's usual port.
    port: Option<u16>,
}

impl WebOrigin {
    /// Whether the page was served by this machine.
    pub(super) fn is_loopback(&self) -> bool {
        let address = self.host.trim_matches(['[', ']']).parse::<IpAddr>();
        self.host == "localhost"
            || self.host.ends_with(".localhost")
            || address.is_ok_and(|address| address.to_canonical().is_loopback())
    }
}

impl FromStr for WebOrigin {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.contains('*') || text == "null" {
            return Err(format!(
                "that would let any site print and read every receipt; name each one, {EXAMPLE}"
            ));
        }
        let malformed = || format!("give a scheme, a host and any port, but no path, {EXAMPLE}");
        let text = text.to_ascii_lowercase();
        let (scheme, rest) = text.split_once("://").ok_or_else(malformed)?;
        let rest = rest.strip_suffix('/').unwrap_or(rest);
        let authority: Authority = rest.parse().map_err(|_| malformed())?;
        let is_in_scheme = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
        let is_sound = !scheme.is_empty()
            && scheme.bytes().all(is_in_scheme)
            && !rest.contains('@')
            && !authority.host().is_empty()
            && (authority.port_u16().is_some() || authority.host() == rest);
        if !is_sound {
            return Err(malformed());
        }
        let port = match (scheme, authority.port_u16()) {
            ("http", Some(80)) | ("https", Some(443)) => None,
            (_, port) => port,
        };
        Ok(Self {
            scheme: scheme.to_owned(),
            host: authority.host().to_owned(),
            port,
        })
    }
}

impl fmt::Display for WebOrigin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}://{}", self.scheme, self.host)?;
        match self.port {
            Some(port) => write!(f, ":{port}"),
            None => Ok(()),
        }
    }
}
