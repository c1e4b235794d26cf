//! `values` and `subcorpus`.

use clap::Args;

use super::args::{IndexPath, Where, ask, warn};
use super::output::{Output, Rows};
use crate::api::{self, Filter};
use crate::{Index, Result};

/// List the values of a field, with their documents and words
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  acervo values -i es.idx year")]
pub(super) struct Values {
    /// One of the fields that `info` lists
    field: String,

    #[command(flatten)]
    path: IndexPath,

    #[command(flatten)]
    documents: Where,

    /// The most rows to show
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Values::default().limit)]
    limit: usize,

    #[command(flatten)]
    output: Output,
}

impl Values {
    pub fn run(self) -> Result<()> {
        let question = api::Values { field: self.field, r#where: self.documents.filters, limit: self.limit };
        let values = ask(&Index::open(&self.path.index)?, question)?;
        warn(values.notes);
        self.output.format.print(&Rows::new(&["value", "documents", "words"], values.answer.rows))
    }
}

/// List, save or remove the subcorpora that --where @NAME stands for
#[derive(Args, Debug)]
#[command(after_help = "Examples:\n  acervo subcorpus -i es.idx nineties --where year=1990..1999\n  \
    acervo count -i es.idx móvil --where @nineties")]
pub(super) struct Subcorpus {
    /// Save the filters of --where under this name
    #[arg(requires = "filters")]
    name: Option<String>,

    /// Which documents it has, given as for `count`; repeat it for more
    #[arg(long = "where", value_name = "FIELD=VALUE", requires = "name")]
    filters: Vec<Filter>,

    /// Forget this subcorpus; its documents stay
    #[arg(long, value_name = "NAME", conflicts_with = "name")]
    remove: Option<String>,

    #[command(flatten)]
    path: IndexPath,

    #[command(flatten)]
    output: Output,
}

impl Subcorpus {
    pub fn run(self) -> Result<()> {
        let index = Index::open(&self.path.index)?;
        if let Some(name) = &self.name {
            index.save_subcorpus(name, self.filters.iter().map(|filter| filter.text.clone()).collect())?;
            warn(index.filter_notes(&Filter::pairs(&self.filters)));
        }
        self.remove.iter().try_for_each(|name| index.remove_subcorpus(name))?;
        self.output
            .format
            .print(&Rows::new(&["name", "where", "words"], ask(&index, api::Subcorpora {})?.rows))
    }
}
