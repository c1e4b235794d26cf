//! An answer's values as the cells of a table.

use serde_json::Value;

/// A value as text on one line, with no control character that a terminal could act on.
pub(crate) fn cell_text(value: &Value, decimals: usize) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(string) => string.replace(char::is_control, " "),
        Value::Number(number) => match number.as_f64().filter(|_| number.is_f64()) {
            Some(real) if real.fract() == 0.0 => format!("{real:.0}"),
            Some(real) if real.abs() < 0.1 => {
                format!("{real:.*}", decimals + (-real.abs().log10()).min(9.0) as usize)
            }
            Some(real) => format!("{real:.decimals$}"),
            None => number.to_string(),
        },
        Value::Bool(truth) => truth.to_string(),
        Value::Array(items) => {
            items.iter().map(|item| cell_text(item, decimals)).collect::<Vec<_>>().join(", ")
        }
        Value::Object(fields) => {
            let pairs = fields.iter().map(|(name, value)| {
                format!("{}={}", name.replace(char::is_control, " "), cell_text(value, decimals))
            });
            pairs.collect::<Vec<_>>().join("; ")
        }
    }
}

/// A cell that no spreadsheet takes for a formula.
pub(crate) fn inert(value: &Value) -> String {
    let cell = cell_text(value, 6);
    let is_formula = !value.is_number() && cell.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{cell}") } else { cell }
}

/// Appends a line of CSV (RFC 4180). Without the mark that `is_first` adds, Excel reads UTF-8 as a legacy code page.
pub(crate) fn csv_record(bytes: &mut Vec<u8>, cells: impl Iterator<Item = String>, is_first: bool) {
    bytes.extend(if is_first { "\u{feff}" } else { "" }.bytes());
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).buffer_capacity(512).from_writer(bytes);
    writer.write_record(cells).expect("a vector takes any bytes");
}
