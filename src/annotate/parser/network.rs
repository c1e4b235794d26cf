//! The parser's weights, and their bytes in a model file.

use bytemuck::Pod;

use super::features::{EMBEDDING, INPUT, Table, Vector};
use super::matrix::Matrix;
use super::scores::{BUCKETS, LABEL, PROJECTION};

/// A cell has a forget gate, an output gate and a candidate. Its input gate is one less the forget gate.
pub(crate) const GATES: usize = 3;

/// An embedding's bytes count in steps of this.
pub(crate) const EMBEDDING_STEP: f32 = 1.0 / 64.0;

/// One direction of one layer of the LSTM.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lstm {
    pub input: Matrix,
    pub recurrent: Matrix,
}

/// A trained parser.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Network {
    /// Every DEPREL but `root`.
    pub relations: Vec<String>,
    /// Whether the treebank has enough crossing arcs to look for them.
    pub crossing: bool,
    pub embeddings: Table<[i8; EMBEDDING]>,
    pub vectors: Table<Vector>,
    /// Each layer's two directions.
    pub layers: Vec<[Lstm; 2]>,
    pub projection: Matrix,
    /// What an arc's length and direction add to the labeller's hidden layer.
    pub label_distances: Vec<[f32; LABEL]>,
    /// For each hidden unit a weight for each relation, and then the biases.
    pub label_weights: Vec<f32>,
}

/// Appends an array with its length in bytes.
fn put<T: Pod>(out: &mut Vec<u8>, values: &[T]) {
    out.extend((size_of_val(values) as u32).to_le_bytes());
    out.extend(bytemuck::cast_slice::<T, u8>(values));
}

fn take<T: Pod>(bytes: &mut &[u8]) -> Option<Vec<T>> {
    let (length, rest) = bytes.split_first_chunk()?;
    let (values, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    *bytes = rest;
    values.len().is_multiple_of(size_of::<T>()).then(|| bytemuck::pod_collect_to_vec(values))
}

fn take_table<Row: Pod>(bytes: &mut &[u8]) -> Option<Table<Row>> {
    Some(Table { keys: take(bytes)?, rows: take(bytes)? })
}

fn take_matrix(bytes: &mut &[u8], inputs: usize, outputs: usize) -> Option<Matrix> {
    let matrix = Matrix { blocks: take(bytes)?, scales: take(bytes)?, biases: take(bytes)? };
    matrix.has_shape(inputs, outputs).then_some(matrix)
}

impl Network {
    /// The cells in each direction of a layer.
    pub(super) fn width(&self) -> usize {
        self.layers[0][0].recurrent.inputs()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Vec::new();
        put(&mut out, &[self.layers.len() as u32, self.width() as u32, self.crossing.into()]);
        put(&mut out, self.relations.join("\t").as_bytes());
        put(&mut out, &self.embeddings.keys);
        put(&mut out, &self.embeddings.rows);
        put(&mut out, &self.vectors.keys);
        put(&mut out, &self.vectors.rows);
        let lstms = self.layers.as_flattened().iter().flat_map(|lstm| [&lstm.input, &lstm.recurrent]);
        for matrix in lstms.chain([&self.projection]) {
            put(&mut out, &matrix.blocks);
            put(&mut out, &matrix.scales);
            put(&mut out, &matrix.biases);
        }
        put(&mut out, &self.label_distances);
        put(&mut out, &self.label_weights);
        out
    }

    /// `None` unless all the parts fit together.
    pub fn from_bytes(mut bytes: &[u8]) -> Option<Network> {
        let bytes = &mut bytes;
        let [depth, width, crossing] = <[u32; 3]>::try_from(take(bytes)?).ok()?.map(|number| number as usize);
        let relations: Vec<String> =
            String::from_utf8(take(bytes)?).ok()?.split('\t').map(Into::into).collect();
        let (embeddings, vectors) = (take_table(bytes)?, take_table(bytes)?);
        let mut layers = Vec::new();
        for inputs in [INPUT].into_iter().chain(std::iter::repeat(2 * width)).take(depth) {
            let mut lstm = || {
                let input = take_matrix(bytes, inputs, GATES * width)?;
                Some(Lstm { input, recurrent: take_matrix(bytes, width, GATES * width)? })
            };
            layers.push([lstm()?, lstm()?]);
        }
        let projection = take_matrix(bytes, 2 * width, PROJECTION)?;
        let (label_distances, label_weights) = (take(bytes)?, take(bytes)?);
        let fits = depth > 0
            && relations.len() < usize::from(u16::MAX)
            && label_distances.len() == BUCKETS
            && label_weights.len() == (LABEL + 1) * relations.len()
            && bytes.is_empty();
        let crossing = crossing != 0;
        fits.then_some(Network {
            relations,
            crossing,
            embeddings,
            vectors,
            layers,
            projection,
            label_distances,
            label_weights,
        })
    }
}
