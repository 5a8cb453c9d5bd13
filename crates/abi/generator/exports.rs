//! The library's side: a macro that exports every flat function, for the simulator.
//!
//! An export calls `Group::function(client, ...)`. A trait gives each group a default that fails loudly,
//! and an inherent function of the same name takes precedence over it.

use crate::{
    functions::{Function, Returns, Role, groups},
    parameters::{Access, Kind, Parameter, Passing, Slice, Unit, inputs_of},
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

pub fn generate(functions: &[Function]) -> TokenStream {
    let symbols = functions.iter().map(Function::symbol);
    let groups = groups(functions)
        .into_iter()
        .map(|group| group_with_defaults(group, functions));
    let exports = functions.iter().map(export);
    quote! {
        /// Defines every export. Needs `Client`, `Result`, `direct_to`, `enter`, `interface` and `unmodelled` in scope.
        #[macro_export]
        macro_rules! define_exports {
            () => {
                pub const SYMBOLS: &[&str] = &[#(#symbols),*];
                #(#groups)*
                #(#exports)*
            };
        }
    }
}

fn group_with_defaults(group: &Ident, functions: &[Function]) -> TokenStream {
    let unmodelled = format_ident!("Unmodelled{group}");
    let defaults = functions
        .iter()
        .filter(|function| function.group == *group && function.role != Role::Accessor)
        .map(failing_default);
    quote! {
        pub struct #group;
        trait #unmodelled { #(#defaults)* }
        impl #unmodelled for #group {}
    }
}

fn failing_default(function: &Function) -> TokenStream {
    let (name, symbol) = (&function.name, function.symbol());
    let parameters = function.declare_parameters(|_| quote!(&str));
    let returned = function.returns.rust_type();
    quote!(fn #name(_: &mut Client, #parameters) -> Result<#returned> { unmodelled(#symbol) })
}

fn export(function: &Function) -> TokenStream {
    let (signature, body) = (&function.signature, body(function));
    let symbol = &signature.ident;
    let inferred = signature.inputs.iter().map(|_| quote!(_));
    let pointer = quote!(unsafe extern "C" fn(#(#inferred),*) -> _);
    quote! {
        #[unsafe(no_mangle)] pub unsafe extern "C" #signature { #body }
        const _: () = marshal::assert_same_shape(#symbol as #pointer, sys::#symbol as #pointer);
    }
}

fn body(function: &Function) -> TokenStream {
    let symbol = function.symbol();
    if function.role == Role::Accessor {
        return quote!(interface(#symbol).cast());
    }
    let (group, name) = (&function.group, &function.name);
    let arguments = function.parameters.iter().map(argument);
    let needs_session = function.role == Role::Method;
    let answer = match &function.returns {
        Returns::Value(ty) => quote!(Plain<#ty>),
        other => other.rust_type(),
    };
    let direction = addressee(function).map(|addressee| quote!(direct_to(#addressee as usize);));
    quote! {
        #direction
        enter::<#answer>(#symbol, #needs_session, |client| unsafe { #group::#name(client, #(#arguments),*) })
    }
}

/// The interface pointer or the pipe, by which a call says which connection to Steam it is for.
fn addressee(function: &Function) -> Option<Ident> {
    let first = inputs_of(&function.signature).into_iter().next()?.name;
    (function.role == Role::Method || first == "hSteamPipe").then_some(first)
}

fn argument(Parameter { name, kind }: &Parameter) -> TokenStream {
    match kind {
        Kind::Value(_) | Kind::Raw(_) => quote!(#name),
        Kind::Text(_) => quote!(&copy_text(#name).unwrap_or_default()),
        Kind::One { access, .. } => {
            let borrow = access.borrow();
            quote!(#borrow *#name)
        }
        Kind::Slice(slice) => slice_argument(name, slice),
    }
}

fn slice_argument(name: &Ident, slice: &Slice) -> TokenStream {
    let (item, length) = (&slice.item, &slice.length.name);
    let (given, length_argument) = match slice.length.passing {
        Passing::ByValue => (quote!((#length as i64)), quote!()),
        Passing::InAndOut(_) => (quote!((*#length as i64)), quote!(, &mut *#length)),
    };
    let items = match slice.length.unit {
        Unit::Bytes => quote!(#given / size_of::<#item>() as i64),
        Unit::Items => given,
    };
    let make_slice = match slice.access {
        Access::Read => quote!(slice),
        Access::Write => quote!(slice_mut),
    };
    quote!(marshal::#make_slice::<#item>(#name.cast(), #items) #length_argument)
}
