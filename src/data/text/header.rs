//! Where the titles and the header end, and the data begin.

use super::{Row, Separator, number};

/// How far down a header is looked for when the lines above it hold numbers.
pub const LONGEST_PREAMBLE: usize = 50;

/// The index of the first row of data.
pub fn body_start(
    rows: &[Row],
    separator: Separator,
    is_header: fn(&[String]) -> bool,
) -> Option<usize> {
    let is_data = |row: &Row| !row.is_comment && row.has_number();
    let content_after = |at: usize| (at + 1..rows.len()).find(|&next| !rows[next].is_comment);
    let width = usual_width(rows);
    let content = (0..rows.len()).filter(|&at| !rows[at].is_comment);
    let under_header = content.take(LONGEST_PREAMBLE).find_map(|at| {
        let heads = |row: &Row| !row.has_number() && is_header(&names(row, separator));
        let next = content_after(at).filter(|_| heads(&rows[at]))?;
        // Under a title that happens to hold the right words, the real header is still to come.
        let is_title = separator == Separator::Spaces && rows[next].width() != width;
        (!heads(&rows[next]) && !is_title).then_some(next)
    });
    under_header.or_else(|| {
        let all_numbers = |row: &Row| row.cells().all(|cell| number(cell).is_some());
        let starts = |row: &Row| is_data(row) && (row.width() == width || all_numbers(row));
        let first = rows.iter().position(starts)?;
        let numbered = is_numbering(&rows[first], &rows[first + 1..]);
        content_after(first).filter(|_| numbered).or(Some(first))
    })
}

/// pandas heads unnamed columns 0, 1, 2. They are told from data by a column that holds no
/// other plain integer.
fn is_numbering(row: &Row, below: &[Row]) -> bool {
    let skip = usize::from(row.cell(0).is_empty());
    let counts = |(index, cell): (usize, &str)| cell == index.to_string();
    let is_integer = |cell: &str| cell.parse::<i64>().is_ok();
    let differs = |column| below.iter().all(|row| !is_integer(row.cell(column)));
    row.width() > 1
        && row.cells().skip(skip).enumerate().all(counts)
        && (skip == 1 || (0..row.width()).any(differs))
}

/// The commonest width among rows with numbers; of equals, the one seen last.
pub fn usual_width(rows: &[Row]) -> usize {
    let data = rows
        .iter()
        .filter(|row| !row.is_comment && row.has_number());
    let widths: Vec<usize> = data.map(Row::width).collect();
    if widths.windows(2).all(|two| two[0] == two[1]) {
        return widths.first().copied().unwrap_or(0);
    }
    let frequency = |width: &usize| widths.iter().filter(|&other| other == width).count();
    widths.iter().copied().max_by_key(frequency).unwrap_or(0)
}

/// A row's cells as column names. Between spaces, "time (ms)" is still one name.
pub fn names(row: &Row, separator: Separator) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for cell in row.cells() {
        match names.last_mut() {
            Some(last) if separator == Separator::Spaces && cell.starts_with(['(', '[']) => {
                *last += " ";
                *last += cell;
            }
            _ => names.push(cell.into()),
        }
    }
    names
}
