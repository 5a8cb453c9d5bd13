//! The caller's side: a type for each interface, with a method for each flat function.

use crate::{
    functions::{Function, NO_INTERFACE, Returns, Role, groups},
    parameters::{Access, Kind, Null, Parameter, Passing, Slice, Unit},
};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

pub fn generate(functions: &[Function]) -> TokenStream {
    let signatures = functions.iter().map(|function| &function.signature);
    let mut interfaces = groups(functions);
    interfaces.retain(|group| *group != NO_INTERFACE);
    let wrappers = functions.iter().map(wrapper);
    quote! {
        /// The functions as C declares them. Linking `steamworks-sys` brings in the library.
        pub mod raw { use crate::*; unsafe extern "C" { #(pub #signatures;)* } }
        /// The functions that belong to no interface.
        pub struct Api;
        #(#[derive(Clone, Copy)] pub struct #interfaces(crate::Interface);)*
        #(impl #interfaces { #[inline] pub fn address(self) -> usize { self.0.pointer::<u8>().addr() } })*
        #(#wrappers)*
    }
}

fn wrapper(function: &Function) -> TokenStream {
    let (group, signature, body) = (&function.group, signature(function), body(function));
    quote!(impl #group { #[inline] pub #signature { #body } })
}

pub fn signature(function: &Function) -> TokenStream {
    let name = &function.name;
    let safety = function.is_unsafe.then(|| quote!(unsafe));
    let parameters = function.declare_parameters(|null| match null {
        Null::Allowed => quote!(Option<impl AsText>),
        Null::Forbidden => quote!(impl AsText),
    });
    let returned = function.returns.rust_type();
    match function.role {
        Role::Accessor => quote!(#safety fn #name() -> Option<Self>),
        Role::Method => quote!(#safety fn #name(self, #parameters) -> #returned),
        Role::Helper | Role::Lifecycle => quote!(#safety fn #name(#parameters) -> #returned),
    }
}

fn body(function: &Function) -> TokenStream {
    let symbol = &function.signature.ident;
    let arguments = function.parameters.iter().map(argument);
    match function.role {
        Role::Accessor => quote!(Interface::new(unsafe { raw::#symbol() }).map(Self)),
        Role::Method => {
            let name = cpp_name(function);
            let call = quote!(raw::#symbol(self.0.pointer(), #(#arguments),*));
            let result = convert_result(&function.returns, call);
            quote!(trace::call(#name, self.address()); unsafe { #result })
        }
        Role::Helper | Role::Lifecycle => {
            let call = quote!(raw::#symbol(#(#arguments),*));
            let result = convert_result(&function.returns, call);
            quote!(unsafe { #result })
        }
    }
}

/// `ISteamUser::GetSteamID` for `SteamAPI_ISteamUser_GetSteamID`.
fn cpp_name(method: &Function) -> String {
    let symbol = method.symbol();
    symbol.replace("SteamAPI_", "").replacen('_', "::", 1)
}

fn convert_result(returns: &Returns, call: TokenStream) -> TokenStream {
    match returns {
        Returns::Value(_) => call,
        Returns::Text => quote!(copy_text(#call)),
        Returns::Call(_) => quote!(ApiCall::new(#call)),
    }
}

fn argument(Parameter { name, kind }: &Parameter) -> TokenStream {
    match kind {
        Kind::Value(_) | Kind::Raw(_) | Kind::One { .. } => quote!(#name),
        Kind::Text(Null::Allowed) => quote!(marshal::text_or_null(&#name)),
        Kind::Text(Null::Forbidden) => quote!(#name.as_text().as_ptr()),
        Kind::Slice(slice) => pointer_and_length(name, slice),
    }
}

fn pointer_and_length(name: &Ident, slice: &Slice) -> TokenStream {
    let pointer = match slice.access {
        Access::Read => quote!(marshal::start(#name)),
        Access::Write => quote!(marshal::start_mut(#name)),
    };
    let count = match slice.length.unit {
        Unit::Bytes => quote!(size_of_val(#name)),
        Unit::Items => quote!(#name.len()),
    };
    // Many of Valve's lengths are signed, and a longer slice must not wrap round.
    let count = quote!(#count.min(i32::MAX as usize) as _);
    let length = &slice.length.name;
    match slice.length.passing {
        Passing::ByValue => quote!(#pointer, #count),
        Passing::InAndOut(_) => quote!(#pointer, { *#length = #count; #length }),
    }
}
