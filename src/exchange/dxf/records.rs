//! The group codes of a text or binary DXF file, gathered into records.

use crate::files;
use crate::geometry::{V2, v2};
use crate::model::{Error, Message, Result, msg, say};
use encoding_rs::Encoding;

const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// Double precision holds hardly any fraction of a larger number, so it is a sign of a corrupt
/// file.
const LARGEST_NUMBER: f64 = 1e15;
/// The code page is among the first variables of the header, within so many bytes.
const HEAD_LENGTH: usize = 4096;
/// An error quotes so many letters of a line, which may be all of a file that is no text.
const QUOTED_LETTERS: usize = 30;
/// The group code of a comment.
const COMMENT: i32 = 999;

/// Where a record starts in its file.
#[derive(Clone, Copy, Debug)]
enum Place {
    Line(usize),
    Byte(usize),
}

/// Everything from one group code 0 to the next.
#[derive(Debug)]
pub struct Record {
    pub kind: String,
    place: Place,
    /// The code and the value of each group.
    pub fields: Vec<(i32, String)>,
}

impl Record {
    pub fn fault(&self, why: impl Into<Message>) -> Error {
        let place = match self.place {
            Place::Line(number) => msg!(line_number, number),
            Place::Byte(offset) => msg!(byte_offset, offset),
        };
        Error::new(why).within(&self.kind).within(place)
    }

    pub fn text(&self, code: i32) -> Option<&str> {
        self.fields
            .iter()
            .find(|field| field.0 == code)
            .map(|field| field.1.as_str())
    }

    pub fn parse(&self, code: i32, text: &str) -> Result<f64> {
        // Some exporters write numbers in the way of their country.
        let number = text
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|n: &f64| n.abs() < LARGEST_NUMBER);
        number
            .ok_or_else(|| self.fault(msg!(group_is_not_number, code = say::verbatim(code), text)))
    }

    pub fn number_or(&self, code: i32, default: f64) -> Result<f64> {
        self.text(code)
            .map_or(Ok(default), |text| self.parse(code, text))
    }

    pub fn number(&self, code: i32) -> Result<f64> {
        let missing = || self.fault(msg!(group_is_missing, code = say::verbatim(code)));
        self.parse(code, self.text(code).ok_or_else(missing)?)
    }

    pub fn flags(&self, code: i32) -> Result<i64> {
        self.number_or(code, 0.0).map(|number| number as i64)
    }

    pub fn point(&self, code: i32) -> Result<V2> {
        Ok(v2(self.number(code)?, self.number(code + 10)?))
    }

    pub fn numbers(&self, code: i32) -> Result<Vec<f64>> {
        self.fields
            .iter()
            .filter(|field| field.0 == code)
            .map(|field| self.parse(code, &field.1))
            .collect()
    }

    pub fn points(&self, code: i32) -> Result<Vec<V2>> {
        let (x, y) = (self.numbers(code)?, self.numbers(code + 10)?);
        if x.len() == y.len() {
            Ok(x.into_iter().zip(y).map(|(x, y)| v2(x, y)).collect())
        } else {
            Err(self.fault(msg!(point_lacks_its_x_or_its_y)))
        }
    }
}

fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_LENGTH)]).to_uppercase();
    let (_, rest) = head.split_once("ANSI_")?;
    let number: String = rest.chars().take_while(char::is_ascii_digit).collect();
    match number.as_str() {
        "932" => Some(encoding_rs::SHIFT_JIS),
        "936" => Some(encoding_rs::GBK),
        "949" => Some(encoding_rs::EUC_KR),
        "950" => Some(encoding_rs::BIG5),
        page => Encoding::for_label(format!("windows-{page}").as_bytes()),
    }
}

/// Undoes the `\U+0416` by which older versions write letters outside their code page.
fn unescaped(text: &str) -> String {
    let mut parts = text.split("\\U+");
    let mut out = String::from(parts.next().unwrap_or(""));
    for part in parts {
        match part
            .get(..4)
            .and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?))
        {
            Some(letter) => out.extend([letter].into_iter().chain(part[4..].chars())),
            None => out += part,
        }
    }
    out
}

