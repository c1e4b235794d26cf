//! What the walk takes each DEPREL for.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::extract) enum Function {
    Subject,
    PassiveSubject,
    ClausalSubject,
    Object,
    IndirectObject,
    /// A dative that a preposition marks.
    Dative,
    /// Any other noun that a preposition or its case ties to the head.
    Oblique,
    Possessor,
    Adjective,
    Compound,
    Particle,
    Adverb,
    /// A clause that depends on a noun.
    NounClause,
    Complement,
    /// A complement whose subject is an argument of its head.
    Controlled,
    Conjunct,
    Coordinator,
    Copula,
    Auxiliary,
    /// An auxiliary or a reflexive that makes its head passive.
    PassiveMarker,
    /// The pronoun of a pronominal verb.
    Reflexive,
    Case,
    Marker,
    Fixed,
    #[default]
    Other,
}

impl Function {
    /// A subtype that is not known counts as its universal relation.
    pub fn of(relation: &str) -> Function {
        match relation.split_once(':').unwrap_or((relation, "")) {
            ("nsubj", "pass") => Function::PassiveSubject,
            ("nsubj", _) => Function::Subject,
            ("csubj", _) => Function::ClausalSubject,
            ("obj", "dat") => Function::Dative,
            ("nmod", "poss") => Function::Possessor,
            ("obj", "arg" | "agent") | ("obl" | "nmod", _) => Function::Oblique,
            ("obj", "pred") | ("xcomp", _) => Function::Controlled,
            ("obj", _) => Function::Object,
            ("iobj", _) => Function::IndirectObject,
            ("amod", _) => Function::Adjective,
            ("compound", "prt") => Function::Particle,
            ("compound", _) => Function::Compound,
            ("advmod", _) => Function::Adverb,
            ("acl", _) => Function::NounClause,
            ("ccomp", _) => Function::Complement,
            ("conj", _) | ("appos", "list") => Function::Conjunct,
            ("cc", _) => Function::Coordinator,
            ("cop", _) => Function::Copula,
            ("aux" | "expl", "pass") => Function::PassiveMarker,
            ("expl", "pv") => Function::Reflexive,
            ("aux", _) => Function::Auxiliary,
            ("case", _) => Function::Case,
            ("mark", _) => Function::Marker,
            ("fixed", _) => Function::Fixed,
            _ => Function::Other,
        }
    }
}
