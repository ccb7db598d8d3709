//! Lines, with any line ends. Readers keep byte offsets, which become line numbers in messages.

use std::fmt::Display;

/// The longest line, or quoted field, of a format that is read by lines.
pub const MAX_LINE_BYTES: usize = 1 << 20;

/// The number of the line that holds byte `at`, counting from 1.
pub fn number(text: &[u8], at: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..at.min(text.len())]);
    1 + ends
        .filter(|&end| !text[end..].starts_with(b"\r\n"))
        .count()
}

/// The offset at which line `number` starts.
pub fn start(text: &str, number: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    let starts = ends
        .filter(|&end| !bytes[end..].starts_with(b"\r\n"))
        .map(|end| end + 1);
    std::iter::once(0).chain(starts).nth(number.checked_sub(1)?)
}

/// An error in the line that holds byte `at`.
#[cold]
pub fn fault(text: &str, at: usize, cause: impl Display) -> anyhow::Error {
    anyhow::anyhow!("line {}: {cause}", number(text.as_bytes(), at))
}

/// The offset of `part`, which is a slice of `text`.
pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The offset of the first line end from `at` on, or of the end of the text.
pub fn end(text: &str, at: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[at..]).map_or(text.len(), |length| at + length)
}

/// Each line that holds anything, trimmed, with its offset.
pub fn filled(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        while next < text.len() {
            let at = next;
            next = end(text, at) + 1;
            let line = trim(&text[at..next - 1]);
            if !line.is_empty() {
                return Some((at, line));
            }
        }
        None
    })
}

/// `text` without spaces at its ends, or the invisible padding that exports leave there: NUL, the
/// end-of-file mark of DOS, a zero-width space, a second byte-order mark.
#[inline]
pub fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => text,
        _ => text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\0' | '\x1a' | '\u{200b}' | '\u{feff}')
        }),
    }
}

/// Empties the lines of a Markdown code fence around `text`, as copied from a page or a chat.
pub fn remove_fence(text: &mut String) {
    let first_end = end(text, 0);
    if text.starts_with("```")
        && let Some(inside) = text[first_end..].trim_end().strip_suffix("```")
    {
        *text = inside.to_owned();
    }
}

/// Puts the first words of `line` into `words`, and returns how many words the line has.
pub fn split_words<'a>(line: &'a str, words: &mut [&'a str]) -> usize {
    words.fill("");
    let mut count = 0;
    for word in line.split_whitespace() {
        if let Some(slot) = words.get_mut(count) {
            *slot = word;
        }
        count += 1;
    }
    count
}
