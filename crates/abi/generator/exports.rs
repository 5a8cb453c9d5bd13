//! The library's side: a macro that exports every flat function, for the simulator.
//!
//! An export calls `Group::function(client, ...)`. A trait gives each group a default that fails loudly,
//! and an inherent function of the same name takes precedence over it.

use crate::functions::{
    Function, Kind, Length, Parameter, Returns, Role, declare, groups, named_input,
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn generate(functions: &[Function]) -> TokenStream {
    let groups = groups(functions).into_iter().map(|group| {
        let defaults = functions.iter().filter(|function| function.group == *group).map(default);
        let unmodelled = format_ident!("Unmodelled{group}");
        quote!(pub struct #group; trait #unmodelled { #(#defaults)* } impl #unmodelled for #group {})
    });
    let exports = functions.iter().map(export);
    let symbols = functions
        .iter()
        .map(|function| function.signature.ident.to_string());
    quote! {
        /// Defines every export. Needs `Client`, `Result`, `enter`, `interface` and `unmodelled` in scope.
        #[macro_export]
        macro_rules! define_exports { () => { pub const SYMBOLS: &[&str] = &[#(#symbols),*]; #(#groups)* #(#exports)* }; }
    }
}

fn returned(returns: &Returns) -> TokenStream {
    match returns {
        Returns::Value(ty) => ty.clone(),
        Returns::Text => quote!(Option<String>),
        Returns::Call(result) => quote!(ApiCall<#result>),
    }
}

fn default(function: &Function) -> TokenStream {
    if function.role == Role::Accessor {
        return TokenStream::new();
    }
    let (name, symbol) = (&function.name, function.signature.ident.to_string());
    let (declared, returned) = (
        declare(&function.parameters, &quote!(&str)),
        returned(&function.returns),
    );
    quote!(fn #name(_: &mut Client, #(#declared),*) -> Result<#returned> { unmodelled(#symbol) })
}

fn export(function: &Function) -> TokenStream {
    let Function {
        signature,
        role,
        group,
        name,
        parameters,
        returns,
    } = function;
    let symbol = &signature.ident;
    let text = symbol.to_string();
    let arguments = parameters.iter().map(argument);
    let needs_session = *role == Role::Method;
    let answer = match returns {
        Returns::Value(ty) => quote!(Plain<#ty>),
        _ => returned(returns),
    };
    let body = match role {
        Role::Accessor => quote!(interface(#text).cast()),
        _ => {
            quote!(enter::<#answer>(#text, #needs_session, |client| unsafe { #group::#name(client, #(#arguments),*) }))
        }
    };
    let holes = signature
        .inputs
        .iter()
        .filter_map(named_input)
        .map(|_| quote!(_));
    let pointer = quote!(unsafe extern "C" fn(#(#holes),*) -> _);
    quote! {
        #[unsafe(no_mangle)] pub unsafe extern "C" #signature { #body }
        const _: () = marshal::assert_same_shape(#symbol as #pointer, sys::#symbol as #pointer);
    }
}

fn argument(Parameter { name, kind }: &Parameter) -> TokenStream {
    match kind {
        Kind::Value(_) | Kind::Raw(_) => quote!(#name),
        Kind::Text => quote!(&copy_text(#name).unwrap_or_default()),
        Kind::One { mutable: true, .. } => quote!(&mut *#name),
        Kind::One { mutable: false, .. } => quote!(&*#name),
        Kind::Slice {
            item,
            mutable,
            length:
                Length {
                    name: length,
                    in_bytes,
                    in_and_out,
                },
        } => {
            let count = if in_and_out.is_some() {
                quote!((*#length as i64))
            } else {
                quote!((#length as i64))
            };
            let count = if *in_bytes {
                quote!(#count / size_of::<#item>() as i64)
            } else {
                count
            };
            let needed = in_and_out.as_ref().map(|_| quote!(, &mut *#length));
            let slice = if *mutable {
                quote!(slice_mut)
            } else {
                quote!(slice)
            };
            quote!(marshal::#slice::<#item>(#name.cast(), #count) #needed)
        }
    }
}
