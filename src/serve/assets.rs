//! The files that are built into the binary: the web page and the API's description.

pub(super) struct Asset {
    pub path: &'static str,
    pub content_type: &'static str,
    pub text: &'static str,
}

const fn asset(path: &'static str, content_type: &'static str, text: &'static str) -> Asset {
    Asset { path, content_type, text }
}

macro_rules! script {
    ($name:literal) => {
        asset(concat!("/", $name), "text/javascript; charset=utf-8", include_str!(concat!("page/", $name)))
    };
}

pub(super) static ASSETS: &[Asset] = &[
    asset("/v1/openapi.yaml", "application/yaml", include_str!("../../schema/openapi.yaml")),
    asset("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    asset("/style.css", "text/css; charset=utf-8", include_str!("page/style.css")),
    asset("/icon.svg", "image/svg+xml", include_str!("page/icon.svg")),
    script!("api.js"),
    script!("app.js"),
    script!("arcs.js"),
    script!("attach.js"),
    script!("compare.js"),
    script!("corpora.js"),
    script!("csv.js"),
    script!("dom.js"),
    script!("evidence.js"),
    script!("examples.js"),
    script!("filters.js"),
    script!("frames.js"),
    script!("language.js"),
    script!("lines.js"),
    script!("links.js"),
    script!("lists.js"),
    script!("parse.js"),
    script!("search.js"),
    script!("sketch.js"),
    script!("translations.js"),
    script!("trend.js"),
    script!("words.js"),
];
