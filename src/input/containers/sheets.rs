//! Spreadsheets of Excel and OpenDocument, each sheet as CSV.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, Write};

use calamine::{Data, Reader, SheetType, Xls, XlsError, Xlsx, XlsxError};

use super::package::{Package, Piece};
use super::{Content, Failure, Member, Outbox};

/// The most columns that a sheet has, in Excel as in LibreOffice.
const MAX_COLUMNS: u32 = 16_384;

/// The most bytes of a workbook that are held in memory: its table of strings, or the whole of an old one.
const MAX_HELD_BYTES: u64 = 512 << 20;

fn too_large() -> Failure {
    Failure::Unreadable(
        format!("it needs more than {} MB of memory", MAX_HELD_BYTES >> 20),
        "save its sheets as CSV",
    )
}

/// Writes cells that come row by row. Rows with no cell are left out.
#[derive(Default)]
struct Csv {
    /// The row and column of the last cell.
    last: Option<(u32, u32)>,
    /// The most columns in a row so far, to which shorter rows are padded.
    width: u32,
}

impl Csv {
    fn cell(&mut self, (row, column): (u32, u32), value: &str, out: &mut impl Write) -> io::Result<()> {
        if value.is_empty() || column >= MAX_COLUMNS {
            return Ok(());
        }
        if self.last.is_some_and(|last| last.0 != row || last.1 >= column) {
            self.end_row(out)?;
        }
        let commas = ",".repeat((column - self.last.map_or(0, |last| last.1)) as usize);
        (self.last, self.width) = (Some((row, column)), self.width.max(column));
        write!(out, "{commas}\"{}\"", value.replace('"', "\"\"").replace('\t', " "))
    }

    fn end_row(&mut self, out: &mut impl Write) -> io::Result<()> {
        let Some((_, column)) = self.last.take() else { return Ok(()) };
        writeln!(out, "{}", ",".repeat((self.width - column) as usize))
    }
}

/// The cell as text, with a date in ISO 8601.
fn text_of(value: &Data) -> String {
    match value {
        Data::DateTime(moment) if moment.is_datetime() => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (.., hour, minute, second, _) if moment.as_f64() < 1.0 => {
                format!("{hour:02}:{minute:02}:{second:02}")
            }
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
        Data::Error(_) => String::new(),
        other => other.to_string(),
    }
}

fn sheet(name: &str, count: usize, outbox: &Outbox) -> Member {
    match count {
        1 => outbox.part(Content::Sheet, Vec::new()),
        _ => Member {
            name: format!("{}, sheet {name}", outbox.name),
            content: Content::Sheet,
            fields: vec![("sheet".into(), name.into())],
        },
    }
}

fn worksheets<R: Read + Seek>(workbook: &impl Reader<R>) -> Vec<String> {
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    sheets.map(|sheet| sheet.name.clone()).collect()
}

pub(super) fn unpack_excel(file: File, mut package: Package, outbox: &mut Outbox) -> Result<(), Failure> {
    // The library reads the parts itself and holds all but the sheets, so their true sizes are measured first.
    for (number, name) in package.names().iter().enumerate().filter(|(_, name)| !name.contains("/media/")) {
        let size =
            io::copy(&mut outbox.allowance.charged(package.archive.by_index(number)?), &mut io::sink())?;
        if size > MAX_HELD_BYTES && !name.contains("/worksheets/") {
            return Err(too_large());
        }
    }
    let mut workbook = Xlsx::new(BufReader::new(file)).map_err(Failure::damaged)?;
    let names = worksheets(&workbook);
    for name in &names {
        let mut cells = workbook.worksheet_cells_reader(name).map_err(Failure::damaged)?;
        outbox.member(sheet(name, names.len(), outbox), |out| {
            let mut csv = Csv::default();
            while let Some(cell) = cells.next_cell().map_err(Failure::damaged)? {
                csv.cell(cell.get_position(), &text_of(&cell.get_value().clone().into()), out)?;
            }
            Ok(csv.end_row(out)?)
        })?;
    }
    Ok(())
}

