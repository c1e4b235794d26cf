//! The files that are built into the binary: the web page and the API's description.

const SCRIPT: &str = "text/javascript; charset=utf-8";

macro_rules! scripts {
    ($($name:literal),* $(,)?) => {
        [$((concat!("/", $name, ".js"), include_str!(concat!("page/", $name, ".js")))),*]
    };
}

/// The content type and text of the file at a path.
pub(super) fn at(path: &str) -> Option<(&'static str, &'static str)> {
    let scripts = scripts![
        "api", "app", "arcs", "attach", "csv", "dom", "frames", "parse", "search", "sketch", "words"
    ];
    Some(match path {
        "/" => ("text/html; charset=utf-8", include_str!("page/index.html")),
        "/style.css" => ("text/css; charset=utf-8", include_str!("page/style.css")),
        "/icon.svg" => ("image/svg+xml", include_str!("page/icon.svg")),
        "/v1/openapi.yaml" => ("application/yaml", include_str!("../../schema/openapi.yaml")),
        _ => (SCRIPT, scripts.into_iter().find(|script| script.0 == path)?.1),
    })
}
