//! What a file is, from its first bytes. Names and extensions are often wrong.

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Format {
    /// Anything without a known signature. Decoding finds out whether it really is text.
    Text,
    Zip,
    OldExcel,
    Npy,
    Mat,
    Hdf5,
    Compressed,
    Image,
    Pdf,
}

const SIGNATURES: &[(&[u8], Format)] = &[
    (b"PK\x03\x04", Format::Zip),
    (b"\xD0\xCF\x11\xE0", Format::OldExcel),
    (b"\x93NUMPY", Format::Npy),
    (b"MATLAB 5.0 MAT", Format::Mat),
    (b"MATLAB 7.3 MAT", Format::Hdf5),
    (b"\x89HDF", Format::Hdf5),
    (b"\x1F\x8B", Format::Compressed),
    (b"\x89PNG", Format::Image),
    (b"\xFF\xD8\xFF", Format::Image),
    (b"GIF87a", Format::Image),
    (b"GIF89a", Format::Image),
    (b"II*\0", Format::Image),
    (b"MM\0*", Format::Image),
    (b"%PDF-", Format::Pdf),
];

impl Format {
    pub fn of(bytes: &[u8]) -> Self {
        if bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WEBP") {
            return Self::Image;
        }
        SIGNATURES
            .iter()
            .find(|(signature, _)| bytes.starts_with(signature))
            .map_or(Self::Text, |&(_, format)| format)
    }

    /// Completes "it is ...".
    pub fn description(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Zip => "an Excel workbook (xlsx) or another zip archive",
            Self::OldExcel => "an Excel workbook (xls) or another Office document",
            Self::Npy => "a NumPy array (npy)",
            Self::Mat => "a MATLAB file (MAT)",
            Self::Hdf5 => "an HDF5 file (such as NWB or MATLAB v7.3)",
            Self::Compressed => "a gzip archive",
            Self::Image => "an image",
            Self::Pdf => "a PDF document",
        }
    }

    /// How to get CSV out of such a file.
    pub fn export_advice(self) -> &'static str {
        match self {
            Self::Zip | Self::OldExcel => "use Save As in the spreadsheet to make a CSV file",
            Self::Npy => "use numpy.savetxt to make a CSV file",
            Self::Mat => "use writematrix to make a CSV file",
            Self::Hdf5 => "use pynwb, h5py or writematrix to make a CSV file",
            Self::Compressed => "unpack it to get a CSV file",
            Self::Text | Self::Image | Self::Pdf => "choose a CSV file",
        }
    }
}
