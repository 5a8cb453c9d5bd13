//! Macros that make one Rust declaration serve as the code, the argument checks, the types and the docs.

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
