//! The imports of `src/` follow the table in `docs/architecture.md`. Test code may import anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use walkdir::WalkDir;

/// The folders through which people ask. They may say which language is the default.
const FACES: [&str; 4] = ["api", "cli", "python", "serve"];

type Graph = BTreeMap<String, BTreeSet<String>>;

/// A file of `src/` without its comments and its tests.
struct Module {
    /// Such as `["query", "plan", "scan"]`.
    path: Vec<String>,
    code: String,
}

impl Module {
    fn folder(&self) -> &str {
        &self.path[0]
    }

    /// Each path that starts with `crate`, `super` or a module that it declares, from the crate's root.
    fn imports(&self) -> Vec<Vec<String>> {
        let mut found = Vec::new();
        for mut path in paths(&self.code) {
            let supers = path.iter().take_while(|name| *name == "super").count();
            if path[0] == "crate" {
                found.push(path.split_off(1));
            } else if supers > 0 || self.code.contains(&format!("mod {};", path[0])) {
                found.push([&self.path[..self.path.len() - supers], &path[supers..]].concat());
            }
        }
        found
    }
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn modules() -> Vec<Module> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = WalkDir::new(&root).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    let modules = files.filter(|file| file.extension().is_some_and(|end| end == "rs")).map(|file| {
        let name = file.strip_prefix(&root).unwrap().with_extension("");
        let path = name.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod");
        let text = read(&file);
        let lines = text.lines().take_while(|&line| line != "mod tests {");
        let lines: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        Module { path: path.collect(), code: lines.join("\n") }
    });
    modules.filter(|module| !module.path.iter().any(|name| name == "tests")).collect()
}

/// Every path with `::` in the code, with the groups of a `use` written out.
fn paths(code: &str) -> Vec<Vec<String>> {
    let (mut found, mut rest) = (Vec::new(), code);
    while let Some(start) = rest.find(char::is_alphabetic) {
        rest = tree(&rest[start..], Vec::new(), &mut found);
    }
    found.retain(|path| path.len() > 1);
    found
}

/// Reads the paths of one tree such as `a::{b, c::d}`, and gives back what follows it.
fn tree<'a>(text: &'a str, mut prefix: Vec<String>, found: &mut Vec<Vec<String>>) -> &'a str {
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = rest.trim_start_matches([',', ' ', '\n']);
            if let Some(after) = rest.strip_prefix('}') {
                return after;
            }
            rest = tree(rest, prefix.clone(), found);
            let Some(next) = rest.find([',', '}']) else { return "" };
            rest = &rest[next..];
        }
    }
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    prefix.push(name.to_owned());
    if let Some(rest) = rest.strip_prefix("::") {
        return tree(rest, prefix, found);
    }
    found.push(prefix);
    rest
}

/// The folders that each folder may import.
fn table() -> Graph {
    let folders = |cell: &str| -> BTreeSet<String> {
        cell.split('`').filter_map(|name| name.strip_suffix('/')).map(String::from).collect()
    };
    let (text, mut table) = (read("docs/architecture.md"), Graph::new());
    let rows = text.lines().skip_while(|line| !line.starts_with("| Folder in `src/`")).skip(2);
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').collect();
        let allowed = match cells[3].trim() {
            "All above" => table.keys().cloned().collect(),
            listed => folders(listed),
        };
        table.extend(folders(cells[1]).into_iter().map(|folder| (folder, allowed.clone())));
    }
    table
}

/// The nodes that lie on a cycle or lead to one.
fn tangled(mut graph: Graph) -> Vec<String> {
    while let Some(leaf) = graph.keys().find(|&node| graph[node].iter().all(|next| !graph.contains_key(next)))
    {
        graph.remove(&leaf.clone());
    }
    graph.into_keys().collect()
}

