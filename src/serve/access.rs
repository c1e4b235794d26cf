//! Who may ask: the Host header on loopback, and the bearer token.

use std::net::IpAddr;

use hyper::header::{AUTHORIZATION, HOST, ORIGIN};
use hyper::http::uri::Authority;
use hyper::{HeaderMap, Version};
use subtle::ConstantTimeEq;

use super::Settings;
use super::error::{Code, HttpError};
use crate::{Error, Result};

const SHORTEST_TOKEN: usize = 16;
/// No form can send a header, and a script of another origin only with a consent that this server never gives.
const WRITE_HEADER: &str = "x-acervo";

pub(super) struct Access {
    token: Option<String>,
    /// `None` if any name will do.
    hosts: Option<Vec<Authority>>,
    /// All callers are on this machine or have the token. An allowed name means a proxy, and so others.
    pub knows_callers: bool,
}

fn is_loopback(address: IpAddr) -> bool {
    address.to_canonical().is_loopback()
}

fn allowed_host(text: &str) -> Result<Authority> {
    let is_plain = |host: &Authority| {
        let port = host.port_u16().map_or(String::new(), |port| format!(":{port}"));
        !host.host().is_empty() && !text.contains([',', '*']) && text == format!("{}{port}", host.host())
    };
    Authority::try_from(text).ok().filter(is_plain).ok_or_else(|| {
        Error::Usage(format!(
            "--allow-host takes a name such as corpus.example or corpus.example:8443, not `{text}`"
        ))
    })
}

impl Access {
    pub fn new(settings: &Settings) -> Result<Access> {
        let is_local = is_loopback(settings.address.ip());
        match &settings.token {
            Some(token)
                if token.len() < SHORTEST_TOKEN || !token.bytes().all(|byte| byte.is_ascii_graphic()) =>
            {
                Err(Error::Usage(format!(
                    "a token needs at least {SHORTEST_TOKEN} ASCII characters and no space; make one with `openssl rand -hex 16`"
                )))
            }
            None if !is_local && !settings.is_public => Err(Error::Usage(format!(
                "other machines could reach {}; set ACERVO_TOKEN or --token-file, or give --no-token to let anyone read the corpus",
                settings.address
            ))),
            token => {
                let hosts: Vec<_> =
                    settings.hosts.iter().map(|host| allowed_host(host)).collect::<Result<_>>()?;
                let hosts = (is_local || !hosts.is_empty()).then_some(hosts);
                let knows_callers = token.is_some() || is_local && settings.hosts.is_empty();
                Ok(Access { token: token.clone(), hosts, knows_callers })
            }
        }
    }

    /// A page on another site can point its own name at this machine, but cannot change the name it sends.
    pub fn check_host(&self, headers: &HeaderMap, version: Version) -> Result<(), HttpError> {
        // HTTP/1.0 needs no name, and a browser always sends one.
        let is_exempt = version == Version::HTTP_10 && !headers.contains_key(HOST);
        let Some(hosts) = self.hosts.as_ref().filter(|_| !is_exempt) else { return Ok(()) };
        let authority = headers.get(HOST).and_then(|host| Authority::try_from(host.as_bytes()).ok());
        let name = authority.as_ref().map_or("", Authority::host);
        // A proxy may leave out the port.
        let port = authority.as_ref().and_then(Authority::port_u16);
        let at_port =
            hosts.iter().filter(|host| host.port_u16().zip(port).is_none_or(|(own, given)| own == given));
        let mut known = at_port.map(Authority::host).chain(["localhost"]);
        if name.trim_matches(['[', ']']).parse().is_ok_and(is_loopback)
            || known.any(|known| known.eq_ignore_ascii_case(name))
        {
            return Ok(());
        }
        let name = authority.as_ref().map_or("", Authority::as_str);
        let message =
            format!("the Host header names `{name}`; use localhost, or serve with --allow-host NAME");
        Err(HttpError::new(Code::Forbidden, message))
    }

    /// Whether the caller may change what the server holds. Another port of this machine is another site too.
    pub fn check_writer(&self, headers: &HeaderMap) -> Result<(), HttpError> {
        self.check_caller(headers)?;
        let text = |name| headers.get(name).map(|value| value.to_str().unwrap_or_default());
        let is_own = match (text("sec-fetch-site"), text(ORIGIN.as_str())) {
            (Some(site), _) => site == "same-origin",
            (None, Some(origin)) => {
                origin.split_once("://").is_some_and(|(_, host)| Some(host) == text(HOST.as_str()))
            }
            (None, None) => true,
        };
        if is_own && headers.contains_key(WRITE_HEADER) {
            return Ok(());
        }
        Err(HttpError::new(
            Code::Forbidden,
            "only this server's page, or a program that sends `X-Acervo: 1`, may change it",
        ))
    }

    /// Whether the caller may see the corpus, or set the server to work.
    pub fn check_caller(&self, headers: &HeaderMap) -> Result<(), HttpError> {
        let has = |name, value| headers.get(name).is_some_and(|found| found == value);
        if has("sec-fetch-site", "cross-site") && !has("sec-fetch-dest", "document") {
            return Err(HttpError::new(Code::Forbidden, "pages of other sites may not call this server"));
        }
        let Some(token) = &self.token else { return Ok(()) };
        let given = headers.get(AUTHORIZATION).and_then(|value| value.to_str().ok()?.split_once(' '));
        let given = given.filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
        if given.is_some_and(|(_, given)| given.trim().as_bytes().ct_eq(token.as_bytes()).into()) {
            return Ok(());
        }
        Err(HttpError::new(
            Code::Unauthorized,
            "this server needs its token, as `Authorization: Bearer TOKEN`",
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::serve::Limits;

    fn access(address: &str, token: Option<&str>, is_public: bool) -> Result<Access> {
        Access::new(&Settings {
            index: None,
            corpora: None,
            upload_bytes: 0,
            address: address.parse().unwrap(),
            token: token.map(String::from),
            is_public,
            hosts: Vec::new(),
            limits: Limits { body_bytes: 0, batch_items: 0, time: Default::default(), requests: 0 },
        })
    }

    fn admits(access: &Access, host: &str) -> bool {
        access.check_host(&HeaderMap::from_iter([(HOST, host.parse().unwrap())]), Version::HTTP_11).is_ok()
    }

    #[test]
    fn another_address_needs_a_token_or_the_flag() {
        for address in ["0.0.0.0:80", "[::]:80"] {
            assert!(access(address, None, false).is_err());
            assert!(access(address, Some("short"), false).is_err());
            assert!(access(address, Some("0123456789abcdef"), false).is_ok());
            assert!(admits(&access(address, None, true).unwrap(), "corpus.example"));
        }
    }

    #[test]
    fn without_a_token_only_loopback_may_write() {
        for (address, token, may_write) in [
            ("127.0.0.1:80", None, true),
            ("0.0.0.0:80", None, false),
            ("0.0.0.0:80", Some("0123456789abcdef"), true),
        ] {
            assert_eq!(access(address, token, true).unwrap().knows_callers, may_write, "{address}");
        }
    }

    #[test]
    fn loopback_admits_only_its_own_names() {
        let access = access("127.0.0.1:80", None, false).unwrap();
        for host in ["localhost", "LOCALHOST:8390", "127.0.0.1:1", "[::1]:8390"] {
            assert!(admits(&access, host), "{host}");
        }
        for host in ["", "corpus.example", "localhost.example", "127.0.0.1.example:80"] {
            assert!(!admits(&access, host), "{host}");
        }
    }
}
