//! Unsigned LEB128 numbers.

#[inline]
pub(super) fn push(bytes: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

/// Takes one number off the front, or `None` if the bytes end inside it or it is too long.
#[inline]
pub(super) fn take(bytes: &mut &[u8]) -> Option<u64> {
    let mut value = 0;
    for shift in (0..64).step_by(7) {
        let (&byte, rest) = bytes.split_first()?;
        *bytes = rest;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(value);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_hundred_takes_two_bytes() {
        let mut bytes = Vec::new();
        push(&mut bytes, 300);
        push(&mut bytes, u64::MAX);
        assert_eq!(bytes[..2], [0xac, 0x02]);
        let mut rest = &bytes[..];
        assert_eq!([take(&mut rest), take(&mut rest), take(&mut rest)], [Some(300), Some(u64::MAX), None]);
    }
}
