//! Implements `Fields` for the callbacks, and for each type inside one.

use crate::sdk::{Definition, Sdk, type_name};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::BTreeMap;
use syn::{Field, ItemStruct, Type};

pub fn generate(sdk: &Sdk, callbacks: &[&ItemStruct]) -> TokenStream {
    let mut implementations = BTreeMap::new();
    for callback in callbacks {
        implement(sdk, &callback.ident.to_string(), &mut implementations);
    }
    implementations.into_values().collect()
}

fn implement(sdk: &Sdk, name: &str, done: &mut BTreeMap<String, TokenStream>) {
    if done.contains_key(name) || crate::types::HAND_WRITTEN.contains(&name) {
        return;
    }
    let (body, fields) = match sdk.define(name) {
        Some(Definition::Alias(target)) => return implement(sdk, &item_name(target), done),
        Some(Definition::Struct(fields)) => (for_struct(&fields), fields),
        Some(Definition::Union(members)) => (for_union(&members), members),
        Some(Definition::Enum) => (for_enum(), Vec::new()),
        // Numbers and pointers are implemented by hand.
        None => return,
    };
    let ident = format_ident!("{name}");
    done.insert(name.to_owned(), quote!(impl Fields for #ident { #body }));
    for field in fields {
        implement(sdk, &item_name(&field.ty), done);
    }
}

/// The name of a type, or of its items if it is an array.
fn item_name(ty: &Type) -> String {
    match ty {
        Type::Array(array) => item_name(&array.elem),
        _ => type_name(ty),
    }
}

fn for_enum() -> TokenStream {
    quote! {
        const USED_BYTES: usize = size_of::<Self>();
        fn write_fields(self, bytes: &mut [u8]) { self.0.write_fields(bytes) }
    }
}

fn for_struct(fields: &[&Field]) -> TokenStream {
    let names = fields.iter().map(|field| &field.ident);
    let types = fields.iter().map(|field| &field.ty);
    quote! {
        const USED_BYTES: usize = 0 #(+ <#types as Fields>::USED_BYTES)*;
        fn write_fields(self, bytes: &mut [u8]) {
            #(self.#names.write_fields(&mut bytes[offset_of!(Self, #names)..]);)*
        }
    }
}

/// A union begins as zeros (see `types::copy_union`). If no member has padding, then writing a member
/// leaves every byte initialised, and the union can be copied whole.
fn for_union(members: &[&Field]) -> TokenStream {
    let types = members.iter().map(|member| &member.ty);
    quote! {
        const USED_BYTES: usize = size_of::<Self>();
        fn write_fields(self, bytes: &mut [u8]) {
            #(const { assert!(<#types as Fields>::USED_BYTES == size_of::<#types>()) };)*
            let whole: [u8; size_of::<Self>()] = unsafe { std::mem::transmute(self) };
            whole.write_fields(bytes)
        }
    }
}
