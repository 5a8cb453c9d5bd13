//! Turns each of the SDK's enums into an integer with named constants, so that any value is valid.

use crate::sdk::{Sdk, layout, type_name};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Ident, ImplItem, Item, ItemEnum};

pub fn from_enum(sdk: &Sdk, found: &ItemEnum) -> TokenStream {
    let mut constants: Vec<_> = found.variants.iter().map(|each| &each.ident).collect();
    // Where C gives one value two names, bindgen makes the second an associated constant.
    constants.extend(associated_constants(sdk, &found.ident));
    let integer = if layout(&found.attrs).to_string().contains("u8") {
        quote!(u8)
    } else {
        quote!(i32)
    };
    open_enum(&found.ident, &constants, &integer, &quote!(as i32))
}

/// bindgen makes an enum of flags a tuple struct with associated constants.
pub fn from_flags(sdk: &Sdk, name: &Ident) -> TokenStream {
    let constants = associated_constants(sdk, name);
    open_enum(name, &constants, &quote!(i32), &quote!(.0 as i32))
}

fn associated_constants<'a>(sdk: &'a Sdk, name: &Ident) -> Vec<&'a Ident> {
    let mut constants = Vec::new();
    for item in &sdk.bindings {
        if let Item::Impl(block) = item
            && *name == type_name(&block.self_ty)
        {
            for item in &block.items {
                if let ImplItem::Const(constant) = item {
                    constants.push(&constant.ident);
                }
            }
        }
    }
    constants
}

/// `to_integer` follows one of bindgen's constants, and gives its number.
fn open_enum(
    name: &Ident,
    constants: &[&Ident],
    integer: &TokenStream,
    to_integer: &TokenStream,
) -> TokenStream {
    let texts: Vec<_> = constants
        .iter()
        .map(|constant| short_name(&name.to_string(), &constant.to_string()))
        .collect();
    let names: Vec<_> = texts.iter().map(|text| format_ident!("{text}")).collect();
    quote! {
        #[repr(transparent)]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct #name(pub #integer);
        impl #name {
            #(pub const #names: Self = Self((sys::#name::#constants #to_integer) as #integer);)*
            pub const NAMES: &'static [(Self, &'static str)] = &[#((Self::#names, #texts)),*];
        }
        const _: () = assert!(size_of::<#name>() == size_of::<sys::#name>());
    }
}

/// `k_EResultOK` of `EResult` is `OK`: drops the words that a constant shares with its enum.
fn short_name(enum_name: &str, constant: &str) -> String {
    // The name of an enum inside a class begins with the class.
    let enum_name = enum_name.rsplit('_').next().unwrap_or(enum_name);
    let bare = constant
        .trim_start_matches(['k', 'K'])
        .trim_start_matches('_');
    // Drops as much as it can, while what is left is whole words and a valid name.
    for cut in (0..=shared_length(bare, enum_name)).rev() {
        let rest = &bare[cut..];
        let starts_word =
            rest.starts_with(|first: char| first.is_ascii_uppercase() || first == '_');
        let name = rest.trim_start_matches('_');
        if starts_word && name.starts_with(char::is_alphabetic) && name != "Self" {
            return name.to_owned();
        }
    }
    constant.to_owned()
}

/// How many letters two names have in common at their start.
fn shared_length(first: &str, second: &str) -> usize {
    let pairs = first.bytes().zip(second.bytes());
    pairs.take_while(|(one, other)| one == other).count()
}
