openapi: 3.1.0
info:
  title: acervo
  version: 0.1.0
  license: {name: MIT OR Apache-2.0, identifier: MIT OR Apache-2.0}
  description: >-
    Exact counts, dependency triples and attachment decisions from a corpus index. Each question is
    asked by GET with its fields in the URL, by POST with them in a JSON object, or by POST to
    `/batch` with many such objects. A field that is not known is refused.
servers: [{url: /}]
security: [{}, {token: []}]

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if the server was given a token.}

  responses:
    Failure:
      description: >-
        400 bad_request or bad_query; 401 unauthorized; 403 forbidden; 404 no_route or unknown_word;
        405 wrong_method; 408 slow_body; 409 missing_model; 413 too_large; 422 timeout; 500 internal;
        503 busy.
      content: {application/json: {schema: {$ref: "#/components/schemas/Failure"}}}

  # Each field is stated once: as a parameter, and under an anchor that the questions below repeat.
  parameters:
    query: &in-query
      name: query
      in: query
      required: true
      schema: &query
        type: string
        maxLength: 10000
        examples: [fin de año, "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"]
        description: "Plain words, or CQL."
    lemma: &in-lemma
      name: lemma
      in: query
      schema: &lemma {type: boolean, default: false, description: Take plain words as lemmas.}
    where: &in-where
      name: where
      in: query
      schema: &where
        type: array
        items: {type: string, pattern: "="}
        maxItems: 100
        description: "FIELD=VALUE. A document must have every field named, with one of its values."
    limit: &in-limit
      name: limit
      in: query
      schema: &limit
        type: integer
        minimum: 0
        maximum: 10000
        default: 20
        description: The most rows to give.
    offset: &in-offset
      name: offset
      in: query
      schema: &offset
        type: integer
        minimum: 0
        maximum: 9007199254740991
        default: 0
        description: The lines to pass over.
    context: &in-context
      name: context
      in: query
      schema: &context
        type: integer
        minimum: 0
        maximum: 200
        default: 8
        description: The words of context on each side.
    sentence: &in-sentence
      name: sentence
      in: query
      schema: &sentence
        type: boolean
        default: false
        description: Give each match's whole sentence as its context.
    sample: &in-sample
      name: sample
      in: query
      schema: &sample
        type: integer
        minimum: 0
        maximum: 100000
        description: Page through a random sample of this many matches. It is then the default limit.
    seed: &in-seed
      name: seed
      in: query
      schema: &seed
        type: integer
        minimum: 0
        maximum: 9007199254740991
        default: 0
        description: The same seed draws the same sample.
    by-freq: &in-by-freq
      name: by
      in: query
      schema: &by-freq
        type: array
        items: {type: string, maxLength: 200}
        maxItems: 100
        default: [word]
        description: "word, lower, lemma, pos, feats or metadata fields. @ in the query picks one word."
    window: &in-window
      name: window
      in: query
      schema: &window
        type: integer
        minimum: 0
        maximum: 100
        default: 5
        description: The words on each side of a match.
    left: &in-left
      name: left
      in: query
      schema: &left
        type: integer
        minimum: 0
        maximum: 100
        description: "The words before a match, if not the window."
    right: &in-right
      name: right
      in: query
      schema: &right
        type: integer
        minimum: 0
        maximum: 100
        description: "The words after a match, if not the window."
    by-unit: &in-by-unit
      name: by
      in: query
      schema: &by-unit
        type: string
        enum: [lemma, word]
        default: lemma
        description: What counts as one collocate.
    measure: &in-measure
      name: measure
      in: query
      schema: &measure
        type: string
        enum: [logdice, mi, t-score, log-likelihood]
        default: logdice
        description: What to rank by.
    min_count: &in-min_count
      name: min_count
      in: query
      schema: &min_count
        type: integer
        minimum: 0
        maximum: 9007199254740991
        default: 3
        description: Leave out words that are in the windows less often.
    head: &in-head
      name: head
      in: query
      required: true
      schema: &head
        type: string
        maxLength: 200
        examples: [comer]
        description: "A word, or * for any. /n, /v or /a at its end picks one class."
    relation: &in-relation
      name: relation
      in: query
      required: true
      schema: &relation
        type: string
        maxLength: 200
        examples: [con]
        description: "A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any."
    dependent: &in-dependent
      name: dependent
      in: query
      required: true
      schema: &dependent
        type: string
        maxLength: 200
        examples: [cuchara]
        description: "A word, or * for any."
    table: &in-table
      name: table
      in: query
      schema: &table
        type: string
        enum: [triples, patterns]
        default: triples
        description: "The unambiguous triples, or the loose patterns."
    word: &in-word
      name: word
      in: query
      required: true
      schema: &word
        type: string
        maxLength: 200
        examples: [comer]
        description: "A lemma, an inflected word or a name."
    class: &in-class
      name: class
      in: query
      schema: &class
        type: string
        enum: [noun, verb, adjective]
        description: "The word's class, if not its commonest."
    limit-partners: &in-limit-partners
      name: limit
      in: query
      schema: &limit-partners
        type: integer
        minimum: 0
        maximum: 10000
        default: 10
        description: The most partners in each relation.
    prepositions: &in-prepositions
      name: prepositions
      in: query
      schema: &prepositions
        type: integer
        minimum: 0
        maximum: 10000
        default: 8
        description: The most prepositional relations.
    examples: &in-examples
      name: examples
      in: query
      schema: &examples
        type: integer
        minimum: 0
        maximum: 10
        default: 1
        description: The most sentences for each combination.
    min_share: &in-min_share
      name: min_share
      in: query
      schema: &min_share
        type: number
        minimum: 0.001
        maximum: 1
        default: 0.01
        description: Group only the combinations with this share of the word's p+.
    drop: &in-drop
      name: drop
      in: query
      schema: &drop
        type: array
        items: {type: string, maxLength: 200}
        maxItems: 100
        description: Prepositions to leave out.
    move: &in-move
      name: move
      in: query
      schema: &move
        type: array
        items: {type: string, pattern: "=[0-9]+$"}
        maxItems: 100
        description: "PREPOSITION=ACTANT puts a preposition in an actant, numbered from 2."
    verb: &in-verb
      name: verb
      in: query
      required: true
      schema: &verb
        type: string
        maxLength: 200
        examples: [comer]
        description: "The verb, as a lemma or inflected."
    noun1: &in-noun1
      name: noun1
      in: query
      required: true
      schema: &noun1 {type: string, maxLength: 200, examples: [sopa], description: Its object.}
    preposition: &in-preposition
      name: preposition
      in: query
      required: true
      schema: &preposition
        type: string
        maxLength: 200
        examples: [con]
        description: The phrase's preposition.
    noun2: &in-noun2
      name: noun2
      in: query
      required: true
      schema: &noun2 {type: string, maxLength: 200, examples: [cuchara], description: The phrase's noun.}
    noun: &in-noun
      name: noun
      in: query
      required: true
      schema: &noun {type: string, maxLength: 200, examples: [cuchara], description: The phrase's noun.}
    heads: &in-heads
      name: heads
      in: query
      required: true
      schema: &heads
        type: array
        items: {type: string, maxLength: 200, pattern: "/[vna]$"}
        maxItems: 100
        examples: [[comer/v, sopa/n]]
        description: "The candidates in the order of the sentence, each ending in /v, /n or /a."
    method: &in-method
      name: method
      in: query
      schema: &method
        type: string
        enum:
          [combined, association, em, s, s2, ll3, feat, near, classes, wordnet, thesaurus, frames,
           requirements, lasim]
        default: combined
        description: How to score the heads.
    explain: &in-explain
      name: explain
      in: query
      schema: &explain {type: boolean, default: false, description: Fill in the evidence.}
    text: &in-text
      name: text
      in: query
      required: true
      schema: &text
        type: string
        examples: [El niño come sopa con una cuchara.]
        description: "Spanish text, or CoNLL-U."
    input_format: &in-input_format
      name: input_format
      in: query
      schema: &input_format
        type: string
        enum: [text, conllu]
        default: text
        description: "CoNLL-U keeps its sentences, words and given tags."
    conllu: &in-conllu
      name: conllu
      in: query
      schema: &conllu {type: boolean, default: false, description: Give each sentence as CoNLL-U too.}
    grammar: &in-grammar
      name: grammar
      in: query
      schema: &grammar
        type: string
        enum: [default, diluct]
        default: default
        description: Which built-in grammar parses.
    word-noun: &in-word-noun
      name: word
      in: query
      required: true
      schema: &word-noun
        type: string
        maxLength: 200
        examples: [agua/n]
        description: "A lemma, an inflected word or a name. /n, /v or /a at its end picks one class."
    other: &in-other
      name: other
      in: query
      required: true
      schema: &other
        type: string
        maxLength: 200
        examples: [leche]
        description: The word to compare it with.
    relation-prefers: &in-relation-prefers
      name: relation
      in: query
      required: true
      schema: &relation-prefers
        type: string
        maxLength: 200
        examples: [con]
        description: "A preposition, SUBJ or OBJ."
    by-prefers: &in-by-prefers
      name: by
      in: query
      schema: &by-prefers
        type: string
        enum: [association, summed, averaged, classes]
        description: "What to list. By default association, or classes if there is no taxonomy."
    limit-lexicon: &in-limit-lexicon
      name: limit
      in: query
      schema: &limit-lexicon
        type: integer
        minimum: 0
        maximum: 10000
        default: 15
        description: "The most requirements, and the most senses."
    words: &in-words
      name: words
      in: query
      schema: &words
        type: integer
        minimum: 0
        maximum: 10000
        default: 12
        description: The most words in each.
    method-senses: &in-method-senses
      name: method
      in: query
      schema: &method-senses
        type: string
        enum: [combined, prior, preferences]
        default: combined
        description: How to choose among a noun's senses.
    trace: &in-trace
      name: trace
      in: query
      schema: &trace {type: boolean, default: false, description: Give the rule and score that made each arc.}

  schemas:
    Failure:
      type: object
      required: [error, code]
      properties:
        error: {type: string, description: The cause and the remedy.}
        code:
          type: string
          enum:
            [bad_request, bad_query, unauthorized, forbidden, no_route, unknown_word, wrong_method, slow_body,
             missing_model, too_large, timeout, internal, busy]
        column: {type: integer, description: "Where a query is wrong, in characters from 1."}
    Batch:
      type: object
      required: [items]
      properties: {items: {type: array, description: At most batch_items of /v1/limits.}}
      additionalProperties: false
    Results:
      type: object
      required: [results]
      properties:
        results: {type: array, description: "An item that fails gives a Failure, and stops no other."}
    Class: {type: string, enum: [noun, verb, adjective]}
    Line:
      type: object
      required: [left, match, right, position, document, metadata]
      properties:
        left: {type: string}
        match: {type: string, description: "Joined to left and right, it is the passage as written."}
        right: {type: string}
        position: {type: integer, description: "Of the match's first word in the corpus, from 0."}
        document: {type: integer}
        metadata: {type: object, additionalProperties: {type: string}}
    Partner:
      type: object
      required: [partner, class, count, score]
      properties:
        partner: {type: string}
        class: {$ref: "#/components/schemas/Class"}
        count: {type: integer}
        score: {type: number, description: logDice}
    Frame:
      type: object
      required: [combination, p_plus, p_minus, share, weight, examples]
      properties:
        combination:
          type: array
          items: {type: string}
          description: "Prepositions, with OBJ for a noun that has none."
        p_plus: {type: number, description: Occurrences in right variants.}
        p_minus: {type: number, description: Occurrences in wrong variants.}
        share: {type: number, description: Its part of the word's p_plus.}
        weight: {type: number, description: What a variant that has it is multiplied by.}
        examples: {type: array, items: {$ref: "#/components/schemas/Line"}}
    Government:
      type: object
      required: [head, relation, dependent, head_id, dependent_id]
      properties:
        head: {type: string}
        relation: {type: string}
        dependent: {type: string}
        head_id: {type: integer}
        dependent_id: {type: integer}
    Neighbour:
      type: object
      required: [word, class, score, contexts]
      properties:
        word: {type: string}
        class: {$ref: "#/components/schemas/Class"}
        score: {type: number, description: "Lin's similarity, from 0 to 1."}
        contexts: {type: array, items: {type: string}, description: The best attested of those shared.}
    TaggedWord:
      type: object
      required: [id, form, lemma, upos, features]
      properties:
        id: {type: integer, description: From 1.}
        form: {type: string}
        lemma: {type: string}
        upos: {type: string}
        features: {type: string}
        sense: {type: string, description: "From /v1/senses: a noun's synset."}
    ParsedWord:
      type: object
      required: [id, form, lemma, upos, features, head, relation]
      properties:
        id: {type: integer, description: From 1.}
        form: {type: string}
        lemma: {type: string}
        upos: {type: string}
        features: {type: string}
        head: {type: integer, description: "0 for the root."}
        relation: {type: string}
        reason:
          type: object
          required: [line, rule, score]
          properties:
            line: {type: [integer, "null"]}
            rule: {type: [string, "null"]}
            score: {type: [number, "null"]}

    InfoQuestion: {type: object, additionalProperties: false, properties: {}}
    InfoAnswer:
      type: object
      required:
        [format, language, files, documents, sentences, words, forms, lemmas, triples, triple_source,
         segments, fields, bytes, bytes_per_word, models, outdated_models]
      properties:
        format: {type: integer}
        language: {type: string}
        files: {type: integer}
        documents: {type: integer}
        sentences: {type: integer}
        words: {type: integer}
        forms: {type: integer}
        lemmas: {type: integer}
        triples: {type: integer}
        triple_source: {type: string}
        segments: {type: integer}
        fields: {type: array, items: {type: string}}
        bytes: {type: object, additionalProperties: {type: integer}}
        bytes_per_word: {type: number}
        models: {type: array, items: {type: string}}
        outdated_models: {type: array, items: {type: string}}
    CountQuestion:
      type: object
      additionalProperties: false
      required: [query]
      properties: {query: *query, lemma: *lemma, where: *where}
    CountAnswer:
      type: object
      required: [count, per_million, words]
      properties:
        count: {type: integer}
        per_million: {type: number}
        words: {type: integer, description: The words searched.}
    FindQuestion:
      type: object
      additionalProperties: false
      required: [query]
      properties:
        query: *query
        lemma: *lemma
        where: *where
        limit: *limit
        offset: *offset
        context: *context
        sentence: *sentence
        sample: *sample
        seed: *seed
    FindAnswer:
      type: object
      required: [lines, more]
      properties:
        lines: {type: array, items: {$ref: "#/components/schemas/Line"}}
        more: {type: boolean, description: Whether another page follows.}
    FreqQuestion:
      type: object
      additionalProperties: false
      required: [query]
      properties: {query: *query, lemma: *lemma, where: *where, by: *by-freq, limit: *limit}
    FreqAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [values, count, per_million]
            properties:
              values: {type: array, items: {type: string}, description: One for each of by.}
              count: {type: integer}
              per_million: {type: number}
    CollocatesQuestion:
      type: object
      additionalProperties: false
      required: [query]
      properties:
        query: *query
        lemma: *lemma
        where: *where
        window: *window
        left: *left
        right: *right
        by: *by-unit
        measure: *measure
        min_count: *min_count
        limit: *limit
    CollocatesAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [collocate, count, frequency, score]
            properties:
              collocate: {type: string}
              count: {type: integer, description: In the windows.}
              frequency: {type: integer, description: In all the text searched.}
              score: {type: number}
    TriplesQuestion:
      type: object
      additionalProperties: false
      required: [head, relation, dependent]
      properties: {head: *head, relation: *relation, dependent: *dependent, table: *table, limit: *limit}
    TriplesAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [head, relation, dependent, count, head_class, dependent_class]
            properties:
              head: {type: string}
              relation: {type: string}
              dependent: {type: string}
              count: {type: integer}
              head_class: {$ref: "#/components/schemas/Class"}
              dependent_class: {$ref: "#/components/schemas/Class"}
    TriplesCountQuestion:
      type: object
      additionalProperties: false
      required: [head, relation, dependent]
      properties: {head: *head, relation: *relation, dependent: *dependent, table: *table}
    TriplesCountAnswer: {type: object, required: [count], properties: {count: {type: integer}}}
    TriplesExamplesQuestion:
      type: object
      additionalProperties: false
      required: [head, relation, dependent]
      properties: {head: *head, relation: *relation, dependent: *dependent, table: *table, limit: *limit}
    TriplesExamplesAnswer:
      type: object
      required: [rows]
      properties: {rows: {type: array, items: {$ref: "#/components/schemas/Line"}}}
    SketchQuestion:
      type: object
      additionalProperties: false
      required: [word]
      properties: {word: *word, class: *class, limit: *limit-partners, prepositions: *prepositions}
    SketchAnswer:
      type: object
      required: [lemma, class, frequency, relations]
      properties:
        lemma: {type: string}
        class: {$ref: "#/components/schemas/Class"}
        frequency: {type: integer}
        relations:
          type: array
          items:
            type: object
            required: [relation, count, partners]
            properties:
              relation: {type: string}
              count: {type: integer}
              partners: {type: array, items: {$ref: "#/components/schemas/Partner"}}
    SimilarQuestion:
      type: object
      additionalProperties: false
      required: [word]
      properties: {word: *word-noun, limit: *limit}
    SimilarAnswer:
      type: object
      required: [rows]
      properties: {rows: {type: array, items: {$ref: "#/components/schemas/Neighbour"}}}
    SimilarPairQuestion:
      type: object
      additionalProperties: false
      required: [word, other]
      properties: {word: *word-noun, other: *other}
    SimilarPairAnswer: {$ref: "#/components/schemas/Neighbour"}
    PrefersQuestion:
      type: object
      additionalProperties: false
      required: [word, relation]
      properties: {word: *word, relation: *relation-prefers, by: *by-prefers, limit: *limit}
    PrefersAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [name, synset, score]
            properties: {name: {type: string}, synset: {type: [string, "null"]}, score: {type: number}}
    LexiconQuestion:
      type: object
      additionalProperties: false
      required: [word]
      properties: {word: *word, class: *class, limit: *limit-lexicon, words: *words}
    LexiconAnswer:
      type: object
      required: [lemma, class, requirements, senses]
      properties:
        lemma: {type: string}
        class: {$ref: "#/components/schemas/Class"}
        requirements:
          type: array
          items:
            type: object
            required: [location, position, count, size, words]
            properties:
              location: {type: string}
              position: {type: string}
              count: {type: integer}
              size: {type: integer}
              words: {type: array, items: {type: string}}
        senses:
          type: array
          items:
            type: object
            required: [positions, words]
            properties:
              positions: {type: array, items: {type: string}}
              words: {type: array, items: {type: string}}
    FramesQuestion:
      type: object
      additionalProperties: false
      required: [word]
      properties: {word: *word, class: *class, limit: *limit, examples: *examples}
    FramesAnswer:
      type: object
      required: [lemma, class, frames]
      properties:
        lemma: {type: string}
        class: {$ref: "#/components/schemas/Class"}
        frames: {type: array, items: {$ref: "#/components/schemas/Frame"}}
    FramesActantsQuestion:
      type: object
      additionalProperties: false
      required: [word]
      properties: {word: *word, class: *class, min_share: *min_share, drop: *drop, move: *move}
    FramesActantsAnswer:
      type: object
      required: [lemma, class, actants]
      properties:
        lemma: {type: string}
        class: {$ref: "#/components/schemas/Class"}
        actants:
          type: array
          items:
            type: object
            required: [number, prepositions, share, obligatory, incompatible]
            properties:
              number: {type: integer, description: From 2.}
              prepositions: {type: array, items: {type: string}}
              share: {type: number}
              obligatory: {type: boolean}
              incompatible:
                type: array
                items: {type: array, items: {type: string}, minItems: 2, maxItems: 2}
    FramesVariantsQuestion:
      type: object
      additionalProperties: false
      required: [text]
      properties: {text: *text, input_format: *input_format, limit: *limit}
    FramesVariantsAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [weighed, variants]
            properties:
              weighed: {type: integer}
              variants:
                type: array
                items:
                  type: object
                  required: [weight, arcs]
                  properties:
                    weight: {type: number}
                    arcs: {type: array, items: {$ref: "#/components/schemas/Government"}}
    AttachQuestion:
      type: object
      additionalProperties: false
      required: [verb, noun1, preposition, noun2]
      properties:
        verb: *verb
        noun1: *noun1
        preposition: *preposition
        noun2: *noun2
        method: *method
        explain: *explain
    AttachAnswer:
      type: object
      required: [decision, probability, verb_score, noun_score, method, evidence, unknown]
      properties:
        decision: {enum: [V, "N", null]}
        probability:
          type: [number, "null"]
          description: That the decision is right. Only the combined method has one.
        verb_score: {type: [number, "null"]}
        noun_score: {type: [number, "null"]}
        method: {type: string}
        evidence:
          type: array
          items:
            type: object
            required: [site, name, value]
            properties: {site: {enum: [V, "N"]}, name: {type: string}, value: {type: number}}
          description: Empty without explain.
        unknown:
          type: array
          items: {type: string}
          description: Those of the four words that the corpus lacks in their role.
    HeadsQuestion:
      type: object
      additionalProperties: false
      required: [heads, preposition, noun]
      properties: {heads: *heads, preposition: *preposition, noun: *noun, method: *method}
    HeadsAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [head, position, score]
            properties:
              head: {type: string}
              position: {type: integer, description: "Its place among the heads given, from 0."}
              score: {type: [number, "null"]}
    TagQuestion:
      type: object
      additionalProperties: false
      required: [text]
      properties: {text: *text, input_format: *input_format, conllu: *conllu}
    TagAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [text, words]
            properties:
              text: {type: string}
              words: {type: array, items: {$ref: "#/components/schemas/TaggedWord"}}
              conllu: {type: string}
    ParseQuestion:
      type: object
      additionalProperties: false
      required: [text]
      properties:
        text: *text
        input_format: *input_format
        conllu: *conllu
        grammar: *grammar
        trace: *trace
    ParseAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [text, words, triples]
            properties:
              text: {type: string}
              words: {type: array, items: {$ref: "#/components/schemas/ParsedWord"}}
              triples:
                type: array
                items:
                  type: object
                  required: [head, relation, dependent]
                  properties: {head: {type: string}, relation: {type: string}, dependent: {type: string}}
              conllu: {type: string}
    SensesQuestion:
      type: object
      additionalProperties: false
      required: [text]
      properties: {text: *text, input_format: *input_format, conllu: *conllu, method: *method-senses}
    SensesAnswer:
      type: object
      required: [rows]
      properties:
        rows:
          type: array
          items:
            type: object
            required: [text, words]
            properties:
              text: {type: string}
              words: {type: array, items: {$ref: "#/components/schemas/TaggedWord"}}
              conllu: {type: string}

paths:
  /v1/health:
    get:
      operationId: health
      summary: Whether the server is up
      security: [{}]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                type: object
                required: [status, version, generation]
                properties:
                  status: {const: ok}
                  version: {type: string}
                  generation: {type: integer, description: Rises with each change to the index.}
        default: &failure {$ref: "#/components/responses/Failure"}
  /v1/limits:
    get:
      operationId: limits
      summary: What a request may take
      security: [{}]
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                type: object
                required: [body_bytes, batch_items, seconds, requests]
                properties:
                  body_bytes: {type: integer}
                  batch_items: {type: integer}
                  seconds: {type: number}
                  requests: {type: integer, description: The most in flight.}
        default: *failure
  /v1/metrics:
    get:
      operationId: metrics
      summary: Prometheus metrics, also at /metrics
      responses:
        "200": {description: The answer., content: {text/plain: {schema: {type: string}}}}
        default: *failure
  /v1/openapi.yaml:
    get:
      operationId: openapi
      summary: This description
      security: [{}]
      responses:
        "200": {description: The answer., content: {application/yaml: {}}}
        default: *failure

  /v1/info:
    summary: "The index's sizes, counts and models"
    get:
      operationId: info
      responses: &info-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/InfoAnswer"}}}
        default: *failure
    post:
      operationId: infoByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/InfoQuestion"}}}
      responses: *info-responses
  /v1/info/batch:
    post:
      operationId: infoBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/InfoQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/InfoAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/count:
    summary: The exact number of a query's matches
    get:
      operationId: count
      parameters: [*in-query, *in-lemma, *in-where]
      responses: &count-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/CountAnswer"}}}
        default: *failure
    post:
      operationId: countByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CountQuestion"}}}
      responses: *count-responses
  /v1/count/batch:
    post:
      operationId: countBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/CountQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/CountAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/find:
    summary: A page of a concordance
    get:
      operationId: find
      parameters:
        [*in-query, *in-lemma, *in-where, *in-limit, *in-offset, *in-context, *in-sentence, *in-sample,
         *in-seed]
      responses: &find-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/FindAnswer"}}}
        default: *failure
    post:
      operationId: findByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/FindQuestion"}}}
      responses: *find-responses
  /v1/find/batch:
    post:
      operationId: findBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/FindQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/FindAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/freq:
    summary: The matches by frequency
    get:
      operationId: freq
      parameters: [*in-query, *in-lemma, *in-where, *in-by-freq, *in-limit]
      responses: &freq-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/FreqAnswer"}}}
        default: *failure
    post:
      operationId: freqByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/FreqQuestion"}}}
      responses: *freq-responses
  /v1/freq/batch:
    post:
      operationId: freqBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/FreqQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/FreqAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/collocates:
    summary: "The words around the matches, by association"
    get:
      operationId: collocates
      parameters:
        [*in-query, *in-lemma, *in-where, *in-window, *in-left, *in-right, *in-by-unit, *in-measure,
         *in-min_count, *in-limit]
      responses: &collocates-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/CollocatesAnswer"}}}
        default: *failure
    post:
      operationId: collocatesByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CollocatesQuestion"}}}
      responses: *collocates-responses
  /v1/collocates/batch:
    post:
      operationId: collocatesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/CollocatesQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/CollocatesAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/triples:
    summary: The most frequent matching triples
    get:
      operationId: triples
      parameters: [*in-head, *in-relation, *in-dependent, *in-table, *in-limit]
      responses: &triples-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/TriplesAnswer"}}}
        default: *failure
    post:
      operationId: triplesByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TriplesQuestion"}}}
      responses: *triples-responses
  /v1/triples/batch:
    post:
      operationId: triplesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/TriplesQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/TriplesAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/triples/count:
    summary: The sum of the matching triples' counts
    get:
      operationId: triplesCount
      parameters: [*in-head, *in-relation, *in-dependent, *in-table]
      responses: &triplesCount-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/TriplesCountAnswer"}}}
        default: *failure
    post:
      operationId: triplesCountByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TriplesCountQuestion"}}}
      responses: *triplesCount-responses
  /v1/triples/count/batch:
    post:
      operationId: triplesCountBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/TriplesCountQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/TriplesCountAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/triples/examples:
    summary: "The sentences behind one triple, which may have no wildcard"
    get:
      operationId: triplesExamples
      parameters: [*in-head, *in-relation, *in-dependent, *in-table, *in-limit]
      responses: &triplesExamples-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/TriplesExamplesAnswer"}}}
        default: *failure
    post:
      operationId: triplesExamplesByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TriplesExamplesQuestion"}}}
      responses: *triplesExamples-responses
  /v1/triples/examples/batch:
    post:
      operationId: triplesExamplesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/TriplesExamplesQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/TriplesExamplesAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/sketch:
    summary: A word's typical partners by relation
    get:
      operationId: sketch
      parameters: [*in-word, *in-class, *in-limit-partners, *in-prepositions]
      responses: &sketch-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/SketchAnswer"}}}
        default: *failure
    post:
      operationId: sketchByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SketchQuestion"}}}
      responses: *sketch-responses
  /v1/sketch/batch:
    post:
      operationId: sketchBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/SketchQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/SketchAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/similar:
    summary: The words that are used most like a word. Needs the thesaurus model
    get:
      operationId: similar
      parameters: [*in-word-noun, *in-limit]
      responses: &similar-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/SimilarAnswer"}}}
        default: *failure
    post:
      operationId: similarByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SimilarQuestion"}}}
      responses: *similar-responses
  /v1/similar/batch:
    post:
      operationId: similarBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/SimilarQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/SimilarAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/similar/pair:
    summary: How like one word another is
    get:
      operationId: similarPair
      parameters: [*in-word-noun, *in-other]
      responses: &similarPair-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/SimilarPairAnswer"}}}
        default: *failure
    post:
      operationId: similarPairByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SimilarPairQuestion"}}}
      responses: *similarPair-responses
  /v1/similar/pair/batch:
    post:
      operationId: similarPairBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/SimilarPairQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/SimilarPairAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/prefers:
    summary: The kinds of noun that a word takes in a relation. Needs a taxonomy or the classes model
    get:
      operationId: prefers
      parameters: [*in-word, *in-relation-prefers, *in-by-prefers, *in-limit]
      responses: &prefers-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/PrefersAnswer"}}}
        default: *failure
    post:
      operationId: prefersByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PrefersQuestion"}}}
      responses: *prefers-responses
  /v1/prefers/batch:
    post:
      operationId: prefersBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/PrefersQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/PrefersAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/lexicon:
    summary: "The classes that a word requires, and its induced senses. Needs the clusters model"
    get:
      operationId: lexicon
      parameters: [*in-word, *in-class, *in-limit-lexicon, *in-words]
      responses: &lexicon-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/LexiconAnswer"}}}
        default: *failure
    post:
      operationId: lexiconByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/LexiconQuestion"}}}
      responses: *lexicon-responses
  /v1/lexicon/batch:
    post:
      operationId: lexiconBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/LexiconQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/LexiconAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/frames:
    summary: The prepositions that a word takes together. Needs the frames model
    get:
      operationId: frames
      parameters: [*in-word, *in-class, *in-limit, *in-examples]
      responses: &frames-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/FramesAnswer"}}}
        default: *failure
    post:
      operationId: framesByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/FramesQuestion"}}}
      responses: *frames-responses
  /v1/frames/batch:
    post:
      operationId: framesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/FramesQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/FramesAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/frames/actants:
    summary: A word's prepositions grouped into actants. Needs the frames model
    get:
      operationId: framesActants
      parameters: [*in-word, *in-class, *in-min_share, *in-drop, *in-move]
      responses: &framesActants-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/FramesActantsAnswer"}}}
        default: *failure
    post:
      operationId: framesActantsByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/FramesActantsQuestion"}}}
      responses: *framesActants-responses
  /v1/frames/actants/batch:
    post:
      operationId: framesActantsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/FramesActantsQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/FramesActantsAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/frames/variants:
    summary: "The attachment variants of each clause, best first. Needs the frames model"
    get:
      operationId: framesVariants
      parameters: [*in-text, *in-input_format, *in-limit]
      responses: &framesVariants-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/FramesVariantsAnswer"}}}
        default: *failure
    post:
      operationId: framesVariantsByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/FramesVariantsQuestion"}}}
      responses: *framesVariants-responses
  /v1/frames/variants/batch:
    post:
      operationId: framesVariantsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/FramesVariantsQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/FramesVariantsAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/attach:
    summary: Whether the verb or the first noun takes a prepositional phrase
    get:
      operationId: attach
      parameters: [*in-verb, *in-noun1, *in-preposition, *in-noun2, *in-method, *in-explain]
      responses: &attach-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/AttachAnswer"}}}
        default: *failure
    post:
      operationId: attachByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/AttachQuestion"}}}
      responses: *attach-responses
  /v1/attach/batch:
    post:
      operationId: attachBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/AttachQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/AttachAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/heads:
    summary: "Any number of candidate heads for one phrase, best first"
    get:
      operationId: heads
      parameters: [*in-heads, *in-preposition, *in-noun, *in-method]
      responses: &heads-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/HeadsAnswer"}}}
        default: *failure
    post:
      operationId: headsByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/HeadsQuestion"}}}
      responses: *heads-responses
  /v1/heads/batch:
    post:
      operationId: headsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/HeadsQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/HeadsAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/tag:
    summary: "Sentences with their words, tags and lemmas"
    get:
      operationId: tag
      parameters: [*in-text, *in-input_format, *in-conllu]
      responses: &tag-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/TagAnswer"}}}
        default: *failure
    post:
      operationId: tagByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TagQuestion"}}}
      responses: *tag-responses
  /v1/tag/batch:
    post:
      operationId: tagBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/TagQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/TagAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/parse:
    summary: Sentences with their dependency trees
    get:
      operationId: parse
      parameters: [*in-text, *in-input_format, *in-conllu, *in-grammar, *in-trace]
      responses: &parse-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/ParseAnswer"}}}
        default: *failure
    post:
      operationId: parseByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ParseQuestion"}}}
      responses: *parse-responses
  /v1/parse/batch:
    post:
      operationId: parseBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/ParseQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/ParseAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure

  /v1/senses:
    summary: Sentences with the WordNet sense of each noun. Needs a taxonomy
    get:
      operationId: senses
      parameters: [*in-text, *in-input_format, *in-conllu, *in-method-senses]
      responses: &senses-responses
        "200":
          description: The answer.
          content: {application/json: {schema: {$ref: "#/components/schemas/SensesAnswer"}}}
        default: *failure
    post:
      operationId: sensesByPost
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SensesQuestion"}}}
      responses: *senses-responses
  /v1/senses/batch:
    post:
      operationId: sensesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties: {items: {items: {$ref: "#/components/schemas/SensesQuestion"}}}
      responses:
        "200":
          description: One result for each item, in order.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Results"
                properties:
                  results:
                    items:
                      anyOf:
                        - {$ref: "#/components/schemas/SensesAnswer"}
                        - $ref: "#/components/schemas/Failure"
        default: *failure
