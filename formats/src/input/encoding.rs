//! Turns bytes into text. No byte is ever replaced, for that could merge two vertices.

use anyhow::{Result, anyhow, bail};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::settings::Observer;
use crate::text::lines;

/// How much text, from the first byte that is not UTF-8, decides the code page.
const GUESS_BYTES: usize = 1 << 20;

/// The text of `bytes`, and its encoding. A byte-order mark outranks the `chosen` encoding.
pub fn decode(
    mut bytes: Vec<u8>,
    chosen: Option<&'static Encoding>,
    observer: &dyn Observer,
) -> Result<(String, &'static Encoding)> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        bail!("the file is UTF-32; save it as UTF-8 or UTF-16");
    }
    let known = match Encoding::for_bom(&bytes) {
        Some((encoding, length)) => {
            bytes.drain(..length);
            Some(encoding)
        }
        None => chosen.or_else(|| marked(&bytes)),
    };
    if let Some(encoding) = known.filter(|&encoding| encoding != UTF_8) {
        return Ok((convert(&bytes, encoding)?, encoding));
    }
    // Valid UTF-8 is all but never anything else, whatever an XML declaration claims.
    let error = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, UTF_8)),
        Err(error) => error,
    };
    let (bytes, at) = (error.as_bytes(), error.utf8_error().valid_up_to());
    if let Some(encoding) = known.or_else(|| declared(bytes).filter(|&e| e != UTF_8)) {
        return Ok((convert(bytes, encoding)?, encoding));
    }
    let line = lines::number(bytes, at);
    if mixes_encodings(bytes) {
        bail!(
            "line {line} is not UTF-8, though other text in the file is; \
             repair it, or name the file's code page with --encoding"
        );
    }
    let encoding = guess(bytes, at);
    let text = convert(bytes, encoding)?;
    observer.note(&format!(
        "line {line} is not UTF-8, so the file is read as {}; if names look wrong, give --encoding",
        encoding.name()
    ));
    Ok((text, encoding))
}

/// The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one.
pub fn marked(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}

/// The encoding in an XML declaration.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&b| b == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after.split(|&b| b == b'"' || b == b'\'').nth(1)?;
    // Bytes that could be read this far are not UTF-16.
    Encoding::for_label_no_replacement(label).map(Encoding::output_encoding)
}

/// Whether some fields are UTF-8 beyond ASCII. A little text in a code page can pass for UTF-8 by chance,
/// so a few such fields among many prove nothing.
fn mixes_encodings(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0_usize, 0_usize);
    for piece in bytes
        .split(|b| b"\r\n,;\t<\"".contains(b))
        .filter(|piece| !piece.is_ascii())
    {
        match str::from_utf8(piece) {
            Ok(_) => valid += 1,
            Err(_) => invalid += 1,
        }
    }
    valid * 10 >= invalid
}

fn guess(bytes: &[u8], first_invalid: usize) -> &'static Encoding {
    let start = memchr::memrchr2(b'\n', b'\r', &bytes[..first_invalid]).unwrap_or(0);
    let end = bytes.len().min(first_invalid + GUESS_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

fn convert(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    decoder
        .max_utf8_buffer_length_without_replacement(bytes.len())
        .and_then(|room| text.try_reserve(room).ok())
        .ok_or_else(|| anyhow!("the file does not fit in memory"))?;
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(text),
        _ => bail!(
            "line {} is not valid {}; repair it, or name the file's encoding with --encoding",
            lines::number(text.as_bytes(), text.len()),
            encoding.name()
        ),
    }
}
