//! A bitmap as a PNG file, for embedding in SVG. The png crate would add 25 KB to the download.

use super::Bitmap;

pub fn png(bitmap: &Bitmap) -> Vec<u8> {
    const EIGHT_BIT_RGBA: [u8; 5] = [8, 6, 0, 0, 0];
    const NO_FILTER: u8 = 0;
    let [width, height] = [bitmap.columns, bitmap.rows].map(u32::to_be_bytes);
    let mut rows = Vec::new();
    for row in bitmap.rgba.chunks(4 * bitmap.columns.max(1) as usize) {
        rows.push(NO_FILTER);
        rows.extend_from_slice(row);
    }
    let pixels = miniz_oxide::deflate::compress_to_vec_zlib(&rows, 6);
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    add_chunk(
        &mut file,
        b"IHDR",
        &[&width[..], &height, &EIGHT_BIT_RGBA].concat(),
    );
    add_chunk(&mut file, b"IDAT", &pixels);
    add_chunk(&mut file, b"IEND", &[]);
    file
}

fn add_chunk(file: &mut Vec<u8>, kind: &[u8; 4], data: &[u8]) {
    file.extend_from_slice(&(data.len() as u32).to_be_bytes());
    let start = file.len();
    file.extend_from_slice(kind);
    file.extend_from_slice(data);
    let check = crc32(&file[start..]);
    file.extend_from_slice(&check.to_be_bytes());
}

fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| crc >> 1 ^ (0xedb8_8320 * (crc & 1));
    !(bytes.iter()).fold(u32::MAX, |crc, &byte| {
        (0..8).fold(crc ^ u32::from(byte), shift)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::Rect;

    #[test]
    fn another_decoder_reads_the_same_pixels() {
        let bitmap = Bitmap {
            area: Rect::new([0.0, 0.0], 5.0, 3.0),
            columns: 5,
            rows: 3,
            rgba: (0..60).map(|byte| 4 * byte).collect(),
        };
        let decoder = ::png::Decoder::new(std::io::Cursor::new(png(&bitmap)));
        let mut pixels = [0; 60];
        let frame = decoder
            .read_info()
            .unwrap()
            .next_frame(&mut pixels)
            .unwrap();
        assert_eq!((frame.width, frame.height), (5, 3));
        assert_eq!(pixels[..], bitmap.rgba);
    }
}
