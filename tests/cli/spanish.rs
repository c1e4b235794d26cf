//! Everyday Spanish. The sentences differ from the examples that the model learnt from.

use crate::workspace::output;

/// Each row is a sentence, and what some of its words start with when written as `show` writes their columns.
fn check(command: &str, rows: &[(&str, &str)], show: impl Fn(&[&str]) -> String) {
    let text: Vec<&str> = rows.iter().map(|row| row.0).collect();
    let conllu = output(command, &text.join("\n\n"));
    assert_eq!(conllu.matches("# text = ").count(), rows.len());
    for (sentence, (_, expected)) in conllu.split("\n\n").zip(rows) {
        let lines = sentence.lines().filter(|line| !line.starts_with('#'));
        let words: Vec<String> = lines.map(|line| show(&line.split('\t').collect::<Vec<_>>())).collect();
        for wanted in expected.split(' ') {
            assert!(words.iter().any(|word| word.starts_with(wanted)), "{wanted} is not in {words:?}");
        }
    }
}

fn check_tags(rows: &[(&str, &str)]) {
    check("tag -", rows, |word| {
        let mood = if word[5].contains("Mood=Imp") { "/Imp" } else { "" };
        word[1..4].join("/") + mood
    });
}

#[test]
fn ir_is_told_from_ser_and_from_its_auxiliary() {
    check_tags(&[
        ("Voy a la biblioteca.", "Voy/ir/VERB"),
        ("Este camino va al molino.", "va/ir/VERB"),
        ("Van a Zaragoza.", "Van/ir/VERB"),
        ("Mañana voy a pintar.", "voy/ir/AUX"),
        ("Vamos a la cama.", "Vamos/ir/VERB"),
        ("Fue al pueblo.", "Fue/ir/VERB"),
        ("Fuimos a Granada.", "Fuimos/ir/VERB"),
        ("Fueron a la plaza.", "Fueron/ir/VERB"),
        ("Fui a la farmacia.", "Fui/ir/VERB"),
        ("Su tía fue ministra.", "fue/ser/AUX"),
    ]);
}

#[test]
fn orders_are_imperatives() {
    check_tags(&[
        ("Ven a verme.", "Ven/venir/VERB/Imp"),
        ("Ven a mi casa.", "Ven/venir/VERB/Imp"),
        ("Sal de la piscina.", "Sal/salir/VERB/Imp"),
        ("Sal al jardín, por favor.", "Sal/salir/VERB/Imp"),
        ("Di tu apellido.", "Di/decir/VERB/Imp"),
        ("Di que sí.", "Di/decir/VERB/Imp"),
        ("Haz los ejercicios.", "Haz/hacer/VERB/Imp"),
        ("Pon la radio.", "Pon/poner/VERB/Imp"),
        ("Ten calma.", "Ten/tener/VERB/Imp"),
    ]);
}

#[test]
fn the_forms_of_vos_have_their_infinitives() {
    check_tags(&[
        ("Vos cantás bien.", "cantás/cantar/VERB"),
        ("¿Vos preferís té?", "preferís/preferir/VERB"),
        ("¿Entendés la pregunta?", "Entendés/entender/VERB"),
        ("Vos podés venir.", "podés/poder/"),
        ("Escribí tu nombre acá.", "Escribí/escribir/VERB"),
        ("Cantá conmigo.", "Cantá/cantar/VERB"),
        ("Contame todo.", "Contá/contar/VERB"),
    ]);
}

#[test]
fn a_verb_that_looks_like_another_word_is_a_verb() {
    check_tags(&[
        ("Como arroz los martes.", "Como/comer/VERB"),
        ("Como cereales cada mañana.", "Como/comer/VERB"),
        ("Como fruta todos los días.", "Como/comer/VERB"),
        ("Bajo las escaleras y abro el buzón.", "Bajo/bajar/VERB"),
        ("Bajo la cama hay polvo.", "Bajo/bajo/ADP"),
        ("Como tronaba, cerramos.", "Como/como/SCONJ"),
        ("Trabajo en un banco.", "Trabajo/trabajar/VERB"),
        ("Camino por el parque.", "Camino/caminar/VERB"),
        ("La busca con afán y la encuentra.", "La/él/PRON busca/buscar/VERB"),
        ("La ayuda con los deberes.", "La/él/PRON ayuda/ayudar/VERB"),
        ("La llama por teléfono.", "La/él/PRON llama/llamar/VERB"),
        ("La mira con recelo.", "La/él/PRON mira/mirar/VERB"),
        ("La ayuda llegó tarde.", "La/el/DET ayuda/ayuda/NOUN"),
        ("Se crea un grupo de trabajo.", "crea/crear/VERB"),
        ("El gobierno crea un impuesto.", "crea/crear/VERB"),
        ("No pretendo que me crea.", "crea/creer/VERB"),
        ("Espero que ella lo crea.", "crea/creer/VERB"),
        ("No se que comprar.", "que/que/"),
    ]);
}

#[test]
fn inclusive_forms_are_tagged_as_the_usual_ones() {
    check_tags(&[
        ("Lxs alumnxs leen.", "Lxs/el/DET alumnxs/alumno/NOUN"),
        ("Hola a todes.", "todes/todo/PRON"),
        ("Vinieron mis amigues.", "amigues/amigo/NOUN"),
        ("L@s vecin@s están cansad@s.", "L@s/el/DET vecin@s/vecino/NOUN cansad@s/cansado/ADJ"),
        ("Gracias a todxs.", "todxs/todo/PRON"),
        ("Les chiques juegan.", "chiques/chico/NOUN"),
        ("Queridxs compañerxs:", "compañerxs/compañero/NOUN"),
    ]);
}

#[test]
fn a_subject_may_follow_its_verb() {
    check(
        "parse -",
        &[
            ("Ayer llegó un telegrama.", "telegrama/nsubj"),
            ("Existen muchos motivos.", "motivos/nsubj"),
            ("Ocurrió una avería.", "avería/nsubj"),
            ("Esta mañana ocurrió un terremoto.", "terremoto/nsubj"),
            ("Faltan dos tenedores.", "tenedores/nsubj"),
            ("Vendió una moto.", "moto/obj"),
            ("Me gusta la paella.", "paella/nsubj"),
            ("Nos encantan los viajes.", "viajes/nsubj"),
            ("Le duele la rodilla.", "rodilla/nsubj"),
        ],
        |word| [word[1], word[7]].join("/"),
    );
}
