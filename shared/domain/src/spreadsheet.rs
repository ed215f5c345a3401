//! CSV for people who will open it in a spreadsheet.

use std::borrow::Cow;

/// Writes RFC 4180 rows in which no cell is taken for a formula.
pub fn write_rows<Row>(rows: impl IntoIterator<Item = Row>) -> Result<Vec<u8>, csv::Error>
where
    Row: IntoIterator<Item: AsRef<str>>,
{
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    for row in rows {
        for cell in row {
            writer.write_field(inert(cell.as_ref()).as_bytes())?;
        }
        writer.write_record(None::<&[u8]>)?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

/// Puts an apostrophe before the characters that OWASP lists as starting a formula.
fn inert(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.starts_with(['\t', '\r', '\n'])
        || cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_become_text_and_the_rest_is_only_quoted() {
        let csv = write_rows([["=1+1", " @SUM(A1)", "-x", "*.a-b.example", "say \"hi\", twice"]]).unwrap();
        assert_eq!(String::from_utf8(csv).unwrap(), "'=1+1,' @SUM(A1),'-x,*.a-b.example,\"say \"\"hi\"\", twice\"\r\n");
    }
}
