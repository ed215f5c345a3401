//! Files recorded from real services, in the folder that `PICKET_RECORDINGS` names.

use std::{io::Read, path::PathBuf};

use serde_json::Value;

pub fn recording(path: &str) -> Vec<u8> {
    let content = std::fs::read(PathBuf::from(std::env::var("PICKET_RECORDINGS").unwrap()).join(path)).unwrap();
    let mut unpacked = Vec::new();
    if flate2::read::GzDecoder::new(&content[..]).read_to_end(&mut unpacked).is_ok() { unpacked } else { content }
}

pub fn json_lines(path: &str) -> Vec<Value> {
    serde_json::Deserializer::from_slice(&recording(path)).into_iter().map(Result::unwrap).collect()
}
