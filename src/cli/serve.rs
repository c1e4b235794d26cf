//! `serve`.

use std::net::{AddrParseError, IpAddr, Ipv4Addr, SocketAddr};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;

use super::args::seconds;
use super::resources::size;
use crate::input::Lines;
use crate::serve::{Limits, Listener, Settings};
use crate::{Result, stderr};

/// Serve the HTTP API and the web page
///
/// It follows changes to the index, and finishes its requests on SIGTERM.
#[derive(Args, Debug)]
#[command(after_help = "Examples:\n  acervo serve -i es.idx\n  acervo serve --corpora corpora/\n  \
    ACERVO_TOKEN=$(openssl rand -hex 16) acervo serve -i es.idx --host 0.0.0.0")]
pub(super) struct Serve {
    /// The index's folder
    #[arg(short, long, env = "ACERVO_INDEX", value_name = "INDEX", required_unless_present = "corpora")]
    index: Option<PathBuf>,

    /// Serve each index in this folder, and let the page make more there from uploaded files
    #[arg(long, value_name = "FOLDER")]
    corpora: Option<PathBuf>,

    /// The most that uploaded files, and the text in them, may take
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size, requires = "corpora")]
    max_upload: usize,

    /// The address to listen on; any but loopback needs a token or --no-token
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1", value_parser = address)]
    host: IpAddr,

    /// The port to listen on; 0 takes any that is free
    #[arg(long, default_value_t = 8390)]
    port: u16,

    /// Ask clients for the token on this file's first line [default: the one in ACERVO_TOKEN, if set]
    #[arg(long, value_name = "FILE")]
    token_file: Option<PathBuf>,

    /// Ask for no token, even where other machines can connect
    #[arg(long, conflicts_with = "token_file")]
    no_token: bool,

    /// Accept this name in the Host header too, as behind a proxy; repeat it for more
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,

    /// Stop a request after this many seconds
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    timeout: Duration,

    /// The largest body of a request
    #[arg(long, value_name = "BYTES", default_value = "2097152")]
    max_body: NonZeroU32,

    /// The most questions in a batch
    #[arg(long, value_name = "N", default_value = "10000")]
    max_batch: NonZeroU32,

    /// The most requests in flight; further ones get 503
    #[arg(long, value_name = "N", default_value = "128")]
    max_requests: NonZeroU32,
}

fn address(text: &str) -> Result<IpAddr, AddrParseError> {
    if text == "localhost" { Ok(Ipv4Addr::LOCALHOST.into()) } else { text.trim_matches(['[', ']']).parse() }
}

fn first_line(file: &Path) -> Result<String> {
    Ok(Lines::open(file)?.next().transpose()?.map(|(_, line)| line).unwrap_or_default())
}

impl Serve {
    pub fn run(self) -> Result<()> {
        let token = match &self.token_file {
            Some(file) => Some(first_line(file)?),
            None if self.no_token => None,
            None => std::env::var_os("ACERVO_TOKEN").map(|token| token.to_string_lossy().into_owned()),
        };
        let settings = Settings {
            index: self.index,
            corpora: self.corpora,
            upload_bytes: self.max_upload as u64,
            address: SocketAddr::new(self.host, self.port),
            token: token.map(|token| token.trim().to_owned()),
            is_public: self.no_token,
            hosts: self.allow_host,
            limits: Limits {
                body_bytes: self.max_body.get() as usize,
                batch_items: self.max_batch.get() as usize,
                time: self.timeout,
                requests: self.max_requests.get() as usize,
            },
        };
        let server = Listener::start(&settings)?;
        let served = settings.index.iter().chain(&settings.corpora).map(|path| path.display().to_string());
        stderr::say(format_args!(
            "serving {} at http://{}/",
            served.collect::<Vec<_>>().join(" and "),
            server.address
        ));
        server.run();
        Ok(())
    }
}
