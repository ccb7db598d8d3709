//! A column of numbers. What one value leaves open, such as the meaning of `1,234`, the others
//! often settle.

use anyhow::Result;

use crate::memory;
use crate::network::Settled;
use crate::report::Report;
use crate::text::lines::fault;
use crate::text::names::quoted;
use crate::text::number::{self, Decimal, Number, Unit};

/// What a file's layout suggests about `1.234` and `1,234` when no other value settles them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Custom {
    /// The format prescribes a decimal point.
    Point,
    /// Tabs or spaces: a point is most likely decimal, and a comma could be anything.
    LikelyPoint,
    /// Commas separate the fields, so they are hardly the decimal mark too.
    CommaSeparated,
    /// Semicolons: people write numbers both ways.
    Unknown,
}

impl Custom {
    /// For a table with this `delimiter`, or for a file that is no table.
    pub fn of(delimiter: Option<u8>) -> Self {
        match delimiter {
            None => Self::Point,
            Some(b',') => Self::CommaSeparated,
            Some(b';') => Self::Unknown,
            Some(_) => Self::LikelyPoint,
        }
    }
}

/// A value that a message may have to show, with its offset.
type Witness = Option<(usize, String)>;

pub struct Values<'a> {
    report: &'a Report<'a>,
    noun: &'static str,
    decimal: Option<Decimal>,
    values: Vec<f64>,
    /// The exact form of the values that are only approximated in `values`.
    wholes: Vec<(usize, i128)>,
    /// Values that were read with a decimal point, and what they are with a decimal comma.
    doubts: Vec<(usize, Number)>,
    /// More such values, of the common form `12.345`, which a decimal comma makes 12345.
    thousandths: Vec<usize>,
    doubtful_point: Witness,
    doubtful_comma: Witness,
    needs_point: bool,
    needs_comma: bool,
    plain: Witness,
    scaled: Witness,
    bits: Witness,
    bytes: Witness,
    other: Witness,
    other_unit: String,
    /// The line of `other`, once a message has needed it.
    other_line: Option<usize>,
}

impl<'a> Values<'a> {
    pub fn new(report: &'a Report<'a>, noun: &'static str, decimal: Option<Decimal>) -> Self {
        Self {
            report,
            noun,
            decimal,
            values: Vec::new(),
            wholes: Vec::new(),
            doubts: Vec::new(),
            thousandths: Vec::new(),
            doubtful_point: None,
            doubtful_comma: None,
            needs_point: false,
            needs_comma: false,
            plain: None,
            scaled: None,
            bits: None,
            bytes: None,
            other: None,
            other_unit: String::new(),
            other_line: None,
        }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) -> Result<()> {
        memory::reserve(&mut self.values, more)
    }

    #[inline]
    pub fn push(&mut self, number: Number) {
        if let Number::Whole(whole) = number {
            self.wholes.push((self.values.len(), whole));
        }
        self.values.push(number.approximate());
    }

    /// Adds the value of `field`, which stands at offset `at`, and returns its likely size.
    #[inline]
    pub fn read(&mut self, field: &str, at: usize) -> Result<f64> {
        self.read_with_digits(field, number::digits(field), at)
    }

    /// As `read`, given the field's value if it is digits alone.
    #[inline(always)]
    pub fn read_with_digits(&mut self, field: &str, digits: Option<u64>, at: usize) -> Result<f64> {
        let number = match digits {
            Some(small) if small < 1 << 53 && self.plain.is_some() => Number::Real(small as f64),
            _ => self.interpret(field, at)?,
        };
        self.push(number);
        Ok(number.approximate())
    }

    fn interpret(&mut self, field: &str, at: usize) -> Result<Number> {
        let (number, unit) = match self.decimal {
            Some(decimal) => number::parse(field, decimal),
            None => self.read_either_way(field, at),
        }
        .map_err(|cause| self.fault(at, field, cause))?;
        let witness = match unit {
            // Zero and infinity are the same in every unit.
            Unit::None if !number.approximate().is_normal() => return Ok(number),
            Unit::None => &mut self.plain,
            Unit::Prefix => &mut self.scaled,
            Unit::Bits => &mut self.bits,
            Unit::Bytes => &mut self.bytes,
            Unit::Other(unit) if self.other.is_none() || unit == self.other_unit => {
                unit.clone_into(&mut self.other_unit);
                &mut self.other
            }
            Unit::Other(_) => return Err(self.reject_unit(field, at)),
        };
        witness.get_or_insert_with(|| (at, field.to_owned()));
        Ok(number)
    }

    /// The error for a value in a second unit. A survey goes on, so nothing may refer to the value.
    fn reject_unit(&mut self, field: &str, at: usize) -> anyhow::Error {
        self.doubts.pop_if(|(index, _)| *index == self.values.len());
        let (other_at, other) = self.other.clone().unwrap_or_default();
        let line = *self
            .other_line
            .get_or_insert_with(|| self.report.line(other_at));
        self.clash_in_line(at, field, &other, line)
    }

