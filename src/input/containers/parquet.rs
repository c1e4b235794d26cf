//! Parquet tables, as JSON Lines.

use std::fs::File;
use std::io::{self, Read, Write};

use parquet::basic::Compression;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::{Field, Row};
use serde_json::Value;

use super::{Content, Failure, Outbox};

/// How many rows are decoded at a time. A row may be a book.
const BATCH_ROWS: usize = 64;

fn object(row: &Row) -> Value {
    row.get_column_iter().map(|(name, field)| (name.clone(), value(field))).collect()
}

fn value(field: &Field) -> Value {
    match field {
        Field::Null => Value::Null,
        Field::Str(text) => text.as_str().into(),
        // Some programs do not mark their strings as such. Sounds and pictures are left out.
        Field::Bytes(bytes) => str::from_utf8(bytes.data()).ok().into(),
        Field::Group(row) => object(row),
        Field::ListInternal(list) => list.elements().iter().map(value).collect(),
        Field::MapInternal(map) => {
            let name = |key| value(key).as_str().unwrap_or_default().to_owned();
            map.entries().iter().map(|(key, field)| (name(key), value(field))).collect()
        }
        Field::Double(number) => number.to_string().into(),
        other => other.to_string().into(),
    }
}

pub(super) fn unpack(mut file: File, outbox: &mut Outbox) -> Result<(), Failure> {
    let mut magic = [0; 4];
    file.read_exact(&mut magic)?;
    if &magic == b"PARE" {
        return Err(Failure::encrypted());
    }
    let reader = SerializedFileReader::new(file).map_err(Failure::damaged)?;
    let mut promised = 0_u64;
    for column in reader.metadata().row_groups().iter().flat_map(|group| group.columns()) {
        use Compression::{GZIP, SNAPPY, UNCOMPRESSED, ZSTD};
        if !matches!(column.compression(), UNCOMPRESSED | SNAPPY | GZIP(_) | ZSTD(_)) {
            let cause = "it is compressed with none of Snappy, zstd and gzip";
            return Err(Failure::Unreadable(cause.into(), "write it again with one of them"));
        }
        promised = promised.saturating_add(column.uncompressed_size().unsigned_abs());
    }
    outbox.allowance.foresee(promised)?;
    outbox.member(outbox.part(Content::Records, Vec::new()), |out| {
        for row in reader.into_iter().with_batch_size(BATCH_ROWS) {
            serde_json::to_writer(&mut *out, &object(&row.map_err(Failure::damaged)?))
                .map_err(io::Error::from)?;
            out.write_all(b"\n")?;
        }
        Ok(())
    })
}
