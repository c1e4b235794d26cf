//! Reads the XML files of AnCora.

use quick_xml::events::{BytesStart, Event};

use super::tree::{MAX_DEPTH, Node};
use crate::input::clean_label;

fn node(element: &BytesStart<'_>) -> quick_xml::Result<Node> {
    let mut node = Node { label: String::from_utf8_lossy(element.name().as_ref()).into(), ..Node::default() };
    for attribute in element.attributes() {
        let attribute = attribute?;
        let value = attribute.unescape_value()?;
        node.attributes
            .push((String::from_utf8_lossy(attribute.key.as_ref()).into(), clean_label(&value).into()));
    }
    Ok(node)
}

/// The trees, or the offset and cause of a fault.
pub(super) fn parse(text: &str) -> Result<Vec<Node>, (u64, String)> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut trees, mut open) = (Vec::new(), Vec::<Node>::new());
    loop {
        let event = reader.read_event().map_err(|error| (reader.error_position(), error.to_string()))?;
        let fault = |cause: String| (reader.buffer_position(), cause);
        match event {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                return Err(fault(format!("elements nest more than {MAX_DEPTH} deep")));
            }
            Event::Start(element) => open.push(node(&element).map_err(|error| fault(error.to_string()))?),
            Event::End(_) => match (open.pop(), open.last_mut()) {
                (Some(node), _) if node.label == "sentence" => {
                    trees.extend(node.any(&|node| node.form().is_some()).then_some(node))
                }
                (Some(node), Some(parent)) => parent.children.push(node),
                _ => {}
            },
            Event::Eof if let Some(node) = open.last() => {
                return Err(fault(format!("the file ends inside <{}>", node.label)));
            }
            Event::Eof => return Ok(trees),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::treebank::words::sentence_with_leaves;

    #[test]
    fn units_contractions_and_enclitics_become_words() {
        let trees = parse(
            r#"<article><sentence><sn elliptic="yes" func="suj"/>
            <grup.verb><v lem="poder" pos="vmis3s0" wd="Pudo"/>
              <infinitiu><v lem="decir" pos="vmn0000" wd="decírselo"/></infinitiu></grup.verb>
            <sp><s lem="al" pos="spcms" wd="al"/><n lem="x" pos="np00000" wd="Banco_del_Sur"/></sp>
            <r lem="sin_embargo" pos="rg" wd="sin_embargo"/><f lem="&quot;" pos="fe" wd="&quot;"/>
            </sentence></article>"#,
        );
        let (read, _) = sentence_with_leaves(&trees.unwrap()[0]);
        let words: Vec<_> = read
            .words
            .iter()
            .map(|word| format!("{}/{}/{}", word.form, word.lemma, word.upos.unwrap()))
            .collect();
        assert_eq!(
            words.join(" "),
            "Pudo/poder/AUX decir/decir/VERB se/él/PRON lo/él/PRON a/a/ADP el/el/DET Banco/Banco/PROPN de/de/ADP \
             el/el/DET Sur/Sur/PROPN sin/sin/ADP embargo/embargo/NOUN \"/\"/PUNCT"
        );
        assert_eq!(read.text(), "Pudo decírselo al Banco del Sur sin embargo \"");
    }

    #[test]
    fn broken_files_are_refused() {
        assert_eq!(parse("<article><sentence><n wd='a'/>").unwrap_err().1, "the file ends inside <sentence>");
        assert!(parse("<sentence><sn></S></sentence>").is_err());
        assert!(parse(&"<S>".repeat(10_000)).unwrap_err().1.contains("deep"));
    }
}
