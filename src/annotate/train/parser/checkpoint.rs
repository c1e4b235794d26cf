//! The state of a training run on disk, so that an interrupted one goes on from its last epoch.

use std::path::Path;

use bytemuck::cast_slice;

use super::adam::Adam;
use crate::{Error, Result};

/// Writes the state after some `epochs` of the run that `fingerprint` stands for.
pub(super) fn save(path: &Path, fingerprint: u32, epochs: usize, adam: &Adam) -> Result<()> {
    let mut bytes = cast_slice(&[fingerprint, epochs as u32]).to_vec();
    [&adam.parameters, &adam.means, &adam.squares]
        .iter()
        .for_each(|part| bytes.extend(cast_slice::<_, u8>(part)));
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    let unfinished = path.with_added_extension("new");
    path.parent()
        .map_or(Ok(()), std::fs::create_dir_all)
        .and_then(|()| std::fs::write(&unfinished, bytes))
        .and_then(|()| std::fs::rename(&unfinished, path))
        .map_err(Error::at(path))
}

/// Restores the state, and gives the epochs that are done. `None` unless the file is whole and of this run.
pub(super) fn restore(path: &Path, fingerprint: u32, adam: &mut Adam) -> Option<usize> {
    let bytes = std::fs::read(path).ok()?;
    let (body, checksum) = bytes.split_last_chunk()?;
    let numbers: Vec<u32> = bytemuck::pod_collect_to_vec(body);
    let (&[run, epochs], state) = numbers.split_first_chunk()?;
    let length = adam.parameters.len();
    if crc32fast::hash(body).to_le_bytes() != *checksum || run != fingerprint || state.len() != 3 * length {
        return None;
    }
    for (part, saved) in
        [&mut adam.parameters, &mut adam.means, &mut adam.squares].into_iter().zip(state.chunks(length))
    {
        part.copy_from_slice(cast_slice(saved));
    }
    Some(epochs as usize)
}
