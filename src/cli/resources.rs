//! `--memory` and `--threads`.

use clap::Args;

use super::args::ThreadsFlag;
use crate::BuildOptions;

#[derive(Args, Debug)]
pub(super) struct Resources {
    /// The memory budget, such as 512M or 8G
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = size)]
    pub memory: usize,

    #[command(flatten)]
    pub threads: ThreadsFlag,
}

pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let units = ["", "K", "M", "G", "T"];
    let power = units
        .iter()
        .position(|name| unit.to_uppercase().trim_end_matches('B').trim_end_matches('I') == *name);
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| bytes as usize)
        .ok_or("expected a size such as 512M or 2G")
}

impl Resources {
    pub fn options(&self) -> BuildOptions {
        BuildOptions { memory: self.memory, threads: self.threads.get(), ..BuildOptions::default() }
    }
}
