//! The rows of a CSV file or a pasted table, however it was saved.

use std::{borrow::Cow, io::Cursor};

use encoding_rs::{Encoding, WINDOWS_1252};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{Invalid, text};

pub struct Sheet {
    pub rows: Vec<Row>,
    /// What had to be assumed about the file.
    pub notes: Vec<String>,
}

impl Sheet {
    /// `encoding` is a label such as `shift_jis`, for a file that is not Unicode.
    pub fn read(file: &[u8], encoding: Option<&str>) -> Result<Self, Invalid> {
        let mut notes = Vec::new();
        let rows = row_by_row(&mut notes, file, encoding)?.collect::<Result<_, _>>()?;
        Ok(Self { rows, notes })
    }

    /// For cells of prose, in which a bullet, a quote or a `#` is part of the text.
    pub fn read_prose(file: &[u8], encoding: Option<&str>) -> Result<Self, Invalid> {
        let mut notes = Vec::new();
        let is_kept = |row: &Row| row.has_content() || row.cells.iter().filter(|cell| !cell.is_empty()).count() > 2;
        let rows = rows(&decode(&mut notes, file, encoding)?, text::tidy, is_kept).collect::<Result<_, _>>()?;
        Ok(Self { rows, notes })
    }

    /// Each line as one cell, for a list whose entries may hold what would pass for a separator.
    pub fn read_lines(file: &[u8], encoding: Option<&str>) -> Result<Self, Invalid> {
        let mut notes = Vec::new();
        let content = decode(&mut notes, file, encoding)?.replace("\r\n", "\n");
        let rows = content.split(['\n', '\r']).zip(1..).map(|(text, line)| Row { line, cells: vec![cell(text)] });
        Ok(Self { rows: rows.filter(Row::has_content).collect(), notes })
    }
}

/// The rows of [`Sheet::read`], for a file that has too many to hold.
pub(crate) fn row_by_row(
    notes: &mut Vec<String>,
    file: &[u8],
    encoding: Option<&str>,
) -> Result<impl Iterator<Item = Result<Row, Invalid>> + use<>, Invalid> {
    Ok(rows(&decode(notes, file, encoding)?, cell, Row::has_content))
}

/// A line that an import left out, and why.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, ToSchema)]
pub struct RejectedLine {
    pub line: u64,
    pub message: String,
}

/// What was read from a file, and what was left out.
pub struct Import<T> {
    /// Each with its line.
    pub rows: Vec<(u64, T)>,
    pub rejected: Vec<RejectedLine>,
    /// What had to be assumed about the file.
    pub notes: Vec<String>,
}

impl<T> Import<T> {
    pub fn of(lines: impl IntoIterator<Item = (u64, Result<T, Invalid>)>, notes: Vec<String>) -> Self {
        let mut import = Self { rows: Vec::new(), rejected: Vec::new(), notes };
        for (line, outcome) in lines {
            match outcome {
                Ok(row) => import.rows.push((line, row)),
                Err(Invalid(message)) => import.rejected.push(RejectedLine { line, message }),
            }
        }
        import
    }
}

pub struct Row {
    pub line: u64,
    /// Trimmed, and not all empty.
    pub cells: Vec<String>,
}

impl Row {
    /// Empty past the row's end.
    pub fn at(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Not blank, a comment, a code fence or Excel's `sep=` line.
    fn has_content(&self) -> bool {
        let is_remark = ["#", "```", "sep="].iter().any(|mark| self.at(0).to_lowercase().starts_with(mark));
        !is_remark && self.cells.iter().any(|cell| !cell.is_empty())
    }
}

pub(crate) fn decode<'a>(
    notes: &mut Vec<String>,
    file: &'a [u8],
    label: Option<&str>,
) -> Result<Cow<'a, str>, Invalid> {
    if file.starts_with(b"PK\x03\x04") || file.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Invalid::new("This is a workbook or an archive. Save the sheet as CSV, or paste its cells."));
    }
    let Some(label) = label else {
        return text::decode(file).or_else(|refusal| {
            if !is_western(file) {
                return Err(Invalid(format!("{refusal} Or name its encoding, such as shift_jis.")));
            }
            notes.push("The file is not Unicode, and was read as Windows-1252. Check its accented letters.".into());
            Ok(WINDOWS_1252.decode(file).0)
        });
    };
    let unknown = || Invalid(format!("encoding: \"{}\" is not a known encoding.", text::clip(label, 40)));
    match Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?.decode(file) {
        (_, encoding, true) => Err(Invalid(format!("The file is not {} text.", encoding.name()))),
        (content, ..) => Ok(content),
    }
}

/// Whether a file reads as Western text in Windows-1252: a few accents or quotes at a time, and no UTF-8 among them.
fn is_western(file: &[u8]) -> bool {
    let is_accents = |run: &[u8]| {
        let is_usual = |c: char| c.is_alphabetic() || c.is_whitespace() || "‘’“”«»–—•€©®™".contains(c);
        run.len() <= 3 && WINDOWS_1252.decode_without_bom_handling(run).0.chars().all(is_usual)
    };
    !file.contains(&0)
        && file.utf8_chunks().all(|chunk| chunk.valid().is_ascii())
        && file.split(u8::is_ascii).all(is_accents)
}

fn rows(
    content: &str,
    cell: fn(&str) -> String,
    is_kept: fn(&Row) -> bool,
) -> impl Iterator<Item = Result<Row, Invalid>> + use<> {
    let content = content.replace("\r\n", "\n");
    let content = if content.contains('\r') { content.replace('\r', "\n") } else { content };
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter(&content));
    let mut records = reader.from_reader(Cursor::new(content)).into_records();
    let next = move || {
        let record = records.next()?.map_err(|error| Invalid(format!("The list is not CSV: {error}.")));
        let content = records.reader().get_ref().get_ref();
        Some(record.map(|record| Row { line: line_of(&record, content), cells: record.iter().map(cell).collect() }))
    };
    std::iter::from_fn(next).filter(move |row| row.as_ref().map_or(true, is_kept))
}

/// The reader counts the blank lines above a record as part of it.
fn line_of(record: &csv::StringRecord, content: &str) -> u64 {
    record.position().map_or(0, |position| {
        let rest = content.bytes().skip(position.byte().try_into().unwrap_or(0));
        position.line() + rest.take_while(|&byte| byte == b'\n').count() as u64
    })
}

/// The separator that comes first on the most lines. Later ones may be inside a cell, between domains.
fn delimiter(content: &str) -> u8 {
    const CANDIDATES: [u8; 4] = [b'|', b',', b';', b'\t'];
    let first_of = |line: &str| line.split('"').step_by(2).flat_map(str::bytes).find(|byte| CANDIDATES.contains(byte));
    let firsts: Vec<u8> = content.lines().filter(|line| !line.starts_with('#')).filter_map(first_of).collect();
    CANDIDATES
        .into_iter()
        .max_by_key(|candidate| firsts.iter().filter(|&first| first == candidate).count())
        .unwrap_or(b',')
}

/// Also drops a list's bullet, and quotes that a space before them hid from the CSV reader.
fn cell(raw: &str) -> String {
    let tidy = text::tidy(raw);
    let bare = ["- ", "* ", "• "].iter().find_map(|bullet| tidy.strip_prefix(bullet)).unwrap_or(&tidy);
    bare.trim_matches(['"', '“', '”']).trim().to_owned()
}
