//! The words and marks of DOT.

use std::borrow::Cow;

use anyhow::Result;

use crate::text::lines::{self, fault};
use crate::text::names::quoted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// A name or a number with no quotes, which may be a keyword.
    Word(&'a str),
    /// What stood in quotes or angle brackets.
    Text(Cow<'a, str>),
    /// `->`, `--`, or any other one character.
    Mark(&'a str),
    End,
}

/// The text's tokens, with the next one in sight.
pub struct Tokens<'a> {
    text: &'a str,
    pub next: Token<'a>,
    /// Where the next token starts and ends.
    pub at: usize,
    end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut tokens = Self {
            text,
            next: Token::End,
            at: 0,
            end: 0,
        };
        tokens.take()?;
        Ok(tokens)
    }

    /// Takes the next token if it is this mark, or this keyword in any case.
    pub fn accept(&mut self, wanted: &str) -> Result<bool> {
        let is_next = self.is(wanted);
        if is_next {
            self.take()?;
        }
        Ok(is_next)
    }

    pub fn is(&self, wanted: &str) -> bool {
        matches!(self.next, Token::Word(next) | Token::Mark(next) if next.eq_ignore_ascii_case(wanted))
    }

    pub fn expect(&mut self, mark: &str) -> Result<()> {
        match self.accept(mark)? {
            true => Ok(()),
            false => Err(self.unexpected(&quoted(mark))),
        }
    }

    /// Takes a name or a value. Quoted texts with `+` between them are one.
    pub fn id(&mut self) -> Result<Cow<'a, str>> {
        let mut id = match &mut self.next {
            Token::Word(word) => Cow::from(*word),
            Token::Text(text) => std::mem::take(text),
            _ => return Err(self.unexpected("a name")),
        };
        self.take()?;
        while self.accept("+")? {
            match &self.next {
                Token::Text(more) => id.to_mut().push_str(more),
                _ => return Err(self.unexpected("text in quotes")),
            }
            self.take()?;
        }
        Ok(id)
    }

    pub fn unexpected(&self, wanted: &str) -> anyhow::Error {
        match &self.text[self.at..self.end] {
            "" => fault(self.at, "the file ends inside the graph; is it complete?"),
            found => fault(self.at, format!("expected {wanted}, not {}", quoted(found))),
        }
    }

    fn take(&mut self) -> Result<()> {
        let rest = self.after_comments()?;
        self.at = self.text.len() - rest.len();
        let unclosed = |what| fault(self.at, format!("{what} is never closed"));
        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'-', b'>' | b'-', ..] => (Token::Mark(&rest[..2]), 2),
            [b'"', ..] => {
                let length = lines::closing_quote(&rest[1..]).ok_or_else(|| unclosed("a quote"))?;
                (Token::Text(unescaped(&rest[1..=length])), length + 2)
            }
            [b'<', ..] => {
                let length = html_length(rest).ok_or_else(|| unclosed("a \"<\""))?;
                (Token::Text(rest[1..length - 1].into()), length)
            }
            _ => match word_length(rest.as_bytes()) {
                0 => (Token::Mark(&rest[..1]), 1),
                length => (Token::Word(&rest[..length]), length),
            },
        };
        (self.next, self.end) = (token, self.at + length);
        Ok(())
    }

    fn after_comments(&self) -> Result<&'a str> {
        let mut rest = &self.text[self.end..];
        loop {
            rest = lines::after_spaces(rest, &["#", "//"]);
            rest = match rest.as_bytes() {
                [b'/', b'*', ..] => match rest[2..].split_once("*/") {
                    Some((_, after)) => after,
                    None => {
                        return Err(fault(
                            self.text.len() - rest.len(),
                            "a comment is never closed",
                        ));
                    }
                },
                _ => return Ok(rest),
            };
        }
    }
}

/// Graphviz cuts `10G` and `1e+05` in two, with a warning. Here each is the number that it looks like.
fn word_length(bytes: &[u8]) -> usize {
    let is_number = matches!(
        bytes,
        [b'0'..=b'9' | b'.', ..] | [b'-', b'0'..=b'9' | b'.', ..]
    );
    let is_inside = |index: usize| match bytes[index..] {
        [b'+' | b'-', b'0'..=b'9' | b'.', ..] => {
            is_number && (index == 0 || matches!(bytes[index - 1], b'e' | b'E'))
        }
        [byte, ..] => byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 128..),
        [] => false,
    };
    (0..).find(|&index| !is_inside(index)).unwrap_or_default()
}

/// The length of `<...>`, inside which angle brackets come in pairs.
fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let last = text.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
        depth == 0
    });
    last.map(|last| last + 1)
}

/// A backslash hides a quote or a line end. Any other stays, for it is part of the name.
fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let plain = |part: &str| {
        part.replace("\\\"", "\"")
            .replace("\\\r\n", "")
            .replace("\\\n", "")
    };
    Vec::from_iter(text.split("\\\\").map(plain))
        .join("\\\\")
        .into()
}
