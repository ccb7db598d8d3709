//! Whole numbers that a program has printed as floats.

use std::borrow::Cow;

/// No id that passed through a double was written with more digits.
const MAX_DIGITS: usize = 40;

/// The plain spelling of `text`, if it is a whole number: `2` for `2.0`, and `100000` for `1e+05`.
/// A fraction may follow any of `marks`. No program prints `007` for a float, so that is a name.
pub fn plain<'a>(text: &'a str, marks: &[char]) -> Option<Cow<'a, str>> {
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent.parse::<u8>().ok()?)),
        None => (unsigned, None),
    };
    let (whole, fraction) = mantissa.split_once(marks).unwrap_or((mantissa, ""));
    let is_one_digit = whole.len() == 1;
    if whole.is_empty()
        || !is_digits(whole)
        || !is_digits(fraction)
        || (!is_one_digit && (whole.starts_with('0') || exponent.is_some()))
        // Where either mark may start a fraction, either may also separate thousands.
        || (marks.len() > 1 && fraction.len() == 3 && exponent.is_none())
    {
        return None;
    }
    if whole.len() == unsigned.len() {
        return Some(text.into());
    }
    let (fraction, places) = (
        fraction.trim_end_matches('0'),
        exponent.map_or(0, usize::from),
    );
    if fraction.len() > places || places >= MAX_DIGITS {
        return None;
    }
    let sign = &text[..text.len() - unsigned.len()];
    Some(
        match format!("{whole}{fraction:0<places$}").trim_start_matches('0') {
            "" => "0".into(),
            digits => format!("{sign}{digits}").into(),
        },
    )
}
