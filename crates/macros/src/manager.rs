//! An `impl` block as a part of the table of methods.

use crate::{doc, js_name};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{
    Attribute, Error, FnArg, Ident, ImplItem, ImplItemFn, ItemImpl, LitStr, Meta, Pat, Result,
    ReturnType, Type, Visibility,
};

pub fn expand(manager: &LitStr, mut block: ItemImpl) -> Result<TokenStream> {
    let (mut methods, mut events, mut handlers) = (Vec::new(), Vec::new(), Vec::new());
    for item in &mut block.items {
        let ImplItem::Fn(function) = item else {
            continue;
        };
        let ident = function.sig.ident.clone();
        if let Some(marker) = take(function, "event") {
            events.push(event(function, &marker));
            let key = format!("{}.{}", manager.value(), js_name(&ident));
            handlers.push(handler(
                &quote!(steam.emit(#key, Self::#ident(steam, cause))),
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

/// Removes an attribute of ours, which the compiler would not know.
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

/// Whether an attribute has an argument, as in `#[event(retained)]`. Each of ours allows only one word.
fn has_argument(marker: &Attribute) -> bool {
    matches!(marker.meta, Meta::List(_))
}

fn event(function: &ImplItemFn, marker: &Attribute) -> TokenStream {
    let name = js_name(&function.sig.ident);
    let about = doc(&function.attrs);
    let retained = has_argument(marker);
    let returned = returned(function);
    quote! {
        Event {
            name: #name,
            doc: #about,
            retained: #retained,
            payload: <<#returned as IntoIterator>::Item as ToJs>::SHAPE,
        }
    }
}

/// A method's parameters after `steam`.
#[derive(Default)]
struct Parameters {
    /// The rows of the table, for those that JavaScript passes.
    fields: Vec<TokenStream>,
    /// For each, a statement that puts its value in a variable.
    reads: Vec<TokenStream>,
    variables: Vec<Ident>,
    progress: Option<Type>,
}

fn parameters(function: &ImplItemFn, spreads: bool) -> Result<Parameters> {
    let mut all = Parameters::default();
    for input in function.sig.inputs.iter().skip(1) {
        let FnArg::Typed(typed) = input else { continue };
        let Pat::Ident(pattern) = &*typed.pat else {
            return Err(Error::new_spanned(input, "expected a plain name"));
        };
        let (name, ty) = (js_name(&pattern.ident), &*typed.ty);
        let variable = format_ident!("argument{}", all.variables.len());
        if is_progress(ty) {
            all.progress = Some(ty.clone());
            all.reads.push(quote!(let #variable = call.progress()?;));
        } else {
            let index = all.fields.len();
            all.fields
                .push(quote!(Field { name: #name, doc: "", shape: <#ty as FromJs>::SHAPE }));
            all.reads.push(if spreads && name == "options" {
                quote!(let #variable = call.spread_options(#index)?;)
            } else {
                quote!(let #variable = call.argument(#index, #name)?;)
            });
        }
        all.variables.push(variable);
    }
    Ok(all)
}

fn method(function: &mut ImplItemFn) -> Result<TokenStream> {
    let no_timeout = take(function, "no_timeout").is_some();
    let internal = take(function, "internal").is_some();
    let guarded = take(function, "guarded").is_some();
    let spreads = take(function, "spreads").is_some();
    let landing = match take(function, "lands") {
        Some(marker) if has_argument(&marker) => quote!(Some(Landing::HandedOver)),
        Some(_) => quote!(Some(Landing::Awaited)),
        None => quote!(None),
    };
    let ident = &function.sig.ident;
    let (name, about) = (js_name(ident), doc(&function.attrs));
    if about.is_empty() && !internal {
        return Err(Error::new_spanned(
            ident,
            "a method needs a doc comment: it becomes the TypeScript documentation",
        ));
    }
    let Parameters {
        fields,
        reads,
        variables,
        progress,
    } = parameters(function, spreads)?;
    let progress = match progress {
        Some(ty) => quote!(Some(<#ty>::SHAPE)),
        None => quote!(None),
    };
    let returned = returned(function);
    let is_async = function.sig.asyncness.is_some();
    let run = if is_async {
        quote!(call.start(|steam| async move { Self::#ident(&steam, #(#variables),*).await.into_result() }))
    } else {
        quote!(call.answer(|steam| Self::#ident(steam, #(#variables),*).into_result()))
    };
    Ok(quote! {
        Method {
            name: #name,
            doc: #about,
            parameters: &[#(#fields),*],
            returns: <<#returned as Outcome>::Value as ToJs>::SHAPE,
            progress: #progress,
            is_async: #is_async,
            no_timeout: #no_timeout,
            internal: #internal,
            guarded: #guarded,
            spreads: #spreads,
            landing: #landing,
            run: |call| { #(#reads)* #run },
        }
    })
}
