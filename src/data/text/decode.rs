//! Bytes to text.
//!
//! Every `encoding_rs` decoder dispatches over all its encodings, which links their East Asian
//! tables. The standard library covers Unicode, and Windows-1252 needs only 32 characters more.

use std::borrow::Cow;

use crate::data::Reading;

/// Bytes 0x80 to 0x9F. Every other byte is its own code point.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// The text of a file, borrowed when it is UTF-8.
pub fn decode<'a>(bytes: &'a [u8], notes: &mut Vec<String>) -> Reading<Cow<'a, str>> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err("it is UTF-32 text; save it as UTF-8".into());
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        _ if mostly_zero_at(1, bytes) => utf16(bytes, u16::from_le_bytes)?.into(),
        _ if mostly_zero_at(0, bytes) => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => eight_bit(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes), notes),
    };
    // Unlike a search, a minimum is taken many bytes at a time.
    if text.bytes().fold(u8::MAX, u8::min) >= b'\t' {
        return Ok(text);
    }
    match text.bytes().position(|byte| byte < b'\t') {
        None => Ok(text),
        Some(at) => Err(format!(
            "it holds binary data (byte {} on line {}), so it is damaged or is not text; \
             export it as CSV, or a MATLAB v4 file with save('data.mat', '-v7')",
            text.as_bytes()[at],
            1 + super::rows::line_ends(&text[..at]),
        )),
    }
}

/// UTF-16 without a byte-order mark shows as a zero beside each digit or Latin letter.
fn mostly_zero_at(side: usize, bytes: &[u8]) -> bool {
    let pairs = bytes.chunks_exact(2).take(500);
    let total = pairs.len();
    let latin = |pair: &&[u8]| pair[side] == 0 && pair[1 - side] >= b'\t';
    2 * pairs.filter(latin).count() > total
}

fn utf16(bytes: &[u8], code_unit: fn([u8; 2]) -> u16) -> Reading<String> {
    let damaged = || "its UTF-16 text is cut short or damaged; save it again as UTF-8".to_owned();
    let (pairs, []) = bytes.as_chunks() else {
        return Err(damaged());
    };
    char::decode_utf16(pairs.iter().map(|&pair| code_unit(pair)))
        .collect::<Result<_, _>>()
        .map_err(|_| damaged())
}

fn eight_bit<'a>(bytes: &'a [u8], notes: &mut Vec<String>) -> Cow<'a, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    notes.push("Text that is not UTF-8 was read as Windows-1252; check accented names.".into());
    let character = |&byte: &u8| match byte {
        0x80..0xA0 => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    // Runs of valid UTF-8 are kept: joined files, or one stray byte, mix the two encodings.
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(character));
    }
    text.into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn windows_1252_follows_the_encoding_standard() {
        let bytes: Vec<u8> = (b' '..=255).collect();
        let text = super::decode(&bytes, &mut Vec::new()).unwrap();
        assert_eq!(text, encoding_rs::WINDOWS_1252.decode(&bytes).0);
    }
}
