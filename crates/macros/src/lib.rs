//! Macros that make one Rust declaration serve as the code, the argument checks, the types and the docs.

mod control;
mod data;
mod manager;

use proc_macro::TokenStream;
use syn::parse_macro_input;

/// `#[manager("cloud")] impl Files { ... }` defines `Files::PART`, a part of the table of methods.
///
/// Every function takes `&Steam` first. A `pub fn` is a method, and a `pub async fn` one that returns a Promise.
/// - `#[no_timeout]`: waits for a transfer or a person, so has no default timeout.
/// - `#[internal]`: only for the TypeScript half of the manager.
/// - `#[guarded]`: takes a local path, hands out a credential or is as sensitive, so a bridge must allow it by name.
/// - `#[event] fn name(steam, cause: &T)` emits each item of the `Option` or `Vec` that it returns.
/// - `#[event(retained)]` is also kept for a listener that is added later.
/// - `#[on] fn name(steam, cause: &T)` only reacts. For both, `T` is a callback struct or a raised signal.
#[proc_macro_attribute]
pub fn manager(name: TokenStream, block: TokenStream) -> TokenStream {
    finish(manager::expand(
        &parse_macro_input!(name),
        parse_macro_input!(block),
    ))
}

/// `#[control(Cloud)] fn set_cloud_enabled(client: &mut Client, enabled: bool) -> Result<()>` is the simulator's
/// `sim.setCloudEnabled(enabled)`. `Cloud` is a variant of `Topic`. The function needs a doc comment.
///
/// Parameters implement `Deserialize` and `JsonSchema`, and the result `Serialize` and `JsonSchema`.
/// - `#[control(WebApi, internal)]`: only for `lib/simulator/`, so not a method of `sim`.
/// - `#[nullable]` on an `Option` parameter: its type is `T | null`. Otherwise it is one that can be left out.
/// - `#[schemars(with = "T")]` on a parameter: it is described as a `T`.
/// - A doc comment on a parameter becomes its `@param`.
///
/// A struct or an enum is spelt out where it is used, unless `schemars` attributes say otherwise:
/// - `#[schemars(title = "SimulatedDlc")]` exports it under that name.
/// - `#[schemars(extend("tsType" = "string | URL"))]` gives its TypeScript. The main package's types may be named.
/// - `#[schemars(extend("nullable" = true))]` on an `Option` field of an argument: `name?: T | null`.
#[proc_macro_attribute]
pub fn control(placement: TokenStream, function: TokenStream) -> TokenStream {
    finish(control::control(
        &parse_macro_input!(placement),
        parse_macro_input!(function),
    ))
}

/// `#[app_options(Cloud)] struct Options { ... }` makes each field an option of `simulate({ app })`.
///
/// Each field needs a doc comment and a `Default`. The feature's `configure` gets the struct from `app.read()`.
#[proc_macro_attribute]
pub fn app_options(topic: TokenStream, options: TokenStream) -> TokenStream {
    finish(control::app_options(
        &parse_macro_input!(topic),
        &parse_macro_input!(options),
    ))
}

/// Reads a struct from an object. `#[js(default)]` or `#[js(default = value)]` makes a field optional.
#[proc_macro_derive(FromJs, attributes(js))]
pub fn derive_from_js(input: TokenStream) -> TokenStream {
    finish(data::object_from_js(&parse_macro_input!(input)))
}

/// Writes a struct as an object.
#[proc_macro_derive(ToJs, attributes(js))]
pub fn derive_to_js(input: TokenStream) -> TokenStream {
    finish(data::object_to_js(&parse_macro_input!(input)))
}

/// Reads and writes an enum as a string. A variant `Unknown` is never accepted as input.
///
/// `#[js(steam = EFoo)]` on the enum converts to Valve's enum, and from it too if there is an `Unknown`.
/// Variants match Valve's constants by name, or by their own `#[js(steam = Bar)]`.
#[proc_macro_derive(Choice, attributes(js))]
pub fn derive_choice(input: TokenStream) -> TokenStream {
    finish(data::choice(&parse_macro_input!(input)))
}

fn finish(expanded: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expanded
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

fn doc(attributes: &[syn::Attribute]) -> String {
    let lines = attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("doc"))
        .filter_map(|attribute| {
            let syn::Expr::Lit(literal) = &attribute.meta.require_name_value().ok()?.value else {
                return None;
            };
            let syn::Lit::Str(line) = &literal.lit else {
                return None;
            };
            Some(
                line.value()
                    .strip_prefix(' ')
                    .map_or_else(|| line.value(), str::to_owned),
            )
        });
    lines.collect::<Vec<_>>().join("\n")
}

fn js_name(ident: &syn::Ident) -> String {
    heck::ToLowerCamelCase::to_lower_camel_case(ident.to_string().trim_start_matches("r#"))
}
