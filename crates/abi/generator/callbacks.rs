//! Implements `Callback` for each struct that Steam posts, and finds a struct by its id.

use crate::{
    fields,
    sdk::{Sdk, type_name},
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::HashSet;
use syn::{Ident, Item, ItemStruct};

pub fn generate(sdk: &Sdk) -> TokenStream {
    let callbacks = find_callbacks(sdk);
    let implementations = callbacks.iter().map(|found| implement(found));
    let arms = callbacks.iter().map(|found| {
        let (name, id, text) = (&found.ident, id_of(found), found.ident.to_string());
        quote!(#id => (#text, #name::read(bytes).map(|callback| Box::new(callback) as _)))
    });
    let fields = fields::generate(sdk, &callbacks);
    quote! {
        #(#implementations)*
        #fields
        /// The name of a callback that this SDK knows, and the callback itself unless `bytes` is too short.
        pub fn decode_callback(id: i32, bytes: &[u8]) -> Option<(&'static str, Option<Box<dyn std::any::Any>>)> {
            Some(match id { #(#arms,)* _ => return None })
        }
    }
}

/// A struct is a callback if it has an id.
fn find_callbacks(sdk: &Sdk) -> Vec<&ItemStruct> {
    let mut constants = HashSet::new();
    for item in &sdk.bindings {
        if let Item::Const(constant) = item {
            constants.insert(&constant.ident);
        }
    }
    let has_id = |found: &&ItemStruct| constants.contains(&id_of(found));
    sdk.structs().filter(has_id).collect()
}

fn id_of(callback: &ItemStruct) -> Ident {
    format_ident!("{}_k_iCallback", callback.ident)
}

fn implement(callback: &ItemStruct) -> TokenStream {
    let (name, id, text) = (&callback.ident, id_of(callback), callback.ident.to_string());
    let (is_empty, with_result) = (is_empty(callback), with_result(callback));
    quote! {
        unsafe impl Send for #name {}
        unsafe impl Callback for #name {
            const ID: i32 = #id;
            const NAME: &'static str = #text;
            const IS_EMPTY: bool = #is_empty;
            #with_result
        }
    }
}

/// C++ gives an empty struct one byte, which Steam need not send. bindgen calls it `_address`.
fn is_empty(callback: &ItemStruct) -> bool {
    let mut names = callback.fields.iter().flat_map(|field| &field.ident);
    names.all(|name| name == "_address")
}

/// `None` leaves the trait's defaults, for a callback without an `EResult`.
fn with_result(callback: &ItemStruct) -> Option<TokenStream> {
    let mut fields = callback.fields.iter();
    let name = &fields
        .find(|field| type_name(&field.ty) == "EResult")?
        .ident;
    Some(quote! {
        fn with_result(#name: EResult) -> Self { Self { #name, ..Self::default() } }
        fn result(&self) -> Option<EResult> { Some(self.#name) }
    })
}
