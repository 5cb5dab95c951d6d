//! An XML part of a workbook, as a stream of tags and text. Namespaces are ignored.

use xmlparser::{ElementEnd, Token, Tokenizer};

use crate::data::{Reading, meter::DAMAGED};

pub enum Event<'a, 'b> {
    Open(&'a str, &'b Attributes<'a>),
    /// Still escaped.
    Text(&'a str),
    Close(&'a str),
}

pub struct Attributes<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Attributes<'a> {
    /// Still escaped, and empty if absent.
    pub fn get(&self, name: &str) -> &'a str {
        let found = self.0.iter().find(|(key, _)| *key == name);
        found.map_or("", |(_, value)| value)
    }
}

/// `visit` also gets the number of bytes read so far.
pub fn walk<'a>(
    bytes: &'a [u8],
    visit: &mut dyn FnMut(Event<'a, '_>, usize) -> Reading<()>,
) -> Reading<()> {
    let text = str::from_utf8(bytes).map_err(|_| DAMAGED)?;
    let (mut name, mut attributes, mut depth) = ("", Attributes(Vec::new()), 0);
    for token in Tokenizer::from(text) {
        match token.map_err(|_| DAMAGED)? {
            Token::ElementStart { local, .. } => {
                name = local.as_str();
                attributes.0.clear();
            }
            Token::Attribute { local, value, .. } if attributes.0.len() < 64 => {
                attributes.0.push((local.as_str(), value.as_str()));
            }
            Token::ElementEnd { end, span } => {
                if let ElementEnd::Close(_, local) = end {
                    name = local.as_str();
                } else {
                    depth += 1;
                    visit(Event::Open(name, &attributes), span.end())?;
                }
                if !matches!(end, ElementEnd::Open) {
                    depth -= 1;
                    visit(Event::Close(name), span.end())?;
                }
            }
            Token::Text { text } | Token::Cdata { text, .. } => {
                visit(Event::Text(text.as_str()), text.end())?;
            }
            _ => {}
        }
    }
    if depth == 0 {
        Ok(())
    } else {
        Err(DAMAGED.into())
    }
}

/// Appends text with its entities resolved, and with spaces for tabs and line ends.
pub fn unescape(mut text: &str, into: &mut String) {
    while let Some(first) = text.chars().next() {
        let (character, length) = entity(text).unwrap_or((first, first.len_utf8()));
        into.push(if character.is_control() {
            ' '
        } else {
            character
        });
        text = &text[length..];
    }
}

fn entity(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix('&')?;
    let name = &rest[..rest.bytes().take(10).position(|byte| byte == b';')?];
    let character = match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        })?,
    };
    Some((character, name.len() + 2))
}