    fn read_either_way<'f>(
        &mut self,
        field: &'f str,
        at: usize,
    ) -> Result<(Number, Unit<'f>), &'static str> {
        let with_point = number::parse(field, Decimal::Point);
        let Some(mark) = field.bytes().position(|byte| byte == b'.' || byte == b',') else {
            return with_point;
        };
        let Ok(reading) = with_point else {
            let with_comma = number::parse(field, Decimal::Comma);
            self.needs_comma |= with_comma.is_ok();
            return with_comma.or(with_point);
        };
        let is_point = field.as_bytes()[mark] == b'.';
        // Each of these rules out thousands more quickly than parsing again would.
        let places = field
            .bytes()
            .skip(mark + 1)
            .take_while(u8::is_ascii_digit)
            .count();
        let is_settled = self.needs_point && self.doubtful_point.is_some();
        let is_simple =
            is_point && field.len() == mark + 4 && number::digits(&field[..mark]).is_some();
        let is_no_group = places != 3 || (is_simple && (mark > 3 || field.starts_with('0')));
        if is_point && field.is_ascii() && (is_no_group || is_settled) {
            self.needs_point = true;
        } else if is_simple {
            self.thousandths.push(self.values.len());
            self.doubtful_point
                .get_or_insert_with(|| (at, field.to_owned()));
        } else if let Ok((other, _)) = number::parse(field, Decimal::Comma) {
            self.doubts.push((self.values.len(), other));
            let witness = if is_point {
                &mut self.doubtful_point
            } else {
                &mut self.doubtful_comma
            };
            witness.get_or_insert_with(|| (at, field.to_owned()));
        } else {
            self.needs_point = true;
        }
        Ok(reading)
    }

    /// Settles what is open. `heading` is the column's name.
    pub fn finish(mut self, custom: Custom, heading: &str) -> Result<Settled> {
        self.check_units(heading)?;
        if self.settle_decimal(custom)? == Decimal::Comma {
            for &index in &self.thousandths {
                self.values[index] = (self.values[index] * 1000.0).round();
            }
            let doubts = std::mem::take(&mut self.doubts);
            self.wholes
                .retain(|(i, _)| doubts.binary_search_by_key(i, |(j, _)| *j).is_err());
            for (index, number) in doubts {
                self.values[index] = number.approximate();
                if let Number::Whole(whole) = number {
                    self.wholes.push((index, whole));
                }
            }
        }
        Ok(Settled {
            values: self.values,
            wholes: self.wholes,
        })
    }

    fn settle_decimal(&self, custom: Custom) -> Result<Decimal> {
        let Some((at, field)) = self
            .doubtful_comma
            .as_ref()
            .or(self.doubtful_point.as_ref())
        else {
            return Ok(Decimal::Point);
        };
        let is_comma = self.doubtful_comma.is_some();
        match (self.needs_point, self.needs_comma, custom, is_comma) {
            (true, false, ..) | (false, false, Custom::Point, false) => Ok(Decimal::Point),
            (false, true, ..) => Ok(Decimal::Comma),
            (false, false, Custom::CommaSeparated, _)
            | (false, false, Custom::LikelyPoint, false) => {
                let meaning = if is_comma {
                    "a thousands comma"
                } else {
                    "a decimal point"
                };
                let cause =
                    format!("is read with {meaning}; if that is wrong, give --decimal comma");
                self.report.note_at(*at, self.fault(*at, field, &cause));
                Ok(Decimal::Point)
            }
            _ => Err(self.fault(
                *at,
                field,
                "is ambiguous: its mark may start a fraction or separate thousands; \
                 give --decimal point or --decimal comma",
            )),
        }
    }

    fn check_units(&self, heading: &str) -> Result<()> {
        let scaled = self
            .scaled
            .as_ref()
            .or(self.bits.as_ref())
            .or(self.bytes.as_ref());
        if let (Some(bytes), Some(_)) = (&self.bytes, &self.bits) {
            return Err(self.clash(bytes, &self.bits));
        }
        if let Some(other) = &self.other {
            return match scaled.or(self.plain.as_ref()) {
                Some(usual) => Err(self.clash(other, &Some(usual.clone()))),
                None => {
                    let unit = quoted(&self.other_unit);
                    self.report.note(format_args!(
                        "each {} is in {unit}, and is not scaled",
                        self.noun
                    ));
                    Ok(())
                }
            };
        }
        if let (Some(scaled), Some((at, field))) = (scaled, &self.plain) {
            // Under "Speed (Gbps)", a plain 10 is more than 155M.
            let mut words = heading.split(|c: char| !c.is_alphabetic());
            if words.any(|word| {
                word.len() > 1 && word.starts_with(|c| c != 'b') && number::is_unit(word)
            }) {
                return Err(self.clash(scaled, &self.plain));
            }
            let cause = format!(
                "has no unit, unlike {}, and is not scaled",
                quoted(&scaled.1)
            );
            self.report.note_at(*at, self.fault(*at, field, &cause));
        }
        Ok(())
    }

    fn clash(&self, (at, field): &(usize, String), other: &Witness) -> anyhow::Error {
        let (other_at, other) = other.clone().unwrap_or_default();
        self.clash_in_line(*at, field, &other, self.report.line(other_at))
    }

    fn clash_in_line(&self, at: usize, field: &str, other: &str, line: usize) -> anyhow::Error {
        let other = quoted(other);
        let cause = format!("is not a number in the same unit as {other} in line {line}");
        self.fault(at, field, &cause)
    }

    fn fault(&self, at: usize, field: &str, cause: &str) -> anyhow::Error {
        fault(
            at,
            format_args!("the {} {} {cause}", self.noun, quoted(field)),
        )
    }
}
