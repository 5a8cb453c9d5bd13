//! An `impl` block as a part of the table of methods.

use crate::{doc, js_name};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Attribute, Error, FnArg, ImplItem, ImplItemFn, ItemImpl, LitStr, Pat, Result, ReturnType, Type,
    Visibility,
};

pub fn expand(manager: &LitStr, mut block: ItemImpl) -> Result<TokenStream> {
    let (mut methods, mut events, mut handlers) = (Vec::new(), Vec::new(), Vec::new());
    for item in &mut block.items {
        let ImplItem::Fn(function) = item else {
            continue;
        };
        let ident = function.sig.ident.clone();
        if let Some(marker) = take(function, "event") {
            let (name, about, returned) =
                (js_name(&ident), doc(&function.attrs), returned(function));
            let key = format!("{}.{name}", manager.value());
            let retained = marker
                .meta
                .to_token_stream()
                .to_string()
                .contains("retained");
            events.push(quote! {
                Event { name: #name, doc: #about, retained: #retained, payload: <<#returned as IntoIterator>::Item as ToJs>::SHAPE }
            });
            handlers.push(handler(
                &quote!(for payload in Self::#ident(steam, cause) { steam.emit(#key, payload) }),
            ));
        } else if take(function, "on").is_some() {
            handlers.push(handler(&quote!(Self::#ident(steam, cause))));
        } else if matches!(function.vis, Visibility::Public(_)) {
            methods.push(method(function)?);
        }
    }
    let (ty, about) = (&block.self_ty, doc(&block.attrs));
    Ok(quote! {
        pub struct #ty;
        #block
        const _: () = {
            use crate::runtime::{Field, FromJs, ToJs, table::*};
            impl #ty {
                #[allow(for_loops_over_fallibles)]
                pub const PART: Part = Part {
                    manager: #manager,
                    doc: #about,
                    methods: &[#(#methods),*],
                    events: &[#(#events),*],
                    handlers: &[#(#handlers),*],
                };
            }
        };
    })
}

fn take(function: &mut ImplItemFn, marker: &str) -> Option<Attribute> {
    let index = function
        .attrs
        .iter()
        .position(|attribute| attribute.path().is_ident(marker))?;
    Some(function.attrs.remove(index))
}

fn returned(function: &ImplItemFn) -> TokenStream {
    match &function.sig.output {
        ReturnType::Default => quote!(()),
        ReturnType::Type(_, ty) => ty.to_token_stream(),
    }
}

fn handler(body: &TokenStream) -> TokenStream {
    quote!(|steam, cause| if let Some(cause) = cause.downcast_ref() { #body })
}

fn is_progress(ty: &Type) -> bool {
    matches!(ty, Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == "Progress"))
}

fn method(function: &mut ImplItemFn) -> Result<TokenStream> {
    let [no_timeout, internal, guarded] =
        ["no_timeout", "internal", "guarded"].map(|marker| take(function, marker).is_some());
    let (ident, about, returned) = (
        &function.sig.ident,
        doc(&function.attrs),
        returned(function),
    );
    let name = js_name(ident);
    if about.is_empty() && !internal {
        return Err(Error::new_spanned(
            ident,
            "a method needs a doc comment: it becomes the TypeScript documentation",
        ));
    }
    let (mut parameters, mut reads, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
    let mut progress = quote!(None);
    for input in function.sig.inputs.iter().skip(1) {
        let FnArg::Typed(typed) = input else { continue };
        let Pat::Ident(pattern) = &*typed.pat else {
            return Err(Error::new_spanned(input, "expected a plain name"));
        };
        let (variable, ty, index) = (
            quote::format_ident!("argument{}", arguments.len()),
            &typed.ty,
            parameters.len(),
        );
        let name = js_name(&pattern.ident);
        if is_progress(ty) {
            progress = quote!(Some(<#ty>::SHAPE));
            reads.push(quote!(let #variable = call.progress()?;));
        } else {
            parameters.push(quote!(Field { name: #name, doc: "", shape: <#ty as FromJs>::SHAPE }));
            reads.push(quote!(let #variable = call.argument(#index, #name)?;));
        }
        arguments.push(variable);
    }
    let is_async = function.sig.asyncness.is_some();
    let run = if is_async {
        quote!(call.start(|steam| async move { Self::#ident(&steam, #(#arguments),*).await.into_result() }))
    } else {
        quote!(call.answer(|steam| Self::#ident(steam, #(#arguments),*).into_result()))
    };
    Ok(quote! {
        Method {
            name: #name,
            doc: #about,
            parameters: &[#(#parameters),*],
            returns: <<#returned as Outcome>::Value as ToJs>::SHAPE,
            progress: #progress,
            is_async: #is_async,
            no_timeout: #no_timeout,
            internal: #internal,
            guarded: #guarded,
            run: |call| { #(#reads)* #run },
        }
    })
}
