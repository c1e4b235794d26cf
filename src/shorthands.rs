//! The public names that stand for one language's model and grammars.

use std::sync::LazyLock;

use crate::annotate::Model;
use crate::lang::Language;
use crate::parse::Grammar;

impl Model {
    /// The built-in model of Spanish.
    pub fn spanish() -> &'static Model {
        Model::built_in(Language::of("es")).expect("Spanish has a model")
    }

    /// The built-in model of a language, by its ISO 639 code: `es`, `pt` or `en`.
    pub fn of_language(code: &str) -> Option<&'static Model> {
        Model::built_in(Language::built_in(&Language::normal_code(code)?)?)
    }
}

fn built_in(name: &str) -> Grammar {
    let text = Language::of("es").grammar(name).expect("Spanish has this grammar");
    Grammar::from_text(name, text).expect("the tests read every built-in grammar")
}

impl Grammar {
    /// The default grammar of Spanish.
    pub fn spanish() -> &'static Grammar {
        static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| built_in("default"));
        &GRAMMAR
    }

    /// The grammar of DILUCT (Calvo and Gelbukh 2006).
    pub fn diluct() -> &'static Grammar {
        static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| built_in("diluct"));
        &GRAMMAR
    }
}
