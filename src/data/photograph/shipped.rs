//! The photographs that ship with the site. Credits are in `assets/photographs/CREDITS.txt`.
//!
//! The compiler stores each byte as its difference from a guess, which packs 8% smaller.

use std::sync::OnceLock;

pub struct Shipped {
    pub name: &'static str,
    pub author: &'static str,
    width: usize,
    differences: &'static [u8],
    file: OnceLock<Vec<u8>>,
}

macro_rules! shipped {
    ($name:literal, $author:literal, $file:literal, $width:literal) => {
        Shipped {
            name: $name,
            author: $author,
            width: $width,
            differences: &differences(
                include_bytes!(concat!("../../../assets/photographs/", $file)),
                $width,
            ),
            file: OnceLock::new(),
        }
    };
}

pub static SHIPPED: [Shipped; 4] = [
    shipped!("camera", "Lav Varshney", "camera.pgm", 192),
    shipped!("cat", "Stefan van der Walt", "chelsea.pgm", 192),
    shipped!("grass", "linolafett", "grass.pgm", 128),
    shipped!("brick", "CC0Textures", "brick.pgm", 128),
];

impl Shipped {
    pub fn file(&self) -> &[u8] {
        self.file.get_or_init(|| {
            let mut bytes = self.differences.to_vec();
            for at in 0..bytes.len() {
                bytes[at] = bytes[at].wrapping_add(guess(&bytes, at, self.width));
            }
            bytes
        })
    }
}

const fn differences<const LENGTH: usize>(bytes: &[u8; LENGTH], width: usize) -> [u8; LENGTH] {
    let (mut stored, mut at) = (*bytes, 0);
    while at < LENGTH {
        stored[at] = bytes[at].wrapping_sub(guess(bytes, at, width));
        at += 1;
    }
    stored
}

/// Left + above - corner, held between left and above: the predictor of JPEG-LS.
const fn guess(bytes: &[u8], at: usize, width: usize) -> u8 {
    if at <= width {
        return 0;
    }
    let (left, above, corner) = (bytes[at - 1], bytes[at - width], bytes[at - width - 1]);
    let (low, high) = if left < above {
        (left, above)
    } else {
        (above, left)
    };
    if corner >= high {
        low
    } else if corner <= low {
        high
    } else {
        low + (high - corner)
    }
}
