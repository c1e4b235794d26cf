//! The Spanish model of acervo.

#![no_std]

/// The model's file.
pub static MODEL: &[u8] = include_bytes!("model.bin");
