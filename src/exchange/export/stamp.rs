//! A warning in the formats that have no place for findings. Drawings, programs, pictures and sheets show it themselves.

/// `warning` is one line of plain ASCII.
pub fn with_warning(mut bytes: Vec<u8>, extension: &str, warning: &str) -> Vec<u8> {
    const STL_HEADER: usize = 80;
    match extension {
        // A program that reads the table blindly should stumble on it.
        "csv" => drop(bytes.splice(0..0, format!("# {}\n", warning.replace(',', "")).into_bytes())),
        "stl" => drop(bytes.splice(..STL_HEADER, format!("{warning:STL_HEADER$.STL_HEADER$}").into_bytes())),
        "step" | "stp" => {
            let second_line = bytes.iter().position(|byte| *byte == b'\n').map_or(0, |end| end + 1);
            bytes.splice(second_line..second_line, format!("/* {warning} */\n").into_bytes());
        }
        "gif" => {
            // A comment block, before the byte that ends the file.
            let (text, end) = (format!("{warning:.255}"), bytes.len().saturating_sub(1));
            bytes.splice(end..end, [&[0x21, 0xFE, text.len() as u8], text.as_bytes(), &[0]].concat());
        }
        _ => {}
    }
    bytes
}
