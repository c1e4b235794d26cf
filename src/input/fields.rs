//! A row as a spreadsheet may have saved it.

/// The separator of a row: a tab, or else a semicolon outside quotes, or else a comma.
pub(super) fn separator(row: &str) -> char {
    if row.contains('\t') {
        '\t'
    } else if row.split('"').step_by(2).any(|unquoted| unquoted.contains(';')) {
        ';'
    } else {
        ','
    }
}

/// The trimmed fields of a row, split on tabs, or else semicolons or commas.
///
/// Empty fields at the end, which spreadsheets pad rows with, are dropped, so a blank row has none.
/// A field that is quoted from end to end is read as in CSV; any other quote is an ordinary character.
pub(crate) fn fields(row: &str) -> Vec<String> {
    let mut fields = split(row, separator(row));
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

pub(super) fn split(row: &str, separator: char) -> Vec<String> {
    let mut fields = Vec::new();
    let mut rest = Some(row);
    while let Some(row) = rest {
        let (field, after) = quoted(row.trim_start_matches(' '), separator).unwrap_or_else(|| {
            let (field, after) = row.split_at(row.find(separator).unwrap_or(row.len()));
            (field.trim().into(), after)
        });
        fields.push(field);
        rest = after.strip_prefix(separator);
    }
    fields
}

/// The quoted field that starts `row`, and the row from the next separator on.
fn quoted(row: &str, separator: char) -> Option<(String, &str)> {
    let inside = row.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end..].starts_with("\"\"") {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let (field, after) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
    let is_whole = (after.is_empty() || after.starts_with(separator)) && !field.contains('\t');
    is_whole.then(|| (field.trim().replace("\"\"", "\""), after))
}
