//! The macro that declares a question's fields.

/// Has a JSON Schema. Only the test that writes `schema/openapi.yaml` needs one, so only it compiles schemars.
#[cfg(test)]
pub(crate) use schemars::JsonSchema as Described;

#[cfg(not(test))]
pub(crate) trait Described {}

#[cfg(not(test))]
impl<T> Described for T {}

/// Declares a struct with `Default`, `Deserialize`, [`Fields`](super::Fields) and a schema. A field is
///
/// ```text
/// /// Its description.
/// name: Type = default, max LIMIT, example "value", schema(attributes of schemars);
/// ```
///
/// where all after the type is optional. A field is required unless it has a default or is an `Option`, and
/// a required one needs an example that `tests/data/served.jsonl` answers. Unknown fields are refused.
macro_rules! question {
    (
        $(#[doc = $summary:literal])+
        $name:ident {$(
            $(#[doc = $doc:literal])+
            $field:ident: $type:ty $(= $default:expr)?
                $(, max $limit:expr)? $(, example $example:expr)? $(, schema($($schema:tt)+))?;
        )*}
    ) => {
        $(#[doc = $summary])+
        pub(crate) struct $name {
            $($(#[doc = $doc])+ pub $field: $type,)*
        }

        const _: () = {
            #[derive(serde::Deserialize)]
            #[cfg_attr(test, derive(schemars::JsonSchema))]
            #[serde(deny_unknown_fields)]
            $(#[doc = $summary])+
            struct Given {$(
                $(#[doc = $doc])+
                $(#[cfg_attr(test, schemars(extend("default" = $default)))])?
                $(#[cfg_attr(test, schemars(transform = $limit.describe()))])?
                $(#[cfg_attr(test, schemars(extend("examples" = [$example])))])?
                $(#[cfg_attr(test, schemars($($schema)+))])?
                $field: $crate::api::question!(@given $type $(, $default)?),
            )*}

            impl<'de> serde::Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<$name, D::Error> {
                    let Given { $($field),* } = Given::deserialize(deserializer)?;
                    Ok($name { $($field: $field $(.unwrap_or_else(|| $default))?),* })
                }
            }

            #[cfg(test)]
            impl schemars::JsonSchema for $name {
                fn schema_name() -> std::borrow::Cow<'static, str> {
                    stringify!($name).into()
                }

                fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                    Given::json_schema(generator)
                }
            }

            impl Default for $name {
                fn default() -> $name {
                    $name { $($field: $crate::api::question!(@default $($default)?)),* }
                }
            }

            impl $crate::api::Fields for $name {
                fn names() -> impl Iterator<Item = &'static str> {
                    [$(stringify!($field)),*].into_iter().map($crate::api::declare::without_raw_prefix)
                }

                fn check_limits(&self, _context: &$crate::api::Context<'_>) -> $crate::Result<()> {
                    $($($limit.check(stringify!($field), &self.$field, _context)?;)?)*
                    Ok(())
                }
            }
        };
    };
    (@given $type:ty) => { $type };
    (@given $type:ty, $default:expr) => { Option<$type> };
    (@default) => { Default::default() };
    (@default $default:expr) => { $default };
}

pub(super) use question;

/// `where` for `r#where`.
pub(super) fn without_raw_prefix(identifier: &str) -> &str {
    identifier.trim_start_matches("r#")
}