pub(super) fn unpack_compound(mut file: File, outbox: &mut Outbox) -> Result<(), Failure> {
    if file.metadata()?.len() > MAX_HELD_BYTES {
        return Err(too_large());
    }
    if matches!(Xlsx::new(BufReader::new(&file)), Err(XlsxError::Password)) {
        return Err(Failure::encrypted());
    }
    file.rewind()?;
    let mut workbook = Xls::new(BufReader::new(file)).map_err(|error| match error {
        XlsError::Password => Failure::encrypted(),
        _ => Failure::Unreadable(
            "this is an old Word file, or a damaged Excel one".into(),
            "save it as .docx or .xlsx",
        ),
    })?;
    let names = worksheets(&workbook);
    for name in &names {
        let cells = workbook.worksheet_range(name).map_err(Failure::damaged)?;
        outbox.member(sheet(name, names.len(), outbox), |out| {
            let mut csv = Csv::default();
            for (row, column, value) in cells.used_cells() {
                csv.cell((row as u32, column as u32), &text_of(value), out)?;
            }
            Ok(csv.end_row(out)?)
        })?;
    }
    Ok(())
}

/// One table of OpenDocument's `content.xml`. The library would hold every cell that a count repeats.
#[derive(Default)]
struct OpenTable {
    csv: Csv,
    /// The filled cells of the row, each with its column.
    cells: Vec<(u32, String)>,
    column: u32,
    rows_repeated: u32,
    columns_repeated: u32,
    /// The value of a date or a number, which is the same in any locale.
    value: Option<String>,
    text: String,
    in_text: bool,
    in_comment: bool,
}

impl OpenTable {
    fn read(&mut self, piece: Piece<'_>, out: &mut Outbox) -> io::Result<()> {
        let tag = match piece {
            Piece::Tag(tag) => tag,
            Piece::Text(text) => {
                self.text.push_str(if self.in_text && !self.in_comment { text } else { "" });
                return Ok(());
            }
        };
        let count = |name| tag.attribute(name).and_then(|count| count.parse().ok()).unwrap_or(1);
        let (starts, ends) = (!tag.closes, tag.closes || tag.is_empty);
        match tag.name {
            "annotation" => self.in_comment = !ends,
            _ if self.in_comment => {}
            "p" => {
                self.in_text = !ends;
                self.text.push_str(if starts && !self.text.is_empty() { "\n" } else { "" });
            }
            "s" | "tab" | "line-break" => self.text.push(' '),
            "table-cell" | "covered-table-cell" => {
                if starts {
                    self.columns_repeated = count("table:number-columns-repeated");
                    self.value = tag
                        .attribute("office:date-value")
                        .or_else(|| tag.attribute("office:value"))
                        .map(String::from);
                }
                if ends {
                    let text = std::mem::take(&mut self.text);
                    let text = self.value.take().unwrap_or(text);
                    let next = self.column.saturating_add(self.columns_repeated).min(MAX_COLUMNS);
                    for column in (self.column..next).take_while(|_| !text.is_empty()) {
                        out.allowance.spend(text.len() as u64)?;
                        self.cells.push((column, text.clone()));
                    }
                    self.column = next;
                }
            }
            "table-row" if starts => {
                (self.rows_repeated, self.column) = (count("table:number-rows-repeated"), 0)
            }
            "table-row" => {
                let cells = std::mem::take(&mut self.cells);
                let bytes: usize = cells.iter().map(|(_, text)| text.len() + 3).sum();
                out.allowance.foresee((bytes as u64).saturating_mul(self.rows_repeated.into()))?;
                for _ in (0..self.rows_repeated).take_while(|_| !cells.is_empty()) {
                    cells.iter().try_for_each(|(column, text)| self.csv.cell((0, *column), text, out))?;
                    self.csv.end_row(out)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

pub(super) fn unpack_open_document(mut package: Package, outbox: &mut Outbox) -> Result<(), Failure> {
    let mut count = 0;
    package.each_tag("content.xml", |tag| count += usize::from(tag.is("table")))?;
    let mut table = None;
    package.scan("content.xml", |piece| {
        match (piece, &mut table) {
            (Piece::Tag(tag), _) if tag.is("table") => {
                if table.take().is_some() {
                    outbox.end()?;
                }
                if !tag.closes && !tag.is_empty {
                    outbox.begin(sheet(&tag.attribute("table:name").unwrap_or_default(), count, outbox))?;
                    table = Some(OpenTable::default());
                }
            }
            (piece, Some(table)) => table.read(piece, outbox)?,
            _ => {}
        }
        Ok(())
    })?;
    table.map_or(Ok(()), |_| Err(Failure::damaged("it is cut short")))
}
