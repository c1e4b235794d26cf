//! EPUB 2 and 3: the pages of a book in the order of its spine.

use foldhash::{HashMap, HashSet};
use percent_encoding::percent_decode_str;

use super::package::Package;
use super::{Content, Failure, Outbox};

/// The part that `link` names, from the part `base`.
fn resolve(base: &str, link: &str) -> String {
    let link = percent_decode_str(link.split('#').next().unwrap_or(link)).decode_utf8_lossy();
    let mut path: Vec<&str> = base.split('/').collect();
    path.pop();
    for step in link.split('/') {
        match step {
            ".." => drop(path.pop()),
            "." | "" => {}
            name => path.push(name),
        }
    }
    path.join("/")
}

pub(super) fn unpack(mut package: Package, outbox: &mut Outbox) -> Result<(), Failure> {
    let mut root = None;
    package.each_tag("META-INF/container.xml", |tag| {
        root = root.take().or_else(|| tag.attribute("full-path").map(String::from));
    })?;
    let root = root
        .filter(|root| package.has(root))
        .ok_or_else(|| Failure::damaged("its list of contents is missing"))?;
    let (mut pages, mut spine, mut encrypted) = (HashMap::default(), Vec::new(), HashSet::default());
    package.each_tag(&root, |tag| {
        let value = |name| tag.attribute(name).unwrap_or_default().into_owned();
        let is_contents = || value("properties").split(' ').any(|property| property == "nav");
        if tag.is("item") && !value("media-type").starts_with("image/") && !is_contents() {
            pages.insert(value("id"), resolve(&root, &value("href")));
        } else if tag.is("itemref") {
            spine.push(value("idref"));
        }
    })?;
    // Fonts are often listed here too, in a book that anyone may read.
    package.each_tag("META-INF/encryption.xml", |tag| {
        encrypted.extend(tag.attribute("URI").map(|link| resolve("", &link)))
    })?;
    if pages.values().any(|page| encrypted.contains(page)) {
        return Err(Failure::encrypted());
    }
    let (fields, names) = (package.dublin_core(&root)?, package.names());
    let numbers: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
    for page in spine.iter().filter_map(|id| pages.remove(id)) {
        let number =
            numbers.get(&*page).ok_or_else(|| Failure::damaged(format!("the page {page} is missing")))?;
        let mut member = outbox.part(Content::Chapter, fields.clone());
        member.name = format!("{}/{page}", member.name);
        outbox.copy(member, package.archive.by_index(*number)?)?;
    }
    Ok(())
}
