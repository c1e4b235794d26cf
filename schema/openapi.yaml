# Generated from src/api by `ACERVO_UPDATE=1 cargo test --lib openapi`. Do not edit.
openapi: "3.1.0"
info:
  title: acervo
  version: "0.2.0"
  license:
    name: MIT OR Apache-2.0
    identifier: MIT OR Apache-2.0
  description: >-
    Exact counts, dependency triples and attachment decisions from a corpus index.
    Each question is asked by GET with its fields in the URL, by POST with them in a
    JSON object, or by POST to `/batch` with many such objects. A field that is not
    known is refused.
servers:
- url: /
security:
- {}
- token: []
paths:
  /v1/health:
    get:
      operationId: health
      summary: Whether the server is up
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    const: ok
                  version:
                    type: string
                  generation:
                    type: integer
                    description: Rises with each change to the index; 0 if the path names none.
                    minimum: 0
                required:
                - status
                - version
                - generation
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
      security:
      - {}
  /v1/limits:
    get:
      operationId: limits
      summary: What a request may take
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                type: object
                properties:
                  body_bytes:
                    type: integer
                    minimum: 0
                  batch_items:
                    type: integer
                    minimum: 0
                  seconds:
                    type: number
                  requests:
                    type: integer
                    description: The most in flight.
                    minimum: 0
                required:
                - body_bytes
                - batch_items
                - seconds
                - requests
                description: What one request, and all of them together, may take.
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
      security:
      - {}
  /v1/metrics:
    get:
      operationId: metrics
      summary: Prometheus metrics, also at /metrics
      responses:
        "200":
          description: The answer.
          content:
            text/plain:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/openapi.yaml:
    get:
      operationId: openapi
      summary: This description
      responses:
        "200":
          description: The answer.
          content:
            application/yaml: {}
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
      security:
      - {}
  /v1/info:
    summary: The index's sizes, counts and models
    get:
      operationId: info
      parameters: []
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InfoAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: infoByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/InfoQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InfoAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/info/batch:
    post:
      operationId: infoBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/InfoQuestion"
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
                      - $ref: "#/components/schemas/InfoAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/count:
    summary: The exact number of a query's matches
    get:
      operationId: count
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CountAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: countByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CountQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CountAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/count/batch:
    post:
      operationId: countBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/CountQuestion"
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
                      - $ref: "#/components/schemas/CountAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/find:
    summary: A page of a concordance
    get:
      operationId: find
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most lines to give.
          default: 20
      - name: offset
        in: query
        required: false
        schema:
          type: integer
          default: 0
          minimum: 0
          description: The lines to pass over.
          maximum: 9007199254740991
      - name: context
        in: query
        required: false
        schema:
          type: integer
          maximum: 200
          minimum: 0
          description: The words of context on each side.
          default: 8
      - name: sentence
        in: query
        required: false
        schema:
          type: boolean
          description: Give each match's whole sentence as its context.
          default: false
      - name: sample
        in: query
        required: false
        schema:
          type: integer
          maximum: 100000
          minimum: 0
          description: Page through a random sample of this many matches. It is then the default limit.
      - name: seed
        in: query
        required: false
        schema:
          type: integer
          default: 0
          minimum: 0
          description: The same seed draws the same sample.
          maximum: 9007199254740991
      - name: tree
        in: query
        required: false
        schema:
          type: boolean
          description: Give each line the tree of its sentence.
          default: false
      - name: sort
        in: query
        required: false
        schema:
          default: corpus
          description: |-
            The order of the lines.

            - `corpus`: As in the corpus.
            - `left`: By the words before the match in its sentence, nearest first.
            - `match`: By the match.
            - `right`: By the words after the match in its sentence.
            - `good`: The best dictionary examples first, without near duplicates.
          type: string
          enum:
          - corpus
          - left
          - match
          - right
          - good
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FindAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: findByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FindQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FindAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/find/batch:
    post:
      operationId: findBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/FindQuestion"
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
                      - $ref: "#/components/schemas/FindAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/freq:
    summary: The matches by frequency
    get:
      operationId: freq
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      - name: by
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: "word, lower, lemma, pos, xpos, deprel, feats or metadata fields. @ in the query picks one word, and so does a label: a.lemma."
          default:
          - word
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FreqAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: freqByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FreqQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FreqAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/freq/batch:
    post:
      operationId: freqBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/FreqQuestion"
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
                      - $ref: "#/components/schemas/FreqAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/collocates:
    summary: The words around the matches, by association
    get:
      operationId: collocates
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      - name: window
        in: query
        required: false
        schema:
          type: integer
          maximum: 100
          minimum: 0
          description: The words on each side of a match.
          default: 5
      - name: left
        in: query
        required: false
        schema:
          type: integer
          maximum: 100
          minimum: 0
          description: The words before a match, if not the window.
      - name: right
        in: query
        required: false
        schema:
          type: integer
          maximum: 100
          minimum: 0
          description: The words after a match, if not the window.
      - name: by
        in: query
        required: false
        schema:
          default: lemma
          description: |-
            What counts as one collocate.

            - `lemma`: A lemma.
            - `word`: A form.
          type: string
          enum:
          - lemma
          - word
      - name: measure
        in: query
        required: false
        schema:
          default: logdice
          description: |-
            What to rank by.

            - `logdice`: Rychlý's logDice.
            - `mi`: Pointwise mutual information.
            - `t-score`: The t-score.
            - `log-likelihood`: Dunning's log-likelihood, negative where the word is rarer than chance.
          type: string
          enum:
          - logdice
          - mi
          - t-score
          - log-likelihood
      - name: min_count
        in: query
        required: false
        schema:
          type: integer
          default: 3
          minimum: 0
          description: Leave out words that are in the windows less often.
          maximum: 9007199254740991
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CollocatesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: collocatesByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CollocatesQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CollocatesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/collocates/batch:
    post:
      operationId: collocatesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/CollocatesQuestion"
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
                      - $ref: "#/components/schemas/CollocatesAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/trend:
    summary: The matches per million words along a field
    get:
      operationId: trend
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      - name: by
        in: query
        required: true
        schema:
          type: string
          description: The field, such as year.
          examples:
          - year
          maxLength: 200
      - name: step
        in: query
        required: false
        schema:
          type: integer
          maximum: 4294967295
          minimum: 1
          description: "Join the values into ranges of this many numbers: 10 makes decades of years or dates."
      - name: top
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: Give only this many values, those with the highest rates, highest first.
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TrendAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: trendByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TrendQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TrendAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/trend/batch:
    post:
      operationId: trendBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/TrendQuestion"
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
                      - $ref: "#/components/schemas/TrendAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/show:
    summary: >-
      The sentence at a position, with its tree, its paragraph and its document's
      fields
    get:
      operationId: show
      parameters:
      - name: position
        in: query
        required: true
        schema:
          type: integer
          examples:
          - 12
          minimum: 0
          description: The position of a word, as a line of a concordance gives it.
          maximum: 9007199254740991
      - name: context
        in: query
        required: false
        schema:
          type: integer
          maximum: 200
          minimum: 0
          description: >-
            The words of the document to give on each side of the sentence, instead of its
            paragraph.
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ShowAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: showByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ShowQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ShowAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/show/batch:
    post:
      operationId: showBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/ShowQuestion"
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
                      - $ref: "#/components/schemas/ShowAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/words:
    summary: The commonest words, without punctuation
    get:
      operationId: words
      parameters:
      - name: pattern
        in: query
        required: false
        schema:
          type: string
          description: A regular expression that the whole word must match.
          maxLength: 200
      - name: pos
        in: query
        required: false
        schema:
          type: string
          description: Count only the words with this UPOS tag, such as NOUN.
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      - name: by
        in: query
        required: false
        schema:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WordsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: wordsByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WordsQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WordsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/words/batch:
    post:
      operationId: wordsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/WordsQuestion"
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
                      - $ref: "#/components/schemas/WordsAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/ngrams:
    summary: >-
      The commonest sequences of words that lie in one sentence and hold no
      punctuation
    get:
      operationId: ngrams
      parameters:
      - name: length
        in: query
        required: false
        schema:
          type: integer
          default: 2
          minimum: 0
          description: The words in a sequence, up to 8.
          maximum: 9007199254740991
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      - name: by
        in: query
        required: false
        schema:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NgramsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: ngramsByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NgramsQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NgramsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/ngrams/batch:
    post:
      operationId: ngramsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/NgramsQuestion"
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
                      - $ref: "#/components/schemas/NgramsAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/keywords:
    summary: What is typical of some documents against others
    get:
      operationId: keywords
      parameters:
      - name: where
        in: query
        required: true
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to describe, as for count.
          examples:
          - - year=2001
          maxItems: 100
      - name: against
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to compare with, if not all the others.
          default: []
          maxItems: 100
      - name: terms
        in: query
        required: false
        schema:
          type: boolean
          description: "List multiword terms: nouns with their adjectives and prepositional phrases."
          default: false
      - name: length
        in: query
        required: false
        schema:
          type: integer
          description: The words in an item, up to 8, if not 1, or for terms from 2 to 4.
          minimum: 0
          maximum: 9007199254740991
      - name: pos
        in: query
        required: false
        schema:
          type: string
          description: Count only the words with this UPOS tag, such as NOUN.
      - name: smoothing
        in: query
        required: false
        schema:
          type: number
          default: 1.0
          description: What is added to both rates. More of it favours commoner words.
      - name: by
        in: query
        required: false
        schema:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KeywordsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: keywordsByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/KeywordsQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KeywordsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/keywords/batch:
    post:
      operationId: keywordsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/KeywordsQuestion"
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
                      - $ref: "#/components/schemas/KeywordsAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/values:
    summary: The values of a field, in their natural order
    get:
      operationId: values
      parameters:
      - name: field
        in: query
        required: true
        schema:
          type: string
          description: One of the fields that info lists.
          examples:
          - year
          maxLength: 200
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to look at, as for count.
          default: []
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 1000
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValuesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: valuesByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ValuesQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValuesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/values/batch:
    post:
      operationId: valuesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/ValuesQuestion"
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
                      - $ref: "#/components/schemas/ValuesAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/subcorpora:
    summary: The subcorpora that are kept with the index
    get:
      operationId: subcorpora
      parameters: []
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SubcorporaAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: subcorporaByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SubcorporaQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SubcorporaAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/subcorpora/batch:
    post:
      operationId: subcorporaBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/SubcorporaQuestion"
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
                      - $ref: "#/components/schemas/SubcorporaAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/triples:
    summary: The most frequent matching triples
    get:
      operationId: triples
      parameters:
      - name: head
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any. /n, /v or /a at its end picks one class.
          examples:
          - comer
          maxLength: 200
      - name: relation
        in: query
        required: true
        schema:
          type: string
          description: A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
          examples:
          - con
          maxLength: 200
      - name: dependent
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any.
          examples:
          - cuchara
          maxLength: 200
      - name: table
        in: query
        required: false
        schema:
          default: triples
          description: |-
            The table to ask.

            - `triples`: The dependency triples, each with its inverse.
            - `patterns`: The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
            - `unambiguous`: The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
          type: string
          enum:
          - triples
          - patterns
          - unambiguous
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TriplesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: triplesByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TriplesQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TriplesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/triples/batch:
    post:
      operationId: triplesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/TriplesQuestion"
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
                      - $ref: "#/components/schemas/TriplesAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/triples/count:
    summary: The sum of the matching triples' counts
    get:
      operationId: triplesCount
      parameters:
      - name: head
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any. /n, /v or /a at its end picks one class.
          examples:
          - comer
          maxLength: 200
      - name: relation
        in: query
        required: true
        schema:
          type: string
          description: A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
          examples:
          - con
          maxLength: 200
      - name: dependent
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any.
          examples:
          - cuchara
          maxLength: 200
      - name: table
        in: query
        required: false
        schema:
          default: triples
          description: |-
            The table to ask.

            - `triples`: The dependency triples, each with its inverse.
            - `patterns`: The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
            - `unambiguous`: The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
          type: string
          enum:
          - triples
          - patterns
          - unambiguous
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TriplesCountAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: triplesCountByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TriplesCountQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TriplesCountAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/triples/count/batch:
    post:
      operationId: triplesCountBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/TriplesCountQuestion"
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
                      - $ref: "#/components/schemas/TriplesCountAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/triples/examples:
    summary: The sentences behind one triple, which may have no wildcard
    get:
      operationId: triplesExamples
      parameters:
      - name: head
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any. /n, /v or /a at its end picks one class.
          examples:
          - comer
          maxLength: 200
      - name: relation
        in: query
        required: true
        schema:
          type: string
          description: A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
          examples:
          - con
          maxLength: 200
      - name: dependent
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any.
          examples:
          - cuchara
          maxLength: 200
      - name: table
        in: query
        required: false
        schema:
          default: triples
          description: |-
            The table to ask.

            - `triples`: The dependency triples, each with its inverse.
            - `patterns`: The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
            - `unambiguous`: The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
          type: string
          enum:
          - triples
          - patterns
          - unambiguous
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most sentences to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TriplesExamplesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: triplesExamplesByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TriplesExamplesQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TriplesExamplesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/triples/examples/batch:
    post:
      operationId: triplesExamplesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/TriplesExamplesQuestion"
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
                      - $ref: "#/components/schemas/TriplesExamplesAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/sketch:
    summary: A word's typical partners by relation
    get:
      operationId: sketch
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: class
        in: query
        required: false
        schema:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most partners in each relation.
          default: 10
      - name: prepositions
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most prepositional relations.
          default: 8
      - name: relation
        in: query
        required: false
        schema:
          type: string
          description: The only relation to give, named as in the answer.
          maxLength: 200
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to read, as for count.
          default: []
          maxItems: 100
      - name: readable
        in: query
        required: false
        schema:
          type: boolean
          description: >-
            From a million words on, leave out partners that are seen once. A sketch's
            partners also get their typical phrases.
          default: false
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SketchAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: sketchByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SketchQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SketchAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/sketch/batch:
    post:
      operationId: sketchBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/SketchQuestion"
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
                      - $ref: "#/components/schemas/SketchAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/compare:
    summary: Two words' sketches side by side
    get:
      operationId: compare
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: class
        in: query
        required: false
        schema:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
      - name: other
        in: query
        required: true
        schema:
          type: string
          description: The second word.
          examples:
          - beber
          maxLength: 200
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most partners in each relation.
          default: 10
      - name: prepositions
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most prepositional relations.
          default: 8
      - name: relation
        in: query
        required: false
        schema:
          type: string
          description: The only relation to give, named as in the answer.
          maxLength: 200
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to read, as for count.
          default: []
          maxItems: 100
      - name: readable
        in: query
        required: false
        schema:
          type: boolean
          description: >-
            From a million words on, leave out partners that are seen once. A sketch's
            partners also get their typical phrases.
          default: false
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CompareAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: compareByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CompareQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CompareAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/compare/batch:
    post:
      operationId: compareBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/CompareQuestion"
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
                      - $ref: "#/components/schemas/CompareAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/similar:
    summary: >-
      The words that are used most like a word. Needs the vectors or the thesaurus
      model
    get:
      operationId: similar
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name. /n, /v or /a at its end picks one class.
          examples:
          - agua/n
          maxLength: 200
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      - name: method
        in: query
        required: false
        schema:
          default: combined
          description: |-
            The measure.

            - `lin`: Lin's measure over the triples.
            - `combined`: The vectors, with the thesaurus and the wordnet if the index has them. Without vectors it is `lin`.
          type: string
          enum:
          - lin
          - combined
      - name: explain
        in: query
        required: false
        schema:
          type: boolean
          description: >-
            Give the shared contexts. Without them the default method takes microseconds a
            pair.
          default: true
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SimilarAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: similarByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SimilarQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SimilarAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/similar/batch:
    post:
      operationId: similarBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/SimilarQuestion"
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
                      - $ref: "#/components/schemas/SimilarAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/similar/pair:
    summary: How like one word another is
    get:
      operationId: similarPair
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name. /n, /v or /a at its end picks one class.
          examples:
          - agua/n
          maxLength: 200
      - name: other
        in: query
        required: true
        schema:
          type: string
          description: The word to compare it with.
          examples:
          - leche
          maxLength: 200
      - name: method
        in: query
        required: false
        schema:
          default: combined
          description: |-
            The measure.

            - `lin`: Lin's measure over the triples.
            - `combined`: The vectors, with the thesaurus and the wordnet if the index has them. Without vectors it is `lin`.
          type: string
          enum:
          - lin
          - combined
      - name: explain
        in: query
        required: false
        schema:
          type: boolean
          description: >-
            Give the shared contexts. Without them the default method takes microseconds a
            pair.
          default: true
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SimilarPairAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: similarPairByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SimilarPairQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SimilarPairAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/similar/pair/batch:
    post:
      operationId: similarPairBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/SimilarPairQuestion"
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
                      - $ref: "#/components/schemas/SimilarPairAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/prefers:
    summary: >-
      The kinds of noun that a word takes in a relation. Needs a taxonomy or the
      classes model
    get:
      operationId: prefers
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: relation
        in: query
        required: true
        schema:
          type: string
          description: A preposition, SUBJ or OBJ.
          examples:
          - con
          maxLength: 200
      - name: by
        in: query
        required: false
        schema:
          description: |-
            What to list. By default association, or classes if there is no taxonomy.

            - `association`: Synsets, by Resnik's selectional association.
            - `summed`: Synsets, by counts that weigh 1/level and are summed (Calvo 2008).
            - `averaged`: Synsets, by counts that are shared among senses and averaged (Calvo, Gelbukh and Kilgarriff 2005).
            - `classes`: Semantic classes, by the counts of their patterns (Calvo 2008).
          type: string
          enum:
          - association
          - summed
          - averaged
          - classes
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PrefersAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: prefersByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PrefersQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PrefersAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/prefers/batch:
    post:
      operationId: prefersBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/PrefersQuestion"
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
                      - $ref: "#/components/schemas/PrefersAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/lexicon:
    summary: >-
      The classes that a word requires, and its induced senses. Needs the clusters
      model
    get:
      operationId: lexicon
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: class
        in: query
        required: false
        schema:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most requirements, and the most senses.
          default: 15
      - name: words
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most words in each.
          default: 12
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LexiconAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: lexiconByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LexiconQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LexiconAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/lexicon/batch:
    post:
      operationId: lexiconBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/LexiconQuestion"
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
                      - $ref: "#/components/schemas/LexiconAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/frames:
    summary: The prepositions that a word takes together. Needs the frames model
    get:
      operationId: frames
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: class
        in: query
        required: false
        schema:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most combinations to give.
          default: 20
      - name: examples
        in: query
        required: false
        schema:
          type: integer
          maximum: 10
          minimum: 0
          description: The most sentences for each combination.
          default: 1
      - name: marked
        in: query
        required: false
        schema:
          type: boolean
          description: >-
            Mark each preposition with the semantic class of its nouns. Needs the classes
            model.
          default: false
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FramesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: framesByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FramesQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FramesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/frames/batch:
    post:
      operationId: framesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/FramesQuestion"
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
                      - $ref: "#/components/schemas/FramesAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/frames/actants:
    summary: A word's prepositions grouped into actants. Needs the frames model
    get:
      operationId: framesActants
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: class
        in: query
        required: false
        schema:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
      - name: min_share
        in: query
        required: false
        schema:
          type: number
          default: 0.01
          description: Group only the combinations with this share of the word's p+.
          minimum: 0.001
          maximum: 1
      - name: drop
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Prepositions to leave out.
          default: []
          maxItems: 100
      - name: move
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: =[0-9]+$
          description: PREPOSITION=ACTANT puts a preposition in an actant, numbered from 2.
          default: []
          maxItems: 100
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FramesActantsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: framesActantsByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FramesActantsQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FramesActantsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/frames/actants/batch:
    post:
      operationId: framesActantsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/FramesActantsQuestion"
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
                      - $ref: "#/components/schemas/FramesActantsAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/frames/variants:
    summary: The attachment variants of each clause, best first. Needs the frames model
    get:
      operationId: framesVariants
      parameters:
      - name: text
        in: query
        required: true
        schema:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
      - name: input_format
        in: query
        required: false
        schema:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most variants of a clause.
          default: 20
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FramesVariantsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: framesVariantsByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FramesVariantsQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FramesVariantsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/frames/variants/batch:
    post:
      operationId: framesVariantsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/FramesVariantsQuestion"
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
                      - $ref: "#/components/schemas/FramesVariantsAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/attach:
    summary: Whether the verb or the first noun takes a prepositional phrase
    get:
      operationId: attach
      parameters:
      - name: verb
        in: query
        required: true
        schema:
          type: string
          description: The verb, as a lemma or inflected.
          examples:
          - comer
          maxLength: 200
      - name: noun1
        in: query
        required: true
        schema:
          type: string
          description: Its object.
          examples:
          - sopa
          maxLength: 200
      - name: preposition
        in: query
        required: true
        schema:
          type: string
          description: The phrase's preposition.
          examples:
          - con
          maxLength: 200
      - name: noun2
        in: query
        required: true
        schema:
          type: string
          description: The phrase's noun.
          examples:
          - cuchara
          maxLength: 200
      - name: method
        in: query
        required: false
        schema:
          default: combined
          description: |-
            How to score the heads.

            - `s`: The count of the triple.
            - `s2`: The count of the triple times that of the head with the preposition.
            - `ll3`: The three-way log-likelihood of the triple.
            - `feat`: The simplified Roth features: a sum of four log-probabilities.
            - `association`: Smoothed lexical association of the head with the preposition. It always decides.
            - `near`: The web-count method, on the index's own patterns.
            - `classes`: The counts of semantic classes. It needs `learn classes`.
            - `wordnet`: S2, backing off to the second noun's hypernyms. It needs `learn hypernyms`.
            - `thesaurus`: S2, backing off to the second noun's neighbours. It needs `learn thesaurus`.
            - `em`: Association, re-estimated over the corpus's ambiguous cases. It needs `learn em`.
            - `frames`: The weights of the learned government patterns. It needs `learn frames`.
            - `requirements`: Whether the head requires the noun, or the noun the head. It needs `learn clusters`.
            - `lasim`: Lexical association, averaged over similar words. It needs `learn clusters`.
            - `combined`: All the evidence that the index has, weighed together. It always decides, with a probability.
            - `class-rate`: The share of the head's occurrences that have the phrase's class. It needs `learn classes`.
          type: string
          enum:
          - s
          - s2
          - ll3
          - feat
          - association
          - near
          - classes
          - wordnet
          - thesaurus
          - em
          - frames
          - requirements
          - lasim
          - combined
          - class-rate
      - name: explain
        in: query
        required: false
        schema:
          type: boolean
          description: Fill in the evidence, which is otherwise empty.
          default: false
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AttachAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: attachByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AttachQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AttachAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/attach/batch:
    post:
      operationId: attachBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/AttachQuestion"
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
                      - $ref: "#/components/schemas/AttachAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/heads:
    summary: Any number of candidate heads for one phrase, best first
    get:
      operationId: heads
      parameters:
      - name: heads
        in: query
        required: true
        schema:
          type: array
          items:
            type: string
            maxLength: 200
            pattern: /[vna]$
          description: The candidates in the order of the sentence, each ending in /v, /n or /a.
          examples:
          - - comer/v
            - sopa/n
          maxItems: 100
      - name: preposition
        in: query
        required: true
        schema:
          type: string
          description: The phrase's preposition.
          examples:
          - con
          maxLength: 200
      - name: noun
        in: query
        required: true
        schema:
          type: string
          description: The phrase's noun.
          examples:
          - cuchara
          maxLength: 200
      - name: method
        in: query
        required: false
        schema:
          default: combined
          description: |-
            How to score the heads.

            - `s`: The count of the triple.
            - `s2`: The count of the triple times that of the head with the preposition.
            - `ll3`: The three-way log-likelihood of the triple.
            - `feat`: The simplified Roth features: a sum of four log-probabilities.
            - `association`: Smoothed lexical association of the head with the preposition. It always decides.
            - `near`: The web-count method, on the index's own patterns.
            - `classes`: The counts of semantic classes. It needs `learn classes`.
            - `wordnet`: S2, backing off to the second noun's hypernyms. It needs `learn hypernyms`.
            - `thesaurus`: S2, backing off to the second noun's neighbours. It needs `learn thesaurus`.
            - `em`: Association, re-estimated over the corpus's ambiguous cases. It needs `learn em`.
            - `frames`: The weights of the learned government patterns. It needs `learn frames`.
            - `requirements`: Whether the head requires the noun, or the noun the head. It needs `learn clusters`.
            - `lasim`: Lexical association, averaged over similar words. It needs `learn clusters`.
            - `combined`: All the evidence that the index has, weighed together. It always decides, with a probability.
            - `class-rate`: The share of the head's occurrences that have the phrase's class. It needs `learn classes`.
          type: string
          enum:
          - s
          - s2
          - ll3
          - feat
          - association
          - near
          - classes
          - wordnet
          - thesaurus
          - em
          - frames
          - requirements
          - lasim
          - combined
          - class-rate
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HeadsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: headsByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/HeadsQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HeadsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/heads/batch:
    post:
      operationId: headsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/HeadsQuestion"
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
                      - $ref: "#/components/schemas/HeadsAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/tag:
    summary: Sentences with their words, tags and lemmas
    get:
      operationId: tag
      parameters:
      - name: text
        in: query
        required: true
        schema:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
      - name: input_format
        in: query
        required: false
        schema:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
      - name: conllu
        in: query
        required: false
        schema:
          type: boolean
          description: Give each sentence as CoNLL-U too.
          default: false
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TagAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: tagByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TagQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TagAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/tag/batch:
    post:
      operationId: tagBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/TagQuestion"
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
                      - $ref: "#/components/schemas/TagAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/parse:
    summary: Sentences with their dependency trees
    get:
      operationId: parse
      parameters:
      - name: text
        in: query
        required: true
        schema:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
      - name: input_format
        in: query
        required: false
        schema:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
      - name: conllu
        in: query
        required: false
        schema:
          type: boolean
          description: Give each sentence as CoNLL-U too.
          default: false
      - name: grammar
        in: query
        required: false
        schema:
          type: string
          enum:
          - default
          - diluct
          description: A built-in grammar, to parse by rules in place of the trained parser.
      - name: trace
        in: query
        required: false
        schema:
          type: boolean
          description: Give the rule and score that made each arc.
          default: false
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ParseAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: parseByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ParseQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ParseAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/parse/batch:
    post:
      operationId: parseBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/ParseQuestion"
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
                      - $ref: "#/components/schemas/ParseAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/senses:
    summary: Sentences with the WordNet sense of each noun. Needs a taxonomy
    get:
      operationId: senses
      parameters:
      - name: text
        in: query
        required: true
        schema:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
      - name: input_format
        in: query
        required: false
        schema:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
      - name: conllu
        in: query
        required: false
        schema:
          type: boolean
          description: Give each sentence as CoNLL-U too.
          default: false
      - name: method
        in: query
        required: false
        schema:
          default: trained
          description: |-
            How to choose among a noun's senses.

            - `preferences`: The sense that the noun's verb prefers (Calvo 2008). It needs `learn hypernyms`.
            - `prior`: The likeliest sense by the wordnets alone.
            - `combined`: The prior, the word's thesaurus neighbours, and the preferences of the words around it.
            - `commonest`: The noun's commonest sense in a sense-tagged text, or else `prior`.
            - `trained`: The priors and contexts of a sense-tagged text, with `combined` for what that text did not show.
          type: string
          enum:
          - preferences
          - prior
          - combined
          - commonest
          - trained
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SensesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: sensesByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SensesQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SensesAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/senses/batch:
    post:
      operationId: sensesBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/SensesQuestion"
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
                      - $ref: "#/components/schemas/SensesAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/synonyms:
    summary: >-
      For each word of a text, the synonyms that keep its collocations. Needs a
      taxonomy
    get:
      operationId: synonyms
      parameters:
      - name: text
        in: query
        required: true
        schema:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
      - name: input_format
        in: query
        required: false
        schema:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SynonymsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
    post:
      operationId: synonymsByPost
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SynonymsQuestion"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SynonymsAnswer"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/synonyms/batch:
    post:
      operationId: synonymsBatch
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
              properties:
                items:
                  items:
                    $ref: "#/components/schemas/SynonymsQuestion"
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
                      - $ref: "#/components/schemas/SynonymsAnswer"
                      - $ref: "#/components/schemas/Failure"
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/find/export:
    get:
      operationId: findExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most lines to give.
          default: 20
      - name: offset
        in: query
        required: false
        schema:
          type: integer
          default: 0
          minimum: 0
          description: The lines to pass over.
          maximum: 9007199254740991
      - name: context
        in: query
        required: false
        schema:
          type: integer
          maximum: 200
          minimum: 0
          description: The words of context on each side.
          default: 8
      - name: sentence
        in: query
        required: false
        schema:
          type: boolean
          description: Give each match's whole sentence as its context.
          default: false
      - name: sample
        in: query
        required: false
        schema:
          type: integer
          maximum: 100000
          minimum: 0
          description: Page through a random sample of this many matches. It is then the default limit.
      - name: seed
        in: query
        required: false
        schema:
          type: integer
          default: 0
          minimum: 0
          description: The same seed draws the same sample.
          maximum: 9007199254740991
      - name: tree
        in: query
        required: false
        schema:
          type: boolean
          description: Give each line the tree of its sentence.
          default: false
      - name: sort
        in: query
        required: false
        schema:
          default: corpus
          description: |-
            The order of the lines.

            - `corpus`: As in the corpus.
            - `left`: By the words before the match in its sentence, nearest first.
            - `match`: By the match.
            - `right`: By the words after the match in its sentence.
            - `good`: The best dictionary examples first, without near duplicates.
          type: string
          enum:
          - corpus
          - left
          - match
          - right
          - good
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/freq/export:
    get:
      operationId: freqExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      - name: by
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: "word, lower, lemma, pos, xpos, deprel, feats or metadata fields. @ in the query picks one word, and so does a label: a.lemma."
          default:
          - word
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/collocates/export:
    get:
      operationId: collocatesExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: query
        in: query
        required: true
        schema:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
      - name: lemma
        in: query
        required: false
        schema:
          type: boolean
          description: Take plain words as lemmas.
          default: false
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
      - name: near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
      - name: not_near
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
      - name: reach
        in: query
        required: false
        schema:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
      - name: having
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      - name: window
        in: query
        required: false
        schema:
          type: integer
          maximum: 100
          minimum: 0
          description: The words on each side of a match.
          default: 5
      - name: left
        in: query
        required: false
        schema:
          type: integer
          maximum: 100
          minimum: 0
          description: The words before a match, if not the window.
      - name: right
        in: query
        required: false
        schema:
          type: integer
          maximum: 100
          minimum: 0
          description: The words after a match, if not the window.
      - name: by
        in: query
        required: false
        schema:
          default: lemma
          description: |-
            What counts as one collocate.

            - `lemma`: A lemma.
            - `word`: A form.
          type: string
          enum:
          - lemma
          - word
      - name: measure
        in: query
        required: false
        schema:
          default: logdice
          description: |-
            What to rank by.

            - `logdice`: Rychlý's logDice.
            - `mi`: Pointwise mutual information.
            - `t-score`: The t-score.
            - `log-likelihood`: Dunning's log-likelihood, negative where the word is rarer than chance.
          type: string
          enum:
          - logdice
          - mi
          - t-score
          - log-likelihood
      - name: min_count
        in: query
        required: false
        schema:
          type: integer
          default: 3
          minimum: 0
          description: Leave out words that are in the windows less often.
          maximum: 9007199254740991
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/words/export:
    get:
      operationId: wordsExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: pattern
        in: query
        required: false
        schema:
          type: string
          description: A regular expression that the whole word must match.
          maxLength: 200
      - name: pos
        in: query
        required: false
        schema:
          type: string
          description: Count only the words with this UPOS tag, such as NOUN.
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      - name: by
        in: query
        required: false
        schema:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/ngrams/export:
    get:
      operationId: ngramsExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: length
        in: query
        required: false
        schema:
          type: integer
          default: 2
          minimum: 0
          description: The words in a sequence, up to 8.
          maximum: 9007199254740991
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      - name: by
        in: query
        required: false
        schema:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/keywords/export:
    get:
      operationId: keywordsExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: where
        in: query
        required: true
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to describe, as for count.
          examples:
          - - year=2001
          maxItems: 100
      - name: against
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to compare with, if not all the others.
          default: []
          maxItems: 100
      - name: terms
        in: query
        required: false
        schema:
          type: boolean
          description: "List multiword terms: nouns with their adjectives and prepositional phrases."
          default: false
      - name: length
        in: query
        required: false
        schema:
          type: integer
          description: The words in an item, up to 8, if not 1, or for terms from 2 to 4.
          minimum: 0
          maximum: 9007199254740991
      - name: pos
        in: query
        required: false
        schema:
          type: string
          description: Count only the words with this UPOS tag, such as NOUN.
      - name: smoothing
        in: query
        required: false
        schema:
          type: number
          default: 1.0
          description: What is added to both rates. More of it favours commoner words.
      - name: by
        in: query
        required: false
        schema:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/triples/export:
    get:
      operationId: triplesExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: head
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any. /n, /v or /a at its end picks one class.
          examples:
          - comer
          maxLength: 200
      - name: relation
        in: query
        required: true
        schema:
          type: string
          description: A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
          examples:
          - con
          maxLength: 200
      - name: dependent
        in: query
        required: true
        schema:
          type: string
          description: A word, or * for any.
          examples:
          - cuchara
          maxLength: 200
      - name: table
        in: query
        required: false
        schema:
          default: triples
          description: |-
            The table to ask.

            - `triples`: The dependency triples, each with its inverse.
            - `patterns`: The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
            - `unambiguous`: The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
          type: string
          enum:
          - triples
          - patterns
          - unambiguous
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/sketch/export:
    get:
      operationId: sketchExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: class
        in: query
        required: false
        schema:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most partners in each relation.
          default: 10
      - name: prepositions
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most prepositional relations.
          default: 8
      - name: relation
        in: query
        required: false
        schema:
          type: string
          description: The only relation to give, named as in the answer.
          maxLength: 200
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to read, as for count.
          default: []
          maxItems: 100
      - name: readable
        in: query
        required: false
        schema:
          type: boolean
          description: >-
            From a million words on, leave out partners that are seen once. A sketch's
            partners also get their typical phrases.
          default: false
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/compare/export:
    get:
      operationId: compareExport
      summary: The whole result as CSV or JSON Lines, streamed, whatever the limit and offset
      parameters:
      - name: word
        in: query
        required: true
        schema:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
      - name: class
        in: query
        required: false
        schema:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
      - name: other
        in: query
        required: true
        schema:
          type: string
          description: The second word.
          examples:
          - beber
          maxLength: 200
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most partners in each relation.
          default: 10
      - name: prepositions
        in: query
        required: false
        schema:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most prepositional relations.
          default: 8
      - name: relation
        in: query
        required: false
        schema:
          type: string
          description: The only relation to give, named as in the answer.
          maxLength: 200
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to read, as for count.
          default: []
          maxItems: 100
      - name: readable
        in: query
        required: false
        schema:
          type: boolean
          description: >-
            From a million words on, leave out partners that are seen once. A sketch's
            partners also get their typical phrases.
          default: false
      responses:
        "200":
          description: The rows. A failure after the first breaks the connection.
          content:
            text/csv:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/corpora:
    get:
      operationId: corpora
      summary: The corpora of --corpora; each has all routes under /c/NAME
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                type: object
                properties:
                  rows:
                    type: array
                    items:
                      $ref: "#/components/schemas/CorpusStatus"
                    description: Empty unless the server was given --corpora.
                  upload_bytes:
                    type:
                    - integer
                    - "null"
                    description: The most that may be uploaded, or null if this server makes no corpora.
                    minimum: 0
                required:
                - rows
                - upload_bytes
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/corpora/upload:
    post:
      operationId: uploadCorpus
      summary: Adds a file to a corpus that is not built yet
      parameters:
      - name: X-Acervo
        in: header
        required: true
        schema:
          type: string
      - name: corpus
        in: query
        required: true
        schema:
          type: string
      - name: file
        in: query
        required: true
        schema:
          type: string
      responses:
        "200":
          description: Done.
          content:
            application/json:
              schema:
                type: object
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
  /v1/corpora/build:
    post:
      operationId: buildCorpus
      summary: Starts to build and learn from the uploaded files
      parameters:
      - name: X-Acervo
        in: header
        required: true
        schema:
          type: string
      - name: corpus
        in: query
        required: true
        schema:
          type: string
      - name: lang
        in: query
        required: false
        schema:
          type: string
      responses:
        "200":
          description: Done.
          content:
            application/json:
              schema:
                type: object
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
  /v1/corpora/discard:
    post:
      operationId: discardCorpus
      summary: Forgets uploaded files that are not built
      parameters:
      - name: X-Acervo
        in: header
        required: true
        schema:
          type: string
      - name: corpus
        in: query
        required: true
        schema:
          type: string
      responses:
        "200":
          description: Done.
          content:
            application/json:
              schema:
                type: object
        "414":
          description: The URL is too long to be read
        default:
          $ref: "#/components/responses/Failure"
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: Needed if the server was given a token.
  responses:
    Failure:
      description: >-
        400 bad_request or bad_query; 401 unauthorized; 403 forbidden; 404 no_route or
        unknown_word; 405 wrong_method; 408 slow_body; 409 missing_model; 413 too_large;
        422 timeout; 500 internal; 503 busy.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Failure"
  schemas:
    InfoQuestion:
      type: object
      additionalProperties: false
      description: The index's sizes, counts and models
      properties: {}
    InfoAnswer:
      type: object
      properties:
        format:
          type: integer
          description: The version of the on-disk format.
          minimum: 0
        language:
          type: string
          description: The corpus's language.
        files:
          type: integer
          description: The input files.
          minimum: 0
        documents:
          type: integer
          description: The documents that hold a word.
          minimum: 0
        sentences:
          type: integer
          description: The sentences.
          minimum: 0
        words:
          type: integer
          description: The syntactic words, punctuation included.
          minimum: 0
        forms:
          type: integer
          description: The distinct forms, multiword tokens included.
          minimum: 0
        lemmas:
          type: integer
          description: The distinct lemmas.
          minimum: 0
        triples:
          type: integer
          description: The dependency triples, without their inverses.
          minimum: 0
        triple_source:
          $ref: "#/components/schemas/TripleSource"
          description: Where they come from.
        segments:
          type: integer
          description: The segments.
          minimum: 0
        fields:
          type: array
          items:
            type: string
          description: The documents' metadata fields.
        bytes:
          type: object
          additionalProperties:
            type: integer
            minimum: 0
          description: >-
            The bytes on disk of the segments with their postings, the vocabulary, each
            table and each model.
        bytes_per_word:
          type: number
          description: The bytes of the segments with their postings, for each word.
        models:
          type: array
          items:
            type: string
          description: The models that have been learned.
        outdated_models:
          type: array
          items:
            type: string
          description: Those of them that were learned before text or trees were added.
      required:
      - format
      - language
      - files
      - documents
      - sentences
      - words
      - forms
      - lemmas
      - triples
      - triple_source
      - segments
      - fields
      - bytes
      - bytes_per_word
      - models
      - outdated_models
      description: The sizes, counts and models of an index.
    CountQuestion:
      type: object
      additionalProperties: false
      properties:
        query:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
        lemma:
          type: boolean
          description: Take plain words as lemmas.
          default: false
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
        near:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
        not_near:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
        reach:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
        having:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
      required:
      - query
      description: The exact number of a query's matches
    CountAnswer:
      type: object
      properties:
        count:
          type: integer
          description: The matches.
          minimum: 0
        per_million:
          type: number
          description: The matches for each million words searched.
        words:
          type: integer
          description: "The words searched: those of the corpus, or of the documents that the filters leave."
          minimum: 0
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - count
      - per_million
      - words
      description: An answer of which there may be something to say.
    FindQuestion:
      type: object
      additionalProperties: false
      properties:
        query:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
        lemma:
          type: boolean
          description: Take plain words as lemmas.
          default: false
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
        near:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
        not_near:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
        reach:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
        having:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most lines to give.
          default: 20
        offset:
          type: integer
          default: 0
          minimum: 0
          description: The lines to pass over.
          maximum: 9007199254740991
        context:
          type: integer
          maximum: 200
          minimum: 0
          description: The words of context on each side.
          default: 8
        sentence:
          type: boolean
          description: Give each match's whole sentence as its context.
          default: false
        sample:
          type: integer
          maximum: 100000
          minimum: 0
          description: Page through a random sample of this many matches. It is then the default limit.
        seed:
          type: integer
          default: 0
          minimum: 0
          description: The same seed draws the same sample.
          maximum: 9007199254740991
        tree:
          type: boolean
          description: Give each line the tree of its sentence.
          default: false
        sort:
          default: corpus
          description: |-
            The order of the lines.

            - `corpus`: As in the corpus.
            - `left`: By the words before the match in its sentence, nearest first.
            - `match`: By the match.
            - `right`: By the words after the match in its sentence.
            - `good`: The best dictionary examples first, without near duplicates.
          type: string
          enum:
          - corpus
          - left
          - match
          - right
          - good
      required:
      - query
      description: A page of a concordance
    FindAnswer:
      type: object
      properties:
        lines:
          type: array
          items:
            $ref: "#/components/schemas/Line"
          description: The lines of the page.
        more:
          type: boolean
          description: Whether another page follows.
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - lines
      - more
      description: An answer of which there may be something to say.
    FreqQuestion:
      type: object
      additionalProperties: false
      properties:
        query:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
        lemma:
          type: boolean
          description: Take plain words as lemmas.
          default: false
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
        near:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
        not_near:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
        reach:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
        having:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
        by:
          type: array
          items:
            type: string
            maxLength: 200
          description: "word, lower, lemma, pos, xpos, deprel, feats or metadata fields. @ in the query picks one word, and so does a label: a.lemma."
          default:
          - word
          maxItems: 100
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      required:
      - query
      description: The matches by frequency
    FreqAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Frequency"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    CollocatesQuestion:
      type: object
      additionalProperties: false
      properties:
        query:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
        lemma:
          type: boolean
          description: Take plain words as lemmas.
          default: false
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
        near:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
        not_near:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
        reach:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
        having:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
        window:
          type: integer
          maximum: 100
          minimum: 0
          description: The words on each side of a match.
          default: 5
        left:
          type: integer
          maximum: 100
          minimum: 0
          description: The words before a match, if not the window.
        right:
          type: integer
          maximum: 100
          minimum: 0
          description: The words after a match, if not the window.
        by:
          default: lemma
          description: |-
            What counts as one collocate.

            - `lemma`: A lemma.
            - `word`: A form.
          type: string
          enum:
          - lemma
          - word
        measure:
          default: logdice
          description: |-
            What to rank by.

            - `logdice`: Rychlý's logDice.
            - `mi`: Pointwise mutual information.
            - `t-score`: The t-score.
            - `log-likelihood`: Dunning's log-likelihood, negative where the word is rarer than chance.
          type: string
          enum:
          - logdice
          - mi
          - t-score
          - log-likelihood
        min_count:
          type: integer
          default: 3
          minimum: 0
          description: Leave out words that are in the windows less often.
          maximum: 9007199254740991
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      required:
      - query
      description: The words around the matches, by association
    CollocatesAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Collocate"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    TrendQuestion:
      type: object
      additionalProperties: false
      properties:
        query:
          type: string
          description: Plain words, or CQL.
          examples:
          - fin de año
          - "[lemma=\"tomar\"] [pos=\"DET\"]? @[pos=\"NOUN\"]"
          maxLength: 10000
        lemma:
          type: boolean
          description: Take plain words as lemmas.
          default: false
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: "The documents to search: FIELD=VALUE, FIELD=A..B, FIELD!=VALUE, FIELD~REGEX or @SUBCORPUS. Those on one field are alternatives."
          default: []
          maxItems: 100
        near:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that have each of these words or queries near them, in
            their sentence.
          default: []
          maxItems: 8
        not_near:
          type: array
          items:
            type: string
            maxLength: 200
          description: Drop the matches that have one of these near them.
          default: []
          maxItems: 8
        reach:
          type: integer
          default: 5
          minimum: 0
          description: How many words away they may be.
          maximum: 4294967295
        having:
          type: array
          items:
            type: string
            maxLength: 200
          description: >-
            Keep only the matches that freq counts under each of these values, such as
            lemma=vino.
          default: []
          maxItems: 100
        by:
          type: string
          description: The field, such as year.
          examples:
          - year
          maxLength: 200
        step:
          type: integer
          maximum: 4294967295
          minimum: 1
          description: "Join the values into ranges of this many numbers: 10 makes decades of years or dates."
        top:
          type: integer
          maximum: 10000
          minimum: 0
          description: Give only this many values, those with the highest rates, highest first.
      required:
      - query
      - by
      description: The matches per million words along a field
    TrendAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/TrendPoint"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    ShowQuestion:
      type: object
      additionalProperties: false
      properties:
        position:
          type: integer
          examples:
          - 12
          minimum: 0
          description: The position of a word, as a line of a concordance gives it.
          maximum: 9007199254740991
        context:
          type: integer
          maximum: 200
          minimum: 0
          description: >-
            The words of the document to give on each side of the sentence, instead of its
            paragraph.
      required:
      - position
      description: >-
        The sentence at a position, with its tree, its paragraph and its document's
        fields
    ShowAnswer:
      type: object
      properties:
        left:
          type: string
          description: The context before the match, with the space that follows it.
        match:
          type: string
          description: "The match, widened to whole tokens: *del* if *de* or *el* matched. A match of relations runs from its first word to its last."
        right:
          type: string
          description: The context after the match, with the space that precedes it.
        position:
          type: integer
          description: >-
            The position of the match's first word in the corpus, from 0; for relations, of
            the top word.
          minimum: 0
        document:
          type: integer
          description: The number of its document, from 0.
          minimum: 0
        metadata:
          type: object
          additionalProperties:
            type: string
          description: The document's fields.
        tree:
          type: array
          items:
            $ref: "#/components/schemas/TreeWord"
          description: The sentence in which the match starts, with its tree, if that was asked for.
        marks:
          type: array
          items:
            $ref: "#/components/schemas/Mark"
          description: >-
            The words of a match of relations, in the order of the text. Any other match
            has none.
      required:
      - left
      - match
      - right
      - position
      - document
      - metadata
      description: >-
        One line of a concordance. `left`, `text` and `right` joined are the passage as
        written.
    WordsQuestion:
      type: object
      additionalProperties: false
      properties:
        pattern:
          type: string
          description: A regular expression that the whole word must match.
          maxLength: 200
        pos:
          type: string
          description: Count only the words with this UPOS tag, such as NOUN.
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
        by:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      description: The commonest words, without punctuation
    WordsAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/ListItem"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    NgramsQuestion:
      type: object
      additionalProperties: false
      properties:
        length:
          type: integer
          default: 2
          minimum: 0
          description: The words in a sequence, up to 8.
          maximum: 9007199254740991
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
        by:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      description: >-
        The commonest sequences of words that lie in one sentence and hold no
        punctuation
    NgramsAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/ListItem"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    KeywordsQuestion:
      type: object
      additionalProperties: false
      properties:
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to describe, as for count.
          examples:
          - - year=2001
          maxItems: 100
        against:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to compare with, if not all the others.
          default: []
          maxItems: 100
        terms:
          type: boolean
          description: "List multiword terms: nouns with their adjectives and prepositional phrases."
          default: false
        length:
          type: integer
          description: The words in an item, up to 8, if not 1, or for terms from 2 to 4.
          minimum: 0
          maximum: 9007199254740991
        pos:
          type: string
          description: Count only the words with this UPOS tag, such as NOUN.
        smoothing:
          type: number
          default: 1.0
          description: What is added to both rates. More of it favours commoner words.
        by:
          default: lower
          description: |-
            What counts as one word.

            - `lower`: A form in lower case.
            - `word`: A form as it is written.
            - `lemma`: A lemma.
            - `pos`: A part of speech.
          type: string
          enum:
          - lower
          - word
          - lemma
          - pos
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      required:
      - where
      description: What is typical of some documents against others
    KeywordsAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Keyword"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    ValuesQuestion:
      type: object
      additionalProperties: false
      properties:
        field:
          type: string
          description: One of the fields that info lists.
          examples:
          - year
          maxLength: 200
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to look at, as for count.
          default: []
          maxItems: 100
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 1000
      required:
      - field
      description: The values of a field, in their natural order
    ValuesAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/FieldValue"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    SubcorporaQuestion:
      type: object
      additionalProperties: false
      description: The subcorpora that are kept with the index
      properties: {}
    SubcorporaAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/SavedSubcorpus"
      required:
      - rows
    TriplesQuestion:
      type: object
      additionalProperties: false
      properties:
        head:
          type: string
          description: A word, or * for any. /n, /v or /a at its end picks one class.
          examples:
          - comer
          maxLength: 200
        relation:
          type: string
          description: A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
          examples:
          - con
          maxLength: 200
        dependent:
          type: string
          description: A word, or * for any.
          examples:
          - cuchara
          maxLength: 200
        table:
          default: triples
          description: |-
            The table to ask.

            - `triples`: The dependency triples, each with its inverse.
            - `patterns`: The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
            - `unambiguous`: The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
          type: string
          enum:
          - triples
          - patterns
          - unambiguous
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      required:
      - head
      - relation
      - dependent
      description: The most frequent matching triples
    TriplesAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Triple"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    TriplesCountQuestion:
      type: object
      additionalProperties: false
      properties:
        head:
          type: string
          description: A word, or * for any. /n, /v or /a at its end picks one class.
          examples:
          - comer
          maxLength: 200
        relation:
          type: string
          description: A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
          examples:
          - con
          maxLength: 200
        dependent:
          type: string
          description: A word, or * for any.
          examples:
          - cuchara
          maxLength: 200
        table:
          default: triples
          description: |-
            The table to ask.

            - `triples`: The dependency triples, each with its inverse.
            - `patterns`: The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
            - `unambiguous`: The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
          type: string
          enum:
          - triples
          - patterns
          - unambiguous
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
      required:
      - head
      - relation
      - dependent
      description: The sum of the matching triples' counts
    TriplesCountAnswer:
      type: object
      properties:
        count:
          type: integer
          minimum: 0
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - count
      description: An answer of which there may be something to say.
    TriplesExamplesQuestion:
      type: object
      additionalProperties: false
      properties:
        head:
          type: string
          description: A word, or * for any. /n, /v or /a at its end picks one class.
          examples:
          - comer
          maxLength: 200
        relation:
          type: string
          description: A preposition, SUBJ, OBJ, MOD, an inverse such as con_r or OBJ-OF, or * for any.
          examples:
          - con
          maxLength: 200
        dependent:
          type: string
          description: A word, or * for any.
          examples:
          - cuchara
          maxLength: 200
        table:
          default: triples
          description: |-
            The table to ask.

            - `triples`: The dependency triples, each with its inverse.
            - `patterns`: The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase.
            - `unambiguous`: The triples that leave no doubt, which attachment reads. Without trees they are the only triples.
          type: string
          enum:
          - triples
          - patterns
          - unambiguous
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to count, as for count.
          default: []
          maxItems: 100
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most sentences to give.
          default: 20
      required:
      - head
      - relation
      - dependent
      description: The sentences behind one triple, which may have no wildcard
    TriplesExamplesAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Line"
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - rows
      description: An answer of which there may be something to say.
    SketchQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
        class:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most partners in each relation.
          default: 10
        prepositions:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most prepositional relations.
          default: 8
        relation:
          type: string
          description: The only relation to give, named as in the answer.
          maxLength: 200
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to read, as for count.
          default: []
          maxItems: 100
        readable:
          type: boolean
          description: >-
            From a million words on, leave out partners that are seen once. A sketch's
            partners also get their typical phrases.
          default: false
      required:
      - word
      description: A word's typical partners by relation
    SketchAnswer:
      type: object
      properties:
        lemma:
          type: string
          description: The word as the tables spell it.
        class:
          $ref: "#/components/schemas/Class"
          description: Its class.
        frequency:
          type: integer
          description: The words with this lemma and class; of a name or a number, its mentions.
          minimum: 0
        relations:
          type: array
          items:
            $ref: "#/components/schemas/SketchRelation"
          description: >-
            Subjects, objects and modifiers first, then the other relations of trees, then
            the prepositions.
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - lemma
      - class
      - frequency
      - relations
      description: An answer of which there may be something to say.
    CompareQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
        class:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
        other:
          type: string
          description: The second word.
          examples:
          - beber
          maxLength: 200
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most partners in each relation.
          default: 10
        prepositions:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most prepositional relations.
          default: 8
        relation:
          type: string
          description: The only relation to give, named as in the answer.
          maxLength: 200
        where:
          type: array
          items:
            type: string
            pattern: "[=~]|^@"
          description: The documents to read, as for count.
          default: []
          maxItems: 100
        readable:
          type: boolean
          description: >-
            From a million words on, leave out partners that are seen once. A sketch's
            partners also get their typical phrases.
          default: false
      required:
      - word
      - other
      description: Two words' sketches side by side
    CompareAnswer:
      type: object
      properties:
        lemma:
          type: string
          description: The first word as the tables spell it.
        other:
          type: string
          description: The second.
        class:
          $ref: "#/components/schemas/Class"
          description: The class of the first, and of the second if it can be.
        other_class:
          $ref: "#/components/schemas/Class"
        frequency:
          type: integer
          minimum: 0
        other_frequency:
          type: integer
          minimum: 0
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Contrast"
          description: >-
            By relation, as in a sketch. In each, from the partners of the first word to
            those of the second.
        notes:
          type: array
          items:
            type: string
          description: >-
            Why it is empty or may not be what was meant, such as a value that no word or
            document has.
      required:
      - lemma
      - other
      - class
      - other_class
      - frequency
      - other_frequency
      - rows
      description: An answer of which there may be something to say.
    SimilarQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name. /n, /v or /a at its end picks one class.
          examples:
          - agua/n
          maxLength: 200
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
        method:
          default: combined
          description: |-
            The measure.

            - `lin`: Lin's measure over the triples.
            - `combined`: The vectors, with the thesaurus and the wordnet if the index has them. Without vectors it is `lin`.
          type: string
          enum:
          - lin
          - combined
        explain:
          type: boolean
          description: >-
            Give the shared contexts. Without them the default method takes microseconds a
            pair.
          default: true
      required:
      - word
      description: >-
        The words that are used most like a word. Needs the vectors or the thesaurus
        model
    SimilarAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Neighbour"
      required:
      - rows
    SimilarPairQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name. /n, /v or /a at its end picks one class.
          examples:
          - agua/n
          maxLength: 200
        other:
          type: string
          description: The word to compare it with.
          examples:
          - leche
          maxLength: 200
        method:
          default: combined
          description: |-
            The measure.

            - `lin`: Lin's measure over the triples.
            - `combined`: The vectors, with the thesaurus and the wordnet if the index has them. Without vectors it is `lin`.
          type: string
          enum:
          - lin
          - combined
        explain:
          type: boolean
          description: >-
            Give the shared contexts. Without them the default method takes microseconds a
            pair.
          default: true
      required:
      - word
      - other
      description: How like one word another is
    SimilarPairAnswer:
      type: object
      properties:
        word:
          type: string
          description: Its lemma.
        class:
          $ref: "#/components/schemas/Class"
          description: Its word class.
        score:
          type: number
          description: How alike the two are, from 0 to 1.
        contexts:
          type: array
          items:
            type: string
          description: >-
            The shared contexts that are best attested for both words, such as `OBJ-OF
            beber`.
      required:
      - word
      - class
      - score
      - contexts
      description: A word that is used like another.
    PrefersQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
        relation:
          type: string
          description: A preposition, SUBJ or OBJ.
          examples:
          - con
          maxLength: 200
        by:
          description: |-
            What to list. By default association, or classes if there is no taxonomy.

            - `association`: Synsets, by Resnik's selectional association.
            - `summed`: Synsets, by counts that weigh 1/level and are summed (Calvo 2008).
            - `averaged`: Synsets, by counts that are shared among senses and averaged (Calvo, Gelbukh and Kilgarriff 2005).
            - `classes`: Semantic classes, by the counts of their patterns (Calvo 2008).
          type: string
          enum:
          - association
          - summed
          - averaged
          - classes
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most rows to give.
          default: 20
      required:
      - word
      - relation
      description: >-
        The kinds of noun that a word takes in a relation. Needs a taxonomy or the
        classes model
    PrefersAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Preference"
      required:
      - rows
    LexiconQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
        class:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most requirements, and the most senses.
          default: 15
        words:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most words in each.
          default: 12
      required:
      - word
      description: >-
        The classes that a word requires, and its induced senses. Needs the clusters
        model
    LexiconAnswer:
      type: object
      properties:
        lemma:
          type: string
          description: The word, as the index spells it.
        class:
          $ref: "#/components/schemas/Class"
          description: Its class.
        requirements:
          type: array
          items:
            $ref: "#/components/schemas/Requirement"
          description: >-
            The paper's SUBCAT, from the commonest position. A position may require several
            classes.
        senses:
          type: array
          items:
            $ref: "#/components/schemas/InducedSense"
          description: The paper's SENSE, from the one that most positions show.
      required:
      - lemma
      - class
      - requirements
      - senses
      description: What a word requires, and the senses that it shows.
    FramesQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
        class:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most combinations to give.
          default: 20
        examples:
          type: integer
          maximum: 10
          minimum: 0
          description: The most sentences for each combination.
          default: 1
        marked:
          type: boolean
          description: >-
            Mark each preposition with the semantic class of its nouns. Needs the classes
            model.
          default: false
      required:
      - word
      description: The prepositions that a word takes together. Needs the frames model
    FramesAnswer:
      type: object
      properties:
        lemma:
          type: string
          description: The word, as the index spells it.
        class:
          $ref: "#/components/schemas/Class"
          description: Its class.
        frames:
          type: array
          items:
            $ref: "#/components/schemas/Frame"
          description: Its combinations, commonest first.
      required:
      - lemma
      - class
      - frames
      description: The government patterns of a word.
    FramesActantsQuestion:
      type: object
      additionalProperties: false
      properties:
        word:
          type: string
          description: A lemma, an inflected word or a name.
          examples:
          - comer
          maxLength: 200
        class:
          description: |-
            The word's class, if not its commonest.

            - `noun`: A noun, name or number.
            - `verb`: A verb.
            - `adjective`: An adjective.
            - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
          type: string
          enum:
          - noun
          - verb
          - adjective
          - adverb
        min_share:
          type: number
          default: 0.01
          description: Group only the combinations with this share of the word's p+.
          minimum: 0.001
          maximum: 1
        drop:
          type: array
          items:
            type: string
            maxLength: 200
          description: Prepositions to leave out.
          default: []
          maxItems: 100
        move:
          type: array
          items:
            type: string
            pattern: =[0-9]+$
          description: PREPOSITION=ACTANT puts a preposition in an actant, numbered from 2.
          default: []
          maxItems: 100
      required:
      - word
      description: A word's prepositions grouped into actants. Needs the frames model
    FramesActantsAnswer:
      type: object
      properties:
        lemma:
          type: string
          description: The word, as the index spells it.
        class:
          $ref: "#/components/schemas/Class"
          description: Its class.
        actants:
          type: array
          items:
            $ref: "#/components/schemas/Actant"
          description: In their order.
      required:
      - lemma
      - class
      - actants
      description: A word's prepositions in the fewest ordered groups.
    FramesVariantsQuestion:
      type: object
      additionalProperties: false
      properties:
        text:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
        input_format:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
        limit:
          type: integer
          maximum: 10000
          minimum: 0
          description: The most variants of a clause.
          default: 20
      required:
      - text
      description: The attachment variants of each clause, best first. Needs the frames model
    FramesVariantsAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Clause"
      required:
      - rows
    AttachQuestion:
      type: object
      additionalProperties: false
      properties:
        verb:
          type: string
          description: The verb, as a lemma or inflected.
          examples:
          - comer
          maxLength: 200
        noun1:
          type: string
          description: Its object.
          examples:
          - sopa
          maxLength: 200
        preposition:
          type: string
          description: The phrase's preposition.
          examples:
          - con
          maxLength: 200
        noun2:
          type: string
          description: The phrase's noun.
          examples:
          - cuchara
          maxLength: 200
        method:
          default: combined
          description: |-
            How to score the heads.

            - `s`: The count of the triple.
            - `s2`: The count of the triple times that of the head with the preposition.
            - `ll3`: The three-way log-likelihood of the triple.
            - `feat`: The simplified Roth features: a sum of four log-probabilities.
            - `association`: Smoothed lexical association of the head with the preposition. It always decides.
            - `near`: The web-count method, on the index's own patterns.
            - `classes`: The counts of semantic classes. It needs `learn classes`.
            - `wordnet`: S2, backing off to the second noun's hypernyms. It needs `learn hypernyms`.
            - `thesaurus`: S2, backing off to the second noun's neighbours. It needs `learn thesaurus`.
            - `em`: Association, re-estimated over the corpus's ambiguous cases. It needs `learn em`.
            - `frames`: The weights of the learned government patterns. It needs `learn frames`.
            - `requirements`: Whether the head requires the noun, or the noun the head. It needs `learn clusters`.
            - `lasim`: Lexical association, averaged over similar words. It needs `learn clusters`.
            - `combined`: All the evidence that the index has, weighed together. It always decides, with a probability.
            - `class-rate`: The share of the head's occurrences that have the phrase's class. It needs `learn classes`.
          type: string
          enum:
          - s
          - s2
          - ll3
          - feat
          - association
          - near
          - classes
          - wordnet
          - thesaurus
          - em
          - frames
          - requirements
          - lasim
          - combined
          - class-rate
        explain:
          type: boolean
          description: Fill in the evidence, which is otherwise empty.
          default: false
      required:
      - verb
      - noun1
      - preposition
      - noun2
      description: Whether the verb or the first noun takes a prepositional phrase
    AttachAnswer:
      type: object
      properties:
        decision:
          anyOf:
          - $ref: "#/components/schemas/Site"
          - type: "null"
          description: "`null` if the method cannot tell the two apart."
        probability:
          type:
          - number
          - "null"
          description: The probability that the decision is right. Only `combined` has one.
        verb_score:
          type:
          - number
          - "null"
          description: The verb's score, if it has one.
        noun_score:
          type:
          - number
          - "null"
          description: The first noun's score, if it has one.
        method:
          $ref: "#/components/schemas/Method"
          description: The method that decided.
        evidence:
          type: array
          items:
            $ref: "#/components/schemas/Evidence"
          description: Each count that the method used.
        unknown:
          type: array
          items:
            type: string
          description: >-
            Those of the four words that the corpus lacks in their role, so that no count
            speaks for them.
      required:
      - decision
      - probability
      - verb_score
      - noun_score
      - method
      - evidence
      - unknown
      description: A decision and its grounds.
    HeadsQuestion:
      type: object
      additionalProperties: false
      properties:
        heads:
          type: array
          items:
            type: string
            maxLength: 200
            pattern: /[vna]$
          description: The candidates in the order of the sentence, each ending in /v, /n or /a.
          examples:
          - - comer/v
            - sopa/n
          maxItems: 100
        preposition:
          type: string
          description: The phrase's preposition.
          examples:
          - con
          maxLength: 200
        noun:
          type: string
          description: The phrase's noun.
          examples:
          - cuchara
          maxLength: 200
        method:
          default: combined
          description: |-
            How to score the heads.

            - `s`: The count of the triple.
            - `s2`: The count of the triple times that of the head with the preposition.
            - `ll3`: The three-way log-likelihood of the triple.
            - `feat`: The simplified Roth features: a sum of four log-probabilities.
            - `association`: Smoothed lexical association of the head with the preposition. It always decides.
            - `near`: The web-count method, on the index's own patterns.
            - `classes`: The counts of semantic classes. It needs `learn classes`.
            - `wordnet`: S2, backing off to the second noun's hypernyms. It needs `learn hypernyms`.
            - `thesaurus`: S2, backing off to the second noun's neighbours. It needs `learn thesaurus`.
            - `em`: Association, re-estimated over the corpus's ambiguous cases. It needs `learn em`.
            - `frames`: The weights of the learned government patterns. It needs `learn frames`.
            - `requirements`: Whether the head requires the noun, or the noun the head. It needs `learn clusters`.
            - `lasim`: Lexical association, averaged over similar words. It needs `learn clusters`.
            - `combined`: All the evidence that the index has, weighed together. It always decides, with a probability.
            - `class-rate`: The share of the head's occurrences that have the phrase's class. It needs `learn classes`.
          type: string
          enum:
          - s
          - s2
          - ll3
          - feat
          - association
          - near
          - classes
          - wordnet
          - thesaurus
          - em
          - frames
          - requirements
          - lasim
          - combined
          - class-rate
      required:
      - heads
      - preposition
      - noun
      description: Any number of candidate heads for one phrase, best first
    HeadsAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/Candidate"
      required:
      - rows
    TagQuestion:
      type: object
      additionalProperties: false
      properties:
        text:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
        input_format:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
        conllu:
          type: boolean
          description: Give each sentence as CoNLL-U too.
          default: false
      required:
      - text
      description: Sentences with their words, tags and lemmas
    TagAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/TaggedSentence"
      required:
      - rows
    ParseQuestion:
      type: object
      additionalProperties: false
      properties:
        text:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
        input_format:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
        conllu:
          type: boolean
          description: Give each sentence as CoNLL-U too.
          default: false
        grammar:
          type: string
          enum:
          - default
          - diluct
          description: A built-in grammar, to parse by rules in place of the trained parser.
        trace:
          type: boolean
          description: Give the rule and score that made each arc.
          default: false
      required:
      - text
      description: Sentences with their dependency trees
    ParseAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/ParsedSentence"
      required:
      - rows
    SensesQuestion:
      type: object
      additionalProperties: false
      properties:
        text:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
        input_format:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
        conllu:
          type: boolean
          description: Give each sentence as CoNLL-U too.
          default: false
        method:
          default: trained
          description: |-
            How to choose among a noun's senses.

            - `preferences`: The sense that the noun's verb prefers (Calvo 2008). It needs `learn hypernyms`.
            - `prior`: The likeliest sense by the wordnets alone.
            - `combined`: The prior, the word's thesaurus neighbours, and the preferences of the words around it.
            - `commonest`: The noun's commonest sense in a sense-tagged text, or else `prior`.
            - `trained`: The priors and contexts of a sense-tagged text, with `combined` for what that text did not show.
          type: string
          enum:
          - preferences
          - prior
          - combined
          - commonest
          - trained
      required:
      - text
      description: Sentences with the WordNet sense of each noun. Needs a taxonomy
    SensesAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/TaggedSentence"
      required:
      - rows
    SynonymsQuestion:
      type: object
      additionalProperties: false
      properties:
        text:
          type: string
          description: Text in the index's language, or CoNLL-U.
          examples:
          - El niño come sopa con una cuchara.
        input_format:
          default: text
          description: CoNLL-U keeps its sentences, words and given tags.
          type: string
          enum:
          - text
          - conllu
      required:
      - text
      description: >-
        For each word of a text, the synonyms that keep its collocations. Needs a
        taxonomy
    SynonymsAnswer:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: "#/components/schemas/SynonymRow"
      required:
      - rows
    Batch:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          description: At most batch_items of /v1/limits.
      additionalProperties: false
    Results:
      type: object
      required:
      - results
      properties:
        results:
          type: array
          description: An item that fails gives a Failure, and stops no other.
    Failure:
      type: object
      properties:
        error:
          type: string
          description: The cause and the remedy.
        code:
          type: string
          enum:
          - bad_request
          - bad_query
          - unauthorized
          - forbidden
          - no_route
          - unknown_word
          - wrong_method
          - slow_body
          - missing_model
          - too_large
          - timeout
          - internal
          - busy
          description: What a program can tell a failure by.
        column:
          type: integer
          description: Where a query is wrong, in characters from 1.
          minimum: 0
      required:
      - error
      - code
    TripleSource:
      description: |-
        Where the dependency triples of an index come from.

        - `chunks`: The unambiguous patterns among the chunks of the tagged text.
        - `parsed`: The trees of CoNLL-U input.
        - `trees`: The trees that the input brings, and the parser's for all other sentences.
      type: string
      enum:
      - chunks
      - parsed
      - trees
    Line:
      type: object
      properties:
        left:
          type: string
          description: The context before the match, with the space that follows it.
        match:
          type: string
          description: "The match, widened to whole tokens: *del* if *de* or *el* matched. A match of relations runs from its first word to its last."
        right:
          type: string
          description: The context after the match, with the space that precedes it.
        position:
          type: integer
          description: >-
            The position of the match's first word in the corpus, from 0; for relations, of
            the top word.
          minimum: 0
        document:
          type: integer
          description: The number of its document, from 0.
          minimum: 0
        metadata:
          type: object
          additionalProperties:
            type: string
          description: The document's fields.
        tree:
          type: array
          items:
            $ref: "#/components/schemas/TreeWord"
          description: The sentence in which the match starts, with its tree, if that was asked for.
        marks:
          type: array
          items:
            $ref: "#/components/schemas/Mark"
          description: >-
            The words of a match of relations, in the order of the text. Any other match
            has none.
      required:
      - left
      - match
      - right
      - position
      - document
      - metadata
      description: >-
        One line of a concordance. `left`, `text` and `right` joined are the passage as
        written.
    TreeWord:
      type: object
      properties:
        id:
          type: integer
          description: Its number in the sentence, from 1.
          minimum: 0
        form:
          type: string
          description: The word as written, or as restored from a contraction.
        lemma:
          type: string
          description: The dictionary form.
        upos:
          type: string
          description: The part of speech.
        xpos:
          type: string
          description: The source's own tag.
        feats:
          type: string
          description: The morphological features.
        head:
          type:
          - integer
          - "null"
          description: The head's number; 0 for the root, and none if the sentence has no tree.
          minimum: 0
        deprel:
          type: string
          description: The relation to the head.
        matched:
          type: boolean
          description: Whether it is part of the match.
      required:
      - id
      - form
      - lemma
      - upos
      - xpos
      - feats
      - head
      - deprel
      - matched
      description: >-
        A word of a stored sentence, with the columns of CoNLL-U. One that is not
        filled in is empty.
    Mark:
      type: object
      properties:
        word:
          type: string
          description: The syntactic word.
        position:
          type: integer
          description: Its position in the corpus, from 0.
          minimum: 0
        start:
          type: integer
          description: The characters (Unicode code points) before its token.
          minimum: 0
        end:
          type: integer
          description: The characters up to the end of its token.
          minimum: 0
      required:
      - word
      - position
      - start
      - end
      description: A word of a match of relations, and where its token is in the line's match.
    Frequency:
      type: object
      properties:
        values:
          type: array
          items:
            type: string
          description: One value for each of `by`.
        count:
          type: integer
          description: The matches with these values.
          minimum: 0
        per_million:
          type: number
          description: >-
            For each million words searched; if grouped by metadata, of the documents with
            these values.
      required:
      - values
      - count
      - per_million
      description: One row of a frequency list.
    Collocate:
      type: object
      properties:
        collocate:
          type: string
          description: The lemma or form.
        count:
          type: integer
          description: Its occurrences in the windows. One that is in two windows counts once.
          minimum: 0
        frequency:
          type: integer
          description: Its occurrences in all the text searched.
          minimum: 0
        score:
          type: number
          description: The chosen measure.
      required:
      - collocate
      - count
      - frequency
      - score
      description: A word that occurs near the matches. Punctuation is never one.
    TrendPoint:
      type: object
      properties:
        value:
          type: string
          description: The value; with a step, a range such as 1990..1999.
        count:
          type: integer
          description: The matches.
          minimum: 0
        per_million:
          type: number
          description: The matches for each million words of these documents.
        words:
          type: integer
          description: The words of these documents.
          minimum: 0
      required:
      - value
      - count
      - per_million
      - words
      description: The matches in the documents that have one value.
    ListItem:
      type: object
      properties:
        item:
          type: string
          description: The word, or the words with a space between them.
        count:
          type: integer
          description: Its occurrences.
          minimum: 0
        per_million:
          type: number
          description: For each million words searched, punctuation included.
        documents:
          type: integer
          description: The documents that have it.
          minimum: 0
      required:
      - item
      - count
      - per_million
      - documents
      description: A row of a list of words or n-grams.
    Keyword:
      type: object
      properties:
        item:
          type: string
          description: The word, or the words with a space between them.
        score:
          type: number
          description: (per million here + smoothing) / (per million there + smoothing).
        count:
          type: integer
          description: Its occurrences here.
          minimum: 0
        reference_count:
          type: integer
          description: Its occurrences in the text that is compared.
          minimum: 0
      required:
      - item
      - score
      - count
      - reference_count
      description: An item that is typical of the chosen documents.
    FieldValue:
      type: object
      properties:
        value:
          type: string
        documents:
          type: integer
          description: The documents that have it.
          minimum: 0
        words:
          type: integer
          description: Their words.
          minimum: 0
      required:
      - value
      - documents
      - words
      description: One value of a field.
    SavedSubcorpus:
      type: object
      properties:
        name:
          type: string
          description: The filter @NAME stands for it.
        where:
          type: array
          items:
            type: string
          description: Its filters.
        words:
          type: integer
          description: Its size; 0 if the index no longer has one of its fields.
          minimum: 0
      required:
      - name
      - where
      - words
      description: A subcorpus that is kept with the index.
    Triple:
      type: object
      properties:
        head:
          type: string
          description: The word that governs.
        relation:
          type: string
          description: The relation's name.
        dependent:
          type: string
          description: The word that is governed.
        count:
          type: integer
          description: How often the corpus shows it.
          minimum: 0
        head_class:
          $ref: "#/components/schemas/Class"
          description: The head's class.
        dependent_class:
          $ref: "#/components/schemas/Class"
          description: The dependent's class.
      required:
      - head
      - relation
      - dependent
      - count
      - head_class
      - dependent_class
      description: A row of a table.
    Class:
      description: |-
        The word class of a head or dependent. Names and numbers count as nouns.

        - `noun`: A noun, name or number.
        - `verb`: A verb.
        - `adjective`: An adjective.
        - `adverb`: An adverb, or the particle of a phrasal verb. Only trees give these.
      type: string
      enum:
      - noun
      - verb
      - adjective
      - adverb
    SketchRelation:
      type: object
      properties:
        relation:
          type: string
          description: "The relation, with the word as its head: `OBJ` lists its objects, and `OBJ-OF` its verbs."
        count:
          type: integer
          description: All the word's triples in this relation.
          minimum: 0
        partners:
          type: array
          items:
            $ref: "#/components/schemas/Partner"
          description: Best first.
      required:
      - relation
      - count
      - partners
      description: One column of a sketch.
    Partner:
      type: object
      properties:
        partner:
          type: string
          description: Its lemma or name.
        class:
          $ref: "#/components/schemas/Class"
          description: Its class.
        count:
          type: integer
          description: The count of the triple.
          minimum: 0
        score:
          type: number
          description: The triple's logDice.
        phrase:
          type: string
          description: >-
            The commonest wording from one word to the other, if it was asked for and they
            ever stand close.
      required:
      - partner
      - class
      - count
      - score
      description: A word that goes with the sketch's word.
    Contrast:
      type: object
      properties:
        relation:
          type: string
        partner:
          type: string
        class:
          $ref: "#/components/schemas/Class"
        count:
          type: integer
          description: Its triples with the first word.
          minimum: 0
        other_count:
          type: integer
          minimum: 0
        score:
          type:
          - number
          - "null"
          description: Its logDice with the first word, or null if they never meet.
        other_score:
          type:
          - number
          - "null"
      required:
      - relation
      - partner
      - class
      - count
      - other_count
      - score
      - other_score
      description: How one partner goes with each of two words.
    Neighbour:
      type: object
      properties:
        word:
          type: string
          description: Its lemma.
        class:
          $ref: "#/components/schemas/Class"
          description: Its word class.
        score:
          type: number
          description: How alike the two are, from 0 to 1.
        contexts:
          type: array
          items:
            type: string
          description: >-
            The shared contexts that are best attested for both words, such as `OBJ-OF
            beber`.
      required:
      - word
      - class
      - score
      - contexts
      description: A word that is used like another.
    Preference:
      type: object
      properties:
        name:
          type: string
          description: The class, or the synset's first words.
        synset:
          type:
          - string
          - "null"
          description: The synset's id, such as `07881800-n`.
        score:
          type: number
          description: Higher is more preferred.
      required:
      - name
      - synset
      - score
      description: A class or synset that a word takes.
    Requirement:
      type: object
      properties:
        location:
          type: string
          description: The relation and the word's side of it, such as `iobj_a_up`.
        position:
          type: string
          description: The position as a phrase with a gap, such as `[V] a secretario`.
        count:
          type: integer
          description: How often the position occurs.
          minimum: 0
        size:
          type: integer
          description: How many words the class has.
          minimum: 0
        words:
          type: array
          items:
            type: string
          description: Those most strongly tied to the position.
      required:
      - location
      - position
      - count
      - size
      - words
      description: A position of a word, and a class of words that can fill it.
    InducedSense:
      type: object
      properties:
        positions:
          type: array
          items:
            type: string
          description: The most typical of those contexts.
        words:
          type: array
          items:
            type: string
          description: The words that most of the contexts accept.
      required:
      - positions
      - words
      description: Words that can stand for a word in some of its contexts.
    Frame:
      type: object
      properties:
        combination:
          type: array
          items:
            type: string
          description: >-
            The prepositions in their usual order, with `OBJ` for a noun that has none. It
            may be empty.
        marks:
          type: array
          items:
            type:
            - string
            - "null"
          description: "If marks were asked for: for each of those, the class that most of its nouns have, if there is one."
        p_plus:
          type: number
          description: Its occurrences in right variants, each counted by the variant's weight.
        p_minus:
          type: number
          description: Its occurrences in wrong variants.
        share:
          type: number
          description: Its part of the word's `p_plus`.
        weight:
          type: number
          description: "p+/p− as probabilities, λ included: what a variant that has it is multiplied by."
        examples:
          type: array
          items:
            $ref: "#/components/schemas/Line"
          description: >-
            Sentences that show it, best first. The match runs from the word to its last
            dependent.
      required:
      - combination
      - p_plus
      - p_minus
      - share
      - weight
      - examples
      description: One combination of prepositions that a word takes at once.
    Actant:
      type: object
      properties:
        number:
          type: integer
          description: From 2, since the subject is the first.
          minimum: 0
        prepositions:
          type: array
          items:
            type: string
          description: Commonest first. `OBJ` is the noun without a preposition.
        share:
          type: number
          description: The part of the combinations, by p+, that have it.
        obligatory:
          type: boolean
          description: Whether it is suggested as obligatory.
        incompatible:
          type: array
          items:
            type: array
            items:
              type: string
            minItems: 2
            maxItems: 2
          description: >-
            Each of its prepositions with one of a later actant that it is never found
            with, commonest first.
      required:
      - number
      - prepositions
      - share
      - obligatory
      - incompatible
      description: Prepositions that never occur together, and so may express the same valence.
    Clause:
      type: object
      properties:
        weighed:
          type: integer
          description: >-
            How many variants were weighed. Beyond 512, only the best partial variants are
            followed.
          minimum: 0
        variants:
          type: array
          items:
            $ref: "#/components/schemas/Variant"
          description: The heaviest variants, best first.
      required:
      - weighed
      - variants
      description: >-
        A head and the phrases that follow it without a break, with the ways to attach
        them.
    Variant:
      type: object
      properties:
        weight:
          type: number
          description: Its probability. Those of all the weighed variants sum to 1.
        arcs:
          type: array
          items:
            $ref: "#/components/schemas/Government"
          description: One for each phrase after the first, in their order.
      required:
      - weight
      - arcs
      description: One way to attach the phrases of a clause.
    Government:
      type: object
      properties:
        head:
          type: string
          description: The governing word, as written.
        relation:
          type: string
          description: The preposition, or `OBJ`.
        dependent:
          type: string
          description: The main word of the phrase, as written.
        head_id:
          type: integer
          description: The head's number in the sentence, from 1.
          minimum: 0
        dependent_id:
          type: integer
          description: The dependent's number.
          minimum: 0
      required:
      - head
      - relation
      - dependent
      - head_id
      - dependent_id
      description: A word and one phrase that it takes.
    Site:
      description: |-
        The word that takes the phrase.

        - `V`: The verb.
        - `N`: The first noun.
      type: string
      enum:
      - V
      - "N"
    Method:
      description: |-
        A way to score a head for a prepositional phrase.

        - `s`: The count of the triple.
        - `s2`: The count of the triple times that of the head with the preposition.
        - `ll3`: The three-way log-likelihood of the triple.
        - `feat`: The simplified Roth features: a sum of four log-probabilities.
        - `association`: Smoothed lexical association of the head with the preposition. It always decides.
        - `near`: The web-count method, on the index's own patterns.
        - `classes`: The counts of semantic classes. It needs `learn classes`.
        - `wordnet`: S2, backing off to the second noun's hypernyms. It needs `learn hypernyms`.
        - `thesaurus`: S2, backing off to the second noun's neighbours. It needs `learn thesaurus`.
        - `em`: Association, re-estimated over the corpus's ambiguous cases. It needs `learn em`.
        - `frames`: The weights of the learned government patterns. It needs `learn frames`.
        - `requirements`: Whether the head requires the noun, or the noun the head. It needs `learn clusters`.
        - `lasim`: Lexical association, averaged over similar words. It needs `learn clusters`.
        - `combined`: All the evidence that the index has, weighed together. It always decides, with a probability.
        - `class-rate`: The share of the head's occurrences that have the phrase's class. It needs `learn classes`.
      type: string
      enum:
      - s
      - s2
      - ll3
      - feat
      - association
      - near
      - classes
      - wordnet
      - thesaurus
      - em
      - frames
      - requirements
      - lasim
      - combined
      - class-rate
    Evidence:
      type: object
      properties:
        site:
          $ref: "#/components/schemas/Site"
          description: The head whose score it went into.
        name:
          type: string
          description: What was looked up or worked out, such as `|ver, con, *|`.
        value:
          type: number
          description: The result.
      required:
      - site
      - name
      - value
      description: One count or step behind a score.
    Candidate:
      type: object
      properties:
        head:
          type: string
          description: As it was given.
        position:
          type: integer
          description: Its position among the heads that were given, from 0.
          minimum: 0
        score:
          type:
          - number
          - "null"
          description: "Its score, if the method has one. The default method's is a logarithm: the difference of two scores is the log-odds of the one head against the other."
      required:
      - head
      - position
      - score
      description: One of the heads that could take a phrase.
    TaggedSentence:
      type: object
      properties:
        text:
          type: string
        words:
          type: array
          items:
            $ref: "#/components/schemas/TaggedWord"
        conllu:
          type: string
      required:
      - text
      - words
    TaggedWord:
      type: object
      properties:
        id:
          type: integer
          description: From 1.
          minimum: 0
        form:
          type: string
        lemma:
          type: string
        upos:
          type: string
        features:
          type: string
        sense:
          type: string
          description: "From `senses`: a noun's synset."
      required:
      - id
      - form
      - lemma
      - upos
      - features
    ParsedSentence:
      type: object
      properties:
        text:
          type: string
        words:
          type: array
          items:
            $ref: "#/components/schemas/ParsedWord"
        triples:
          type: array
          items:
            $ref: "#/components/schemas/Dependency"
        conllu:
          type: string
      required:
      - text
      - words
      - triples
    ParsedWord:
      type: object
      properties:
        id:
          type: integer
          description: From 1.
          minimum: 0
        form:
          type: string
        lemma:
          type: string
        upos:
          type: string
        features:
          type: string
        head:
          type: integer
          description: 0 for the root.
          minimum: 0
        relation:
          type: string
        reason:
          $ref: "#/components/schemas/Trace"
      required:
      - id
      - form
      - lemma
      - upos
      - features
      - head
      - relation
    Trace:
      type: object
      properties:
        line:
          type:
          - integer
          - "null"
          minimum: 0
        rule:
          type:
          - string
          - "null"
        score:
          type:
          - number
          - "null"
        former_head:
          type: integer
          description: The network's head, where the index overruled the network.
          minimum: 0
        counts:
          type: array
          items:
            type: integer
            minimum: 0
          minItems: 2
          maxItems: 2
          description: >-
            There, how often the corpus shows the network's arc, and the one that replaced
            it.
      required:
      - line
      - rule
      - score
      description: The grammar line or the step, and the score, that made an arc.
    Dependency:
      type: object
      properties:
        head:
          type: string
          description: The head's lemma. The words of a fixed expression or a name are joined by `_`.
        relation:
          type: string
          description: "`SUST`, `ADJ`, `ADV`, `DET`, `PREP`, `VERB`, `CONJ` or `OTHER`."
        dependent:
          type: string
          description: The dependent's lemma.
      required:
      - head
      - relation
      - dependent
      description: Two lemmas, and the kind of word that the dependent is.
    SynonymRow:
      type: object
      properties:
        sentence:
          type: integer
          description: The number of the sentence, from 1.
          minimum: 0
        id:
          type: integer
          description: The number of the word in its sentence, from 1.
          minimum: 0
        word:
          type: string
          description: That word as written.
        lemma:
          type: string
          description: The synonym's lemma.
        form:
          type:
          - string
          - "null"
          description: The synonym inflected like the word, if the corpus has such a form.
        fits:
          type: boolean
          description: >-
            Whether the form can replace the word with no other change. A noun of another
            gender cannot.
        synset:
          type: string
          description: The likeliest of the word's synsets that has the synonym too.
        score:
          type: number
          description: The logDice of its weakest collocation.
        collocations:
          type: array
          items:
            type: string
          description: The collocations that it keeps, such as `OBJ-OF beber`.
        partners:
          type: array
          items:
            type: integer
            minimum: 0
          description: The numbers of the word's head and dependents, with which it was checked.
      required:
      - sentence
      - id
      - word
      - lemma
      - form
      - fits
      - synset
      - score
      - collocations
      - partners
      description: A word that could stand for one of a sentence.
    CorpusStatus:
      type: object
      properties:
        name:
          type: string
          description: Its page and routes are under /c/NAME/.
        state:
          type: string
          enum:
          - uploading
          - building
          - learning
          - ready
          - failed
        words:
          type:
          - integer
          - "null"
          description: Once it can be searched, its words, punctuation included.
          minimum: 0
        language:
          type:
          - string
          - "null"
        stage:
          type:
          - string
          - "null"
          description: What is being done.
        progress:
          type:
          - number
          - "null"
          description: How much of that is done, from 0 to 1, if it is known.
        notes:
          type: array
          items:
            type: string
          description: Warnings, and last the cause of a failure.
      required:
      - name
      - state
      - words
      - language
      - stage
      - progress
      - notes
