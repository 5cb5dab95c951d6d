//! The tagged elements of a MATLAB file of version 5 to 7 (MathWorks, "MAT-File Format").

use super::{Array, Container, Kind, Part, array::Element, check_count, matrix};
use crate::data::{
    Reading,
    meter::{DAMAGED, Meter, inflate_into},
};

pub const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;

/// A run of elements.
#[derive(Clone, Copy)]
pub struct Elements<'a> {
    pub rest: &'a [u8],
    pub is_big_endian: bool,
}

impl<'a> Elements<'a> {
    fn word(&self, at: usize) -> Option<u32> {
        let word = u32::from_le_bytes(*self.rest.get(at..)?.first_chunk()?);
        Some(if self.is_big_endian {
            word.swap_bytes()
        } else {
            word
        })
    }

    /// The next element's type and contents.
    pub fn next(&mut self) -> Option<(u32, &'a [u8])> {
        let tag = self.word(0)?;
        // Up to four bytes of data share their eight with the tag.
        if tag >> 16 != 0 {
            let (element, rest) = self.rest.split_at_checked(8)?;
            self.rest = rest;
            return Some((tag & 0xFFFF, element[4..].get(..(tag >> 16) as usize)?));
        }
        let length = self.word(4)? as usize;
        let (contents, rest) = self.rest[8..].split_at_checked(length)?;
        let padding = if tag == COMPRESSED {
            0
        } else {
            length.wrapping_neg() % 8
        };
        self.rest = rest.get(padding..).unwrap_or_default();
        Some((tag, contents))
    }

    /// The next element as numbers. MATLAB stores them in the smallest type that is exact, whatever
    /// their class.
    pub fn numbers(&mut self) -> Option<(Element, &'a [u8])> {
        let (tag, bytes) = self.next()?;
        let (kind, size) = match tag {
            1 => (Kind::Signed, 1),
            2 => (Kind::Unsigned, 1),
            3 => (Kind::Signed, 2),
            4 => (Kind::Unsigned, 2),
            5 => (Kind::Signed, 4),
            6 => (Kind::Unsigned, 4),
            7 => (Kind::Float, 4),
            9 => (Kind::Float, 8),
            12 => (Kind::Signed, 8),
            13 => (Kind::Unsigned, 8),
            _ => return None,
        };
        let element = Element {
            kind,
            size,
            is_big_endian: self.is_big_endian,
        };
        Some((element, bytes))
    }

    pub fn vector(&mut self) -> Option<Array<'a>> {
        let (element, bytes) = self.numbers()?;
        Array::new(
            bytes,
            element,
            &[bytes.len() / element.size],
            true,
            element.size,
        )
    }
}

impl<'a> Container<'a> {
    pub fn of_mat(bytes: &'a [u8], meter: &mut Meter) -> Reading<Self> {
        let is_big_endian = match bytes.get(126..128) {
            Some(b"IM") => false,
            Some(b"MI") => true,
            _ => return Err(DAMAGED.into()),
        };
        let mut elements = Elements {
            rest: &bytes[128..],
            is_big_endian,
        };
        let mut parts = Vec::new();
        meter.begin_stage(0.4);
        while !elements.rest.is_empty() {
            parts.push(match elements.next() {
                Some((MATRIX, contents)) => Part {
                    name: String::new(),
                    bytes: Some(contents.into()),
                },
                Some((COMPRESSED, packed)) => unpack(packed, is_big_endian, meter)?,
                _ => return Err(DAMAGED.into()),
            });
            check_count(parts.len())?;
            meter.at(bytes.len() - elements.rest.len(), bytes.len());
        }
        Ok(Self {
            parts,
            is_big_endian: Some(is_big_endian),
        })
    }
}

/// The first bytes give a variable's size and name, so one that is too large costs nothing.
fn unpack(packed: &[u8], is_big_endian: bool, meter: &mut Meter) -> Reading<Part<'static>> {
    let mut start = [0; 256];
    inflate_into(packed, &mut start, true);
    let elements = |rest| Elements {
        rest,
        is_big_endian,
    };
    let (Some(MATRIX), Some(length)) = (elements(&start).word(0), elements(&start).word(4)) else {
        return Err(DAMAGED.into());
    };
    let size = 8 + u64::from(length);
    if !meter.allows(size) {
        let head = matrix::Head::read(&mut elements(&start[8..])).ok_or(DAMAGED)?;
        return Ok(Part {
            name: head.name,
            bytes: None,
        });
    }
    let mut bytes = meter.inflate(packed, size, true)?;
    bytes.drain(..8);
    Ok(Part {
        name: String::new(),
        bytes: Some(bytes.into()),
    })
}
