//! A warning in the formats that have no place for findings.
//!
//! Drawings, programs, pictures and sheets show it themselves.

/// In bytes: the free text at the start of a binary STL file.
const STL_HEADER: usize = 80;
/// The two bytes that open a comment in a GIF file, and the most that one block of it holds.
const GIF_COMMENT: [u8; 2] = [0x21, 0xFE];
const GIF_BLOCK: usize = 255;

/// `warning` is one line of plain ASCII.
pub fn with_warning(mut bytes: Vec<u8>, extension: &str, warning: &str) -> Vec<u8> {
    let (place, stamp) = match extension {
        // A program that reads the table blindly should stumble on it.
        "csv" => (
            0..0,
            format!("# {}\n", warning.replace(',', "")).into_bytes(),
        ),
        "stl" => (
            0..STL_HEADER,
            format!("{warning:STL_HEADER$.STL_HEADER$}").into_bytes(),
        ),
        "step" | "stp" => {
            let second_line = bytes
                .iter()
                .position(|byte| *byte == b'\n')
                .map_or(0, |end| end + 1);
            (
                second_line..second_line,
                format!("/* {warning} */\n").into_bytes(),
            )
        }
        "gif" => {
            let text = format!("{warning:.GIF_BLOCK$}");
            let trailer = bytes.len().saturating_sub(1);
            (
                trailer..trailer,
                [&GIF_COMMENT[..], &[text.len() as u8], text.as_bytes(), &[0]].concat(),
            )
        }
        _ => return bytes,
    };
    bytes.splice(place, stamp);
    bytes
}
