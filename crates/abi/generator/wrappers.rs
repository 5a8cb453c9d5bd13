//! The caller's side: a type for each interface, with a method for each flat function.

use crate::functions::{Function, Kind, Length, Parameter, Returns, Role, declare, groups};
use proc_macro2::TokenStream;
use quote::quote;

pub fn generate(functions: &[Function]) -> TokenStream {
    let signatures = functions.iter().map(|function| &function.signature);
    let groups = groups(functions)
        .into_iter()
        .filter(|group| *group != "Api");
    let wrappers = functions.iter().map(wrapper);
    quote! {
        /// The functions as C declares them. Linking `steamworks-sys` brings in the library.
        pub mod raw { use crate::*; unsafe extern "C" { #(pub #signatures;)* } }
        /// The functions that belong to no interface.
        pub struct Api;
        #(#[derive(Clone, Copy)] pub struct #groups(crate::Interface);)*
        #(#wrappers)*
    }
}

fn wrapper(function: &Function) -> TokenStream {
    let Function {
        signature,
        role,
        group,
        name,
        parameters,
        returns,
    } = function;
    let symbol = &signature.ident;
    if *role == Role::Accessor {
        return quote! {
            impl #group { #[inline] pub unsafe fn #name() -> Option<Self> { Interface::new(unsafe { raw::#symbol() }).map(Self) } }
        };
    }
    let declared = declare(parameters, &quote!(impl AsText));
    let arguments = parameters.iter().map(argument);
    let safety = (function.has_raw_pointers() || *role == Role::Lifecycle).then(|| quote!(unsafe));
    let text = symbol
        .to_string()
        .replace("SteamAPI_", "")
        .replacen('_', "::", 1);
    let (receiver, interface, trace) = match role {
        Role::Method => (
            quote!(self,),
            quote!(self.0.pointer(),),
            quote!(trace::call(#text);),
        ),
        _ => Default::default(),
    };
    let call = quote!(raw::#symbol(#interface #(#arguments),*));
    let (returned, body) = match returns {
        Returns::Value(ty) => (ty.clone(), call),
        Returns::Text => (quote!(Option<String>), quote!(copy_text(#call))),
        Returns::Call(result) => (quote!(ApiCall<#result>), quote!(ApiCall::new(#call))),
    };
    quote!(impl #group { #[inline] pub #safety fn #name(#receiver #(#declared),*) -> #returned { #trace unsafe { #body } } })
}

fn argument(Parameter { name, kind }: &Parameter) -> TokenStream {
    match kind {
        Kind::Value(_) | Kind::Raw(_) | Kind::One { .. } => quote!(#name),
        Kind::Text => quote!(#name.as_text()),
        Kind::Slice {
            mutable,
            length:
                Length {
                    name: length,
                    in_bytes,
                    in_and_out,
                },
            ..
        } => {
            let pointer = if *mutable {
                quote!(marshal::start_mut(#name))
            } else {
                quote!(marshal::start(#name))
            };
            let count = if *in_bytes {
                quote!(size_of_val(#name))
            } else {
                quote!(#name.len())
            };
            let count = quote!(#count.min(i32::MAX as usize) as _);
            match in_and_out {
                Some(_) => quote!(#pointer, { *#length = #count; #length }),
                None => quote!(#pointer, #count),
            }
        }
    }
}
