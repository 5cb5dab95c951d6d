//! The members of a zip archive, as xlsx and npz files are (PKWARE's APPNOTE, section 4.3).

use super::{
    Reading,
    meter::{DAMAGED, Meter},
};

/// In a 32-bit field, this says that the value is in the zip64 extra field.
const ELSEWHERE: u64 = 0xFFFF_FFFF;

pub(super) struct Archive<'a> {
    pub members: Vec<Member<'a>>,
}

pub(super) struct Member<'a> {
    pub name: &'a str,
    packed: &'a [u8],
    pub size: u64,
    method: u64,
    is_encrypted: bool,
    checksum: u64,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Reading<Self> {
        let members = members(bytes).ok_or(DAMAGED)?;
        Ok(Self { members })
    }

    pub fn member(&self, name: &str) -> Option<&Member<'a>> {
        let mut members = self.members.iter();
        members.find(|member| member.name.eq_ignore_ascii_case(name))
    }
}

impl Member<'_> {
    pub fn unpack(&self, meter: &mut Meter) -> Reading<Vec<u8>> {
        let bytes = match (self.method, self.is_encrypted) {
            (0, false) => {
                meter.spend(self.packed.len() as u64)?;
                self.packed.to_vec()
            }
            (8, false) => meter.inflate(self.packed, self.size, false)?,
            _ => {
                return Err("it has a password or an unusual compression; save it without".into());
            }
        };
        if u64::from(crc32(&bytes)) != self.checksum {
            return Err(DAMAGED.into());
        }
        Ok(bytes)
    }
}

/// The table is made here because a library's takes 16 KB of the download.
fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| crc >> 1 ^ (0xEDB8_8320 * (crc & 1));
    let table: [u32; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u32, shift));
    let add = |crc: u32, &byte: &u8| crc >> 8 ^ table[usize::from(crc as u8 ^ byte)];
    !bytes.iter().fold(u32::MAX, add)
}

fn field(bytes: &[u8], at: usize, length: usize) -> Option<u64> {
    let digits = bytes.get(at..)?.get(..length)?.iter().rev();
    Some(digits.fold(0, |value, &byte| value << 8 | u64::from(byte)))
}

fn from(bytes: &[u8], at: u64) -> Option<&[u8]> {
    bytes.get(usize::try_from(at).ok()?..)
}

fn members(bytes: &[u8]) -> Option<Vec<Member<'_>>> {
    // The closing record may be followed by a comment of up to 64 KiB.
    let tail = &bytes[bytes.len().saturating_sub(66_000)..];
    let end = tail.windows(4).rposition(|four| four == b"PK\x05\x06")?;
    let mut start = field(tail, end + 16, 4)?;
    if start == ELSEWHERE {
        start = field(from(bytes, field(tail, end.checked_sub(12)?, 8)?)?, 48, 8)?;
    }
    let (mut entry, mut members) = (from(bytes, start)?, Vec::new());
    while entry.starts_with(b"PK\x01\x02") && members.len() < 1 << 16 {
        let short = |at| field(entry, at, 2).map(|length| length as usize);
        let (name, rest) = entry.get(46..)?.split_at_checked(short(28)?)?;
        let (extra, rest) = rest.split_at_checked(short(30)?)?;
        let mut wide = zip64(extra).unwrap_or_default().chunks(8);
        let mut long = |at| match field(entry, at, 4)? {
            ELSEWHERE => field(wide.next()?, 0, 8),
            value => Some(value),
        };
        let (size, packed_size, local) = (long(24)?, long(20)?, from(bytes, long(42)?)?);
        let packed = from(local, 30 + field(local, 26, 2)? + field(local, 28, 2)?)?;
        members.push(Member {
            name: str::from_utf8(name).unwrap_or(""),
            packed: packed.get(..usize::try_from(packed_size).ok()?)?,
            size,
            method: field(entry, 10, 2)?,
            is_encrypted: field(entry, 8, 2)? & 1 == 1,
            checksum: field(entry, 16, 4)?,
        });
        entry = rest.get(short(32)?..)?;
    }
    // Anything else here is an entry whose signature is damaged.
    matches!(entry, [b'P', b'K', 5 | 6, 6, ..]).then_some(members)
}

fn zip64(mut extra: &[u8]) -> Option<&[u8]> {
    while field(extra, 0, 2)? != 1 {
        extra = from(extra, 4 + field(extra, 2, 2)?)?;
    }
    extra.get(4..)
}
