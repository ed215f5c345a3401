//! Finding a sheet's columns by their headings, in any order and under any title.

use crate::{Invalid, choices::bare, sheet::Row};

pub(in crate::scams) struct Columns {
    /// For each wanted column, where it is.
    places: Vec<Option<usize>>,
    headings: Vec<String>,
}

impl Columns {
    /// How many rows from the top are searched for the headings.
    pub(in crate::scams) const REACH: usize = 10;

    /// Also returns the rows below the headings. `fits` takes a heading and a name, both of bare lower-case letters.
    pub(in crate::scams) fn find<'a>(
        rows: &'a [Row],
        names: &[&[&str]],
        required: &[usize],
        fits: impl Fn(&str, &str) -> bool,
    ) -> Option<(Self, &'a [Row])> {
        rows.iter().take(Self::REACH).enumerate().find_map(|(at, row)| {
            let cells: Vec<String> = row.cells.iter().map(|cell| bare(cell)).collect();
            let place =
                |names: &&[&str]| names.iter().find_map(|name| cells.iter().position(|cell| fits(cell, &bare(name))));
            let places: Vec<Option<usize>> = names.iter().map(place).collect();
            let is_complete = required.iter().all(|&column| places[column].is_some());
            is_complete.then(|| (Self { places, headings: row.cells.clone() }, &rows[at + 1..]))
        })
    }

    /// Empty if there is no such column. Drops the apostrophe that keeps a spreadsheet from reading a formula.
    pub(in crate::scams) fn cell<'a>(&self, row: &'a Row, column: usize) -> &'a str {
        let cell = self.places[column].map_or("", |place| row.at(place));
        cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
    }

    /// Files that were joined repeat their headings.
    pub(in crate::scams) fn is_heading(&self, row: &Row) -> bool {
        row.cells == self.headings
    }

    pub(in crate::scams) fn check_width(&self, row: &Row) -> Result<(), Invalid> {
        match row.cells.iter().skip(self.headings.len()).all(String::is_empty) {
            true => Ok(()),
            false => Err(Invalid::new(
                "This row has more cells than there are headings. Put quotes around a cell that holds the separator.",
            )),
        }
    }
}
