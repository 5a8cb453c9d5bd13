//! Macros that make one Rust declaration serve as the code, the argument checks, the types and the docs.
//!
//! # Why
//!
//! The API has hundreds of methods, and each is offered in Node, in a page and over JSON-RPC. Written by hand,
//! a method's check, its TypeScript type and its documentation would drift apart. So the macros turn each
//! declaration into a row of a table, and everything else is made from that table.
//!
//! ```text
//! #[manager] impl  ->  Part { methods, events, handlers }  ->  the managers at run time
//!                                                          ->  index.d.ts and openrpc.json
//! #[control] fn    ->  a row of the simulator's table      ->  the methods of `sim`
//!                                                          ->  their types and their reference page
//! ```
//!
//! # How
//!
//! The macros know nothing about types. A macro sees only tokens, so it writes `<T as FromJs>::SHAPE` and
//! `call.argument(..)` for a parameter of type `T`, and lets the compiler find the rest. A new kind of argument
//! is therefore one `impl` in the addon's `runtime/js/`, and no change here. The derives write such `impl`s for
//! plain structs and enums.
//!
//! The functions themselves are left as they were written, so they can call each other, and the compiler's
//! errors point at their own lines. The generated code names `crate::runtime` or `crate::core`, so each macro
//! works in one crate only: `control` and `app_options` in the simulator, and the others in the addon.
//!
//! | Module | Macros |
//! |---|---|
//! | `manager` | `#[manager]` |
//! | `data` | `FromJs`, `ToJs` and `Choice` |
//! | `control` | `#[control]` and `#[app_options]` |

mod control;
mod data;
mod manager;

use proc_macro::TokenStream;
use syn::parse_macro_input;

/// `#[manager("cloud")] impl Files { ... }` defines `Files::PART`, a part of the table of methods.
///
/// Every function takes `&Steam` first. A `pub fn` is a method, and a `pub async fn` one that returns a Promise.
/// - `#[no_timeout]`: waits for a transfer or a person, so has no default timeout.
/// - `#[lands]`: carries the player's data to Steam, so `flush` and the end of the session wait for it.
/// - `#[lands(handed_over)]`: `flush` waits for it, but at the end a `Quitting` handler sends it without waiting.
/// - `#[spreads]`: for a sync method with two arguments and up to three `options`, which JavaScript then passes one by one.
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

/// The text of an item's doc comment.
fn doc(attributes: &[syn::Attribute]) -> String {
    let lines: Vec<_> = attributes.iter().filter_map(doc_line).collect();
    lines.join("\n")
}

/// The compiler turns each line of a doc comment into `#[doc = " line"]`.
fn doc_line(attribute: &syn::Attribute) -> Option<String> {
    if attribute.path().is_ident("doc")
        && let syn::Meta::NameValue(pair) = &attribute.meta
        && let syn::Expr::Lit(literal) = &pair.value
        && let syn::Lit::Str(line) = &literal.lit
    {
        let line = line.value();
        return Some(line.strip_prefix(' ').unwrap_or(&line).to_owned());
    }
    None
}

fn js_name(ident: &syn::Ident) -> String {
    heck::ToLowerCamelCase::to_lower_camel_case(ident.to_string().trim_start_matches("r#"))
}