pub fn records(bytes: &[u8]) -> Result<Vec<Record>> {
    let page = code_page(bytes);
    if bytes.starts_with(BINARY) {
        binary_records(bytes, page)
    } else {
        text_records(&files::decode(bytes, page))
    }
}

/// Starts a record, or adds to the last one.
fn add_group(records: &mut Vec<Record>, code: i32, value: &str, place: Place) {
    match (code, records.last_mut()) {
        (0, _) => records.push(Record {
            kind: value.to_uppercase(),
            place,
            fields: Vec::new(),
        }),
        (COMMENT, _) | (_, None) => {}
        (_, Some(record)) => record.fields.push((code, unescaped(value))),
    }
}

fn ends_file(code: i32, value: &str) -> bool {
    code == 0 && value == "EOF"
}

fn text_records(text: &str) -> Result<Vec<Record>> {
    let mut records = Vec::new();
    let mut lines = text.lines().map(str::trim).zip(1usize..);
    while let Some((code, line)) = lines.find(|(text, _)| !text.is_empty()) {
        let Ok(code) = code.parse() else {
            let found: String = code
                .chars()
                .filter(|c| !c.is_control())
                .take(QUOTED_LETTERS)
                .collect();
            return Err(Error::new(msg!(expected_group_code, line, found)));
        };
        let Some((value, value_line)) = lines.next() else {
            return Err(Error::new(msg!(
                file_ends_before_value,
                line,
                code = say::verbatim(code)
            )));
        };
        add_group(&mut records, code, value, Place::Line(value_line));
        if ends_file(code, value) {
            break;
        }
    }
    Ok(records)
}

fn binary_records(bytes: &[u8], page: Option<&'static Encoding>) -> Result<Vec<Record>> {
    // R12 has group codes of one byte, and later versions of two. The first code is always 0.
    let has_wide_codes = bytes.get(BINARY.len() + 1) == Some(&0);
    let mut reader = BinaryReader {
        bytes,
        at: BINARY.len(),
        has_wide_codes,
        page,
    };
    let mut records = Vec::new();
    while reader.at < bytes.len() {
        let offset = reader.at;
        let (code, value) = reader
            .group()
            .ok_or_else(|| Error::new(msg!(file_ends_within_value, offset)))?;
        add_group(&mut records, code, &value, Place::Byte(offset));
        if ends_file(code, &value) {
            break;
        }
    }
    Ok(records)
}

struct BinaryReader<'a> {
    bytes: &'a [u8],
    at: usize,
    has_wide_codes: bool,
    page: Option<&'static Encoding>,
}

impl BinaryReader<'_> {
    fn next_bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.at += N;
        self.bytes.get(self.at - N..self.at)?.try_into().ok()
    }

    fn code(&mut self) -> Option<i32> {
        /// In R12, this byte announces a code of two bytes.
        const ESCAPE: u8 = 255;
        let [first] = if self.has_wide_codes {
            [ESCAPE]
        } else {
            self.next_bytes()?
        };
        Some(if first == ESCAPE {
            i16::from_le_bytes(self.next_bytes()?).into()
        } else {
            first.into()
        })
    }

    /// A code, and its value as a text file would have it. The code's range tells the value's type.
    fn group(&mut self) -> Option<(i32, String)> {
        let code = self.code()?;
        let value = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                f64::from_le_bytes(self.next_bytes()?).to_string()
            }
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.next_bytes()?).to_string()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => {
                i32::from_le_bytes(self.next_bytes()?).to_string()
            }
            160..=169 => i64::from_le_bytes(self.next_bytes()?).to_string(),
            290..=299 => u8::from_le_bytes(self.next_bytes()?).to_string(),
            // Binary data, which is passed over.
            310..=319 | 1004 => {
                let [length] = self.next_bytes()?;
                self.at += usize::from(length);
                String::new()
            }
            _ => {
                let rest = self.bytes.get(self.at..)?;
                let length = rest.iter().position(|&byte| byte == 0)?;
                self.at += length + 1;
                files::decode(&rest[..length], self.page)
            }
        };
        Some((code, value))
    }
}
