//! GML: nested lists of keys and values. An attribute inside a list is named `list.key`.

use anyhow::{Result, bail};

use crate::build::attributes::{Attributes, MAX_DEPTH, MAX_NAME_BYTES, too_deep};
use crate::build::builder::Builder;
use crate::build::direction::Direction;
use crate::build::document::{self, Event, Rules, Sink};
use crate::text::lines::{self, fault, is_space};
use crate::text::names::quoted;

/// How much of a file's start is searched for its graph.
const OPENING_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Text(&'a str),
    End,
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    text: &'a str,
    /// Where the last token starts.
    at: usize,
    next: usize,
    depth: usize,
    /// Whether `\"` is a quote inside a string. GML has no such rule, but some programs follow it.
    has_escapes: bool,
}

pub fn starts(text: &str) -> bool {
    find_graph(text).is_some()
}

/// Where GML that leads to a graph starts: at the top, or else under some text of another kind.
fn find_graph(text: &str) -> Option<usize> {
    let text = &text[..text.floor_char_boundary(OPENING_BYTES)];
    let is_at_top = |has_escapes| {
        let mut parser = Parser::new(text, 0, has_escapes);
        while let Ok(Some((key, value))) = parser.pair() {
            match value {
                Token::Open if key.eq_ignore_ascii_case("graph") => return true,
                Token::Open if parser.skip_list().is_err() => break,
                _ => {}
            }
        }
        false
    };
    // A line of an edge list can start with `graph [` too, but no list in it is a vertex or an edge.
    let opens_graph = |&(at, line): &(usize, &str)| {
        let mut parser = Parser::new(text, at, true);
        line.get(..5)
            .is_some_and(|word| word.eq_ignore_ascii_case("graph"))
            && matches!(parser.pair(), Ok(Some((key, Token::Open))) if key.len() == 5)
            && std::iter::from_fn(|| parser.pair().ok())
                .take(1000)
                .any(|pair| matches!(pair, Some(("node" | "edge", Token::Open))))
    };
    if is_at_top(false) || is_at_top(true) {
        return Some(0);
    }
    lines::filled(text).find(opens_graph).map(|(at, _)| at)
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let (text, report) = (builder.text, builder.report);
    let start = find_graph(text).unwrap_or(0);
    if start > 0 {
        report.note_at(start, "the graph starts here; the text above it is skipped");
    }
    let mut parser = Parser::new(text, start, false);
    // A string may end in a backslash, so the format's own rule is tried first.
    if text.contains("\\\"") {
        report.begin_pass(3);
        let trial = parser.file(&mut |at, _| {
            report.progress(at);
            Ok(())
        });
        parser.has_escapes = trial.is_err();
    }
    let rules = Rules {
        direction: Some(Direction::Undirected),
        // Gephi marks single edges.
        attributes_state_direction: true,
        ..Rules::USUAL
    };
    document::read(builder, rules, &|sink| parser.file(sink))
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, at: usize, has_escapes: bool) -> Self {
        Self {
            text,
            at,
            next: at,
            depth: 0,
            has_escapes,
        }
    }

    fn file(mut self, sink: &mut Sink) -> Result<()> {
        let mut has_graph = false;
        while let Some((key, value)) = self.pair()? {
            match value {
                Token::Open if !key.eq_ignore_ascii_case("graph") => self.skip_list()?,
                Token::Open if has_graph => {
                    return Err(fault(self.at, "the file has a second graph"));
                }
                Token::Open => {
                    has_graph = true;
                    self.graph(sink)?;
                }
                _ => {}
            }
        }
        if !has_graph {
            bail!("the file has no \"graph [ ... ]\"");
        }
        Ok(())
    }

    fn graph(&mut self, sink: &mut Sink) -> Result<()> {
        let mut attributes = Attributes::default();
        while let Some((key, value)) = self.pair()? {
            let (at, is) = (self.at, |name| key.eq_ignore_ascii_case(name));
            attributes.clear();
            match value {
                Token::Open if is("node") => {
                    self.attributes(None, &mut attributes)?;
                    sink(at, Event::Vertex(&attributes))?;
                }
                Token::Open if is("edge") => {
                    self.attributes(None, &mut attributes)?;
                    sink(at, Event::Edge(&attributes, None))?;
                }
                Token::Open => self.skip_list()?,
                Token::Word(value) | Token::Text(value) if is("directed") => {
                    let bad = |cause| Event::Fault(fault(at, cause));
                    sink(
                        at,
                        Direction::of_flag(value).map_or_else(bad, Event::Direction),
                    )?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads a vertex or an edge, or the `list` inside one. Lists deeper still are skipped.
    fn attributes(&mut self, list: Option<&str>, attributes: &mut Attributes) -> Result<()> {
        while let Some((key, value)) = self.pair()? {
            match value {
                Token::Word(word) => attributes.push_within(list, key, word),
                Token::Text(text) if self.has_escapes && text.contains('\\') => {
                    let parts = text.split("\\\\").map(|part| part.replace("\\\"", "\""));
                    let text = Vec::from_iter(parts).join("\\");
                    attributes.push_within(list, key, &html_escape::decode_html_entities(&text));
                }
                Token::Text(text) => {
                    attributes.push_within(list, key, &html_escape::decode_html_entities(text));
                }
                _ if list.is_none() && key.len() <= MAX_NAME_BYTES => {
                    self.attributes(Some(key), attributes)?;
                }
                _ => self.skip_list()?,
            }
        }
        Ok(())
    }

    fn skip_list(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.pair()?;
        }
        Ok(())
    }

    /// The next key and its value, or `None` at the end of a list or of the file.
    fn pair(&mut self) -> Result<Option<(&'a str, Token<'a>)>> {
        // What ends in a backslash is the inside of a string, up to its next escaped quote.
        let is_key = |word: &str| {
            word.starts_with(|c: char| c.is_alphabetic() || c == '_') && !word.ends_with('\\')
        };
        let key = match self.token()? {
            Token::Word(key) if is_key(key) => key,
            Token::End if self.depth == 0 => return Ok(None),
            Token::End => {
                return Err(fault(
                    self.at,
                    "the file ends inside a list; is it complete?",
                ));
            }
            Token::Close if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            _ => {
                let found = quoted(&self.text[self.at..self.next]);
                return Err(fault(self.at, format_args!("expected a key, not {found}")));
            }
        };
        let value = self.token()?;
        match value {
            Token::Close | Token::End => {
                return Err(fault(self.at, format_args!("{} has no value", quoted(key))));
            }
            Token::Open if self.depth == MAX_DEPTH => return Err(fault(self.at, too_deep())),
            Token::Open => self.depth += 1,
            _ => {}
        }
        Ok(Some((key, value)))
    }

    fn token(&mut self) -> Result<Token<'a>> {
        let rest = lines::after_spaces(&self.text[self.next..], &["#"]);
        self.at = self.text.len() - rest.len();
        let (token, length) = match rest.as_bytes().first() {
            None => (Token::End, 0),
            Some(b'[') => (Token::Open, 1),
            Some(b']') => (Token::Close, 1),
            Some(b'"') => {
                let closing = match self.has_escapes {
                    true => lines::closing_quote(&rest[1..]),
                    false => rest[1..].find('"'),
                };
                let length = closing.ok_or_else(|| fault(self.at, "a quote is never closed"))?;
                (Token::Text(&rest[1..=length]), length + 2)
            }
            Some(_) => {
                let length = rest
                    .find(|c| is_space(c) || matches!(c, '[' | ']' | '"'))
                    .unwrap_or(rest.len());
                (Token::Word(&rest[..length]), length)
            }
        };
        self.next = self.at + length;
        Ok(token)
    }
}
