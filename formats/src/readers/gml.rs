//! GML: nested lists of keys and values. An attribute inside a list is named `list.key`.

use std::borrow::Cow;

use anyhow::{Result, bail};

use crate::build::builder::Builder;
use crate::build::elements::{
    Attributes, Elements, MAX_DEPTH, MAX_NAME_BYTES, is_directed, too_deep,
};
use crate::text::lines;
use crate::text::names::quoted;

/// How many pairs, such as `Creator "yFiles"`, may come before the graph when a format is told.
const OPENING_PAIRS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Text(&'a str),
    End,
}

struct Parser<'a> {
    text: &'a str,
    /// Where the last token starts.
    at: usize,
    next: usize,
    depth: usize,
}

/// Whether `text` opens as GML does.
pub fn starts(text: &str) -> bool {
    let mut parser = Parser::new(text);
    for _ in 0..OPENING_PAIRS {
        match parser.pair() {
            Ok(Some((key, Token::Open))) => return key.eq_ignore_ascii_case("graph"),
            Ok(Some(_)) => {}
            _ => break,
        }
    }
    false
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let mut parser = Parser::new(builder.text);
    let mut graph = None;
    while let Some((key, value)) = parser.pair()? {
        match value {
            Token::Open if !key.eq_ignore_ascii_case("graph") => parser.skip_list()?,
            Token::Open if graph.is_some() => {
                return Err(parser.fault("the file has a second graph"));
            }
            Token::Open => graph = Some(parser.graph(builder)?),
            _ => {}
        }
    }
    let Some(mut graph) = graph else {
        bail!("the file has no \"graph [ ... ]\"");
    };
    // Undirected is the format's own default, so it needs no note.
    graph.undirected = graph
        .undirected
        .or(builder.settings.undirected)
        .or(Some(true));
    graph.build(builder)
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            next: 0,
            depth: 0,
        }
    }

    fn fault(&self, cause: impl std::fmt::Display) -> anyhow::Error {
        lines::fault(self.text, self.at, cause)
    }

    fn graph(&mut self, builder: &Builder) -> Result<Elements<'a>> {
        let mut graph = Elements::new();
        let mut attributes = Attributes::new();
        while let Some((key, value)) = self.pair()? {
            let at = self.at;
            match (key.to_ascii_lowercase().as_str(), value) {
                ("node", Token::Open) => {
                    self.attributes(None, &mut attributes)?;
                    graph.vertices.add(at, None, &mut attributes);
                }
                ("edge", Token::Open) => {
                    self.attributes(None, &mut attributes)?;
                    // Gephi marks single edges.
                    let own = attributes.iter().find(|(name, _)| name == "directed");
                    let directed = own.map(|(_, value)| is_directed(value)).transpose();
                    let directed = directed.map_err(|cause| builder.fault(at, cause))?;
                    graph
                        .edges
                        .add(at, directed.map(|directed| !directed), &mut attributes);
                    builder.progress(at);
                }
                ("directed", Token::Word(value) | Token::Text(value)) => {
                    graph.undirected =
                        Some(!is_directed(value).map_err(|cause| self.fault(cause))?);
                }
                (_, Token::Open) => self.skip_list()?,
                _ => {}
            }
        }
        Ok(graph)
    }

    /// Reads a vertex or an edge, or the `list` inside one. Lists deeper still are skipped.
    fn attributes(&mut self, list: Option<&str>, attributes: &mut Attributes<'a>) -> Result<()> {
        while let Some((key, value)) = self.pair()? {
            let name = || list.map_or(Cow::from(key), |list| format!("{list}.{key}").into());
            match value {
                Token::Word(word) => attributes.push((name(), word.into())),
                Token::Text(text) => {
                    attributes.push((name(), html_escape::decode_html_entities(text)))
                }
                _ if list.is_none() && key.len() <= MAX_NAME_BYTES => {
                    self.attributes(Some(key), attributes)?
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
        let key = match self.token()? {
            Token::Word(key) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
            Token::End if self.depth == 0 => return Ok(None),
            Token::End => return Err(self.fault("the file ends inside a list; is it complete?")),
            Token::Close if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            _ => {
                let found = quoted(&self.text[self.at..self.next]);
                return Err(self.fault(format_args!("expected a key, not {found}")));
            }
        };
        let value = self.token()?;
        match value {
            Token::Close | Token::End => {
                return Err(self.fault(format_args!("{} has no value", quoted(key))));
            }
            Token::Open if self.depth == MAX_DEPTH => return Err(self.fault(too_deep())),
            Token::Open => self.depth += 1,
            _ => {}
        }
        Ok(Some((key, value)))
    }

    fn token(&mut self) -> Result<Token<'a>> {
        let is_space = |c: char| c.is_whitespace() || c.is_control();
        let mut rest = self.text[self.next..].trim_start_matches(is_space);
        while rest.starts_with('#') {
            rest = rest[lines::end(rest, 0)..].trim_start_matches(is_space);
        }
        self.at = self.text.len() - rest.len();
        let (token, length) = match rest.as_bytes().first() {
            None => (Token::End, 0),
            Some(b'[') => (Token::Open, 1),
            Some(b']') => (Token::Close, 1),
            Some(b'"') => match rest[1..].split_once('"') {
                Some((text, _)) => (Token::Text(text), text.len() + 2),
                None => return Err(self.fault("a quote is never closed")),
            },
            Some(_) => {
                let length = rest
                    .find(|c| is_space(c) || "[]\"".contains(c))
                    .unwrap_or(rest.len());
                (Token::Word(&rest[..length]), length)
            }
        };
        self.next = self.at + length;
        Ok(token)
    }
}