#[test]
fn paths_and_cycles_are_found() {
    let found = paths("use crate::{a::{B, c}, d as e};\nfn f() { super::g::<u8>() }");
    let found: Vec<String> = found.iter().map(|path| path.join(" ").trim().to_owned()).collect();
    assert_eq!(found, ["crate a B", "crate a c", "crate d", "super g"]);
    let graph = [("a", "b"), ("b", "a"), ("c", "d")].map(|(from, to)| (from.into(), [to.into()].into()));
    assert_eq!(tangled(graph.into()), ["a", "b"]);
}

#[test]
fn folders_import_only_what_the_table_allows() {
    let (table, mut faults) = (table(), BTreeSet::new());
    assert_eq!(tangled(table.clone()), [""; 0], "the table has a cycle");
    // A public name counts as the folder that it comes from.
    let exports = paths(&read("src/lib.rs")).into_iter().filter(|path| table.contains_key(&path[0]));
    let homes: BTreeMap<_, _> = exports.map(|path| (path[path.len() - 1].clone(), path[0].clone())).collect();
    for module in modules() {
        let folder = module.folder();
        let Some(allowed) = table.get(folder) else {
            let is_folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder).is_dir();
            faults.extend(is_folder.then(|| format!("the table lacks {folder}/")));
            continue;
        };
        for import in module.imports() {
            let target = if table.contains_key(&import[0]) { import.first() } else { homes.get(&import[0]) };
            let forbidden = target.filter(|&target| target != folder && !allowed.contains(target));
            faults.extend(forbidden.map(|target| format!("{} imports {target}/", module.path.join("/"))));
        }
    }
    assert!(faults.is_empty(), "against docs/architecture.md: {faults:#?}");
}

#[test]
fn the_files_of_the_query_plan_form_no_cycle() {
    let plan = ["query", "plan"].map(String::from);
    let files: Vec<Module> = modules().into_iter().filter(|module| module.path.starts_with(&plan)).collect();
    // What is in no file of its own is in mod.rs.
    let file = |path: &[String]| {
        let is_file = |name: &&String| files.iter().any(|file| file.path.get(2) == Some(name));
        path.get(2).filter(is_file).cloned().unwrap_or("mod".into())
    };
    let edges = |module: &Module| {
        let inside = module.imports().into_iter().filter(|import| import.starts_with(&plan));
        (file(&module.path), inside.map(|import| file(&import)).collect())
    };
    let graph: Graph = files.iter().map(edges).collect();
    assert!(graph["sequence"].contains("scan") && graph["scan"].contains("window"));
    assert_eq!(tangled(graph), [""; 0]);
}

#[test]
fn clap_stays_in_cli_and_rocksdb_in_the_store() {
    for module in modules() {
        for (name, home) in [("clap", "cli"), ("pyo3", "python"), ("rocksdb", "store"), ("memmap2", "store")]
        {
            let is_used = paths(&module.code).iter().any(|path| path[0].starts_with(name));
            assert!(!is_used || module.folder() == home, "{} uses {name}", module.path.join("/"));
        }
    }
}

#[test]
fn only_lang_names_spanish() {
    let names = ["lang/es", "Spanish", "SPANISH", "spanish", "(\"es\")", "\"spa\""];
    let words =
        ["de", "del", "el", "la", "lo", "los", "le", "se", "que", "yo", "él", "ser", "estar", "haber"];
    let mut faults = Vec::new();
    for module in modules() {
        if ["lang", "shorthands", "fuzz"].contains(&module.folder()) || FACES.contains(&module.folder()) {
            continue;
        }
        let marks = names.map(String::from).into_iter().chain(words.map(|word| format!("\"{word}\"")));
        let mut found: Vec<String> = marks.filter(|mark| module.code.contains(mark)).collect();
        let imports = module.imports().into_iter().map(|import| import.join("::") + "::");
        found.extend(imports.filter(|import| import.starts_with("lang::es::")));
        faults.extend(found.into_iter().map(|mark| format!("{} has {mark}", module.path.join("/"))));
    }
    assert!(faults.is_empty(), "move these to lang/: {faults:#?}");
}
