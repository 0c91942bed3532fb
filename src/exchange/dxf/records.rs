//! The group codes of a text or binary DXF file, gathered into records.

use crate::files;
use crate::geometry::{V2, v2};
use crate::model::{Error, Result};
use encoding_rs::Encoding;

const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// Everything from one group code 0 to the next.
#[derive(Debug, Default)]
pub struct Record {
    pub kind: String,
    /// "line 12" or "byte 345".
    pub place: String,
    pub fields: Vec<(i32, String)>,
}

impl Record {
    pub fn fault(&self, why: impl std::fmt::Display) -> Error {
        Error::new(format!("{}: {}: {why}", self.place, self.kind))
    }

    pub fn text(&self, code: i32) -> Option<&str> {
        self.fields.iter().find(|field| field.0 == code).map(|field| field.1.as_str())
    }

    pub fn parse(&self, code: i32, text: &str) -> Result<f64> {
        // Some exporters write numbers in the way of their country.
        let number = text.replace(',', ".").parse().ok().filter(|n: &f64| n.abs() < 1e15);
        number.ok_or_else(|| self.fault(format!("group {code} must be a number, not `{text}`")))
    }

    pub fn number_or(&self, code: i32, default: f64) -> Result<f64> {
        self.text(code).map_or(Ok(default), |text| self.parse(code, text))
    }

    pub fn number(&self, code: i32) -> Result<f64> {
        self.parse(code, self.text(code).ok_or_else(|| self.fault(format!("group {code} is missing")))?)
    }

    pub fn flags(&self, code: i32) -> Result<i64> {
        self.number_or(code, 0.0).map(|number| number as i64)
    }

    pub fn point(&self, code: i32) -> Result<V2> {
        Ok(v2(self.number(code)?, self.number(code + 10)?))
    }

    pub fn numbers(&self, code: i32) -> Result<Vec<f64>> {
        self.fields.iter().filter(|field| field.0 == code).map(|field| self.parse(code, &field.1)).collect()
    }

    pub fn points(&self, code: i32) -> Result<Vec<V2>> {
        let (x, y) = (self.numbers(code)?, self.numbers(code + 10)?);
        if x.len() == y.len() {
            Ok(x.into_iter().zip(y).map(|(x, y)| v2(x, y)).collect())
        } else {
            Err(self.fault("a point lacks its x or its y"))
        }
    }
}

fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_uppercase();
    match head.split_once("ANSI_")?.1.chars().take_while(char::is_ascii_digit).collect::<String>().as_str() {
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
        match part.get(..4).and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?)) {
            Some(letter) => out.extend([letter].into_iter().chain(part[4..].chars())),
            None => out += part,
        }
    }
    out
}

pub fn records(bytes: &[u8]) -> Result<Vec<Record>> {
    let mut records: Vec<Record> = Vec::new();
    let mut add = |code: i32, value: &str, place: &dyn Fn() -> String| {
        match (code, records.last_mut()) {
            (0, _) => records.push(Record { kind: value.to_uppercase(), place: place(), fields: Vec::new() }),
            (999, _) | (_, None) => {}
            (_, Some(record)) => record.fields.push((code, unescaped(value))),
        }
        code != 0 || value != "EOF"
    };
    let page = code_page(bytes);
    if bytes.starts_with(BINARY) {
        // R12 has group codes of one byte, and later versions of two.
        let (wide, mut at) = (bytes.get(BINARY.len() + 1) == Some(&0), BINARY.len());
        while at < bytes.len() {
            let start = at;
            let (code, value) = binary_pair(bytes, &mut at, wide, page)
                .ok_or_else(|| Error::new(format!("byte {start}: the file ends in the middle of a value")))?;
            if !add(code, &value, &|| format!("byte {start}")) {
                break;
            }
        }
    } else {
        let text = files::decode(bytes, page);
        let mut lines = text.lines().zip(1..);
        while let Some((code, number)) = lines.find(|(line, _)| !line.trim().is_empty()) {
            let shown: String = code.trim().chars().filter(|c| !c.is_control()).take(30).collect();
            let code = code
                .trim()
                .parse()
                .map_err(|_| Error::new(format!("line {number}: expected a DXF group code, but found `{shown}`")))?;
            let (value, _) = lines
                .next()
                .ok_or_else(|| Error::new(format!("line {number}: the file ends before the value of group {code}")))?;
            if !add(code, value.trim(), &|| format!("line {}", number + 1)) {
                break;
            }
        }
    }
    Ok(records)
}

fn binary_pair(bytes: &[u8], at: &mut usize, wide: bool, page: Option<&'static Encoding>) -> Option<(i32, String)> {
    fn take<const N: usize>(bytes: &[u8], at: &mut usize) -> Option<[u8; N]> {
        *at += N;
        bytes.get(*at - N..*at)?.try_into().ok()
    }
    let code = match if wide { 255 } else { take::<1>(bytes, at)?[0] } {
        255 => i32::from(i16::from_le_bytes(take(bytes, at)?)),
        narrow => i32::from(narrow),
    };
    let value = match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => f64::from_le_bytes(take(bytes, at)?).to_string(),
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => i16::from_le_bytes(take(bytes, at)?).to_string(),
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(bytes, at)?).to_string(),
        160..=169 => i64::from_le_bytes(take(bytes, at)?).to_string(),
        290..=299 => take::<1>(bytes, at)?[0].to_string(),
        310..=319 | 1004 => {
            *at += usize::from(take::<1>(bytes, at)?[0]);
            String::new()
        }
        _ => {
            let text = &bytes.get(*at..)?[..bytes.get(*at..)?.iter().position(|&byte| byte == 0)?];
            *at += text.len() + 1;
            files::decode(text, page)
        }
    };
    Some((code, value))
}
