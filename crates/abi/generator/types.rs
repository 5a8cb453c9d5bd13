//! Copies the SDK's types, changed so that any bytes from Steam are a valid value:
//! enums become integers with named constants, and `bool` fields become `u8`.

use crate::{
    callbacks, enums,
    sdk::{Sdk, layout, type_name},
};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, Field, Fields, Item, ItemConst, ItemStruct, ItemUnion, Visibility};

/// Unions of bit fields in the SDK, and plain integers in `lib.rs`.
pub const HAND_WRITTEN: [&str; 2] = ["CSteamID", "CGameID"];

pub fn generate(sdk: &Sdk) -> TokenStream {
    let mut code = TokenStream::new();
    for item in &sdk.bindings {
        code.extend(match item {
            Item::Type(alias) => alias.to_token_stream(),
            Item::Const(found) => copy_constant(found),
            Item::Enum(found) if !is_anonymous(&found.ident.to_string()) => {
                enums::from_enum(sdk, found)
            }
            Item::Struct(found) => copy_struct(sdk, found),
            Item::Union(found) => copy_union(found),
            _ => continue,
        });
    }
    code.extend(callbacks::generate(sdk));
    code
}

/// Whether bindgen made up this name, for an enum that has none in C++.
fn is_anonymous(name: &str) -> bool {
    name.contains("_bindgen_ty_")
}

fn copy_constant(constant: &ItemConst) -> TokenStream {
    let name = &constant.ident;
    if is_anonymous(&type_name(&constant.ty)) {
        return quote!(pub const #name: i32 = sys::#name as i32;);
    }
    // It names a variant of an enum, and our copy of that enum has other names.
    if let Expr::Path(_) = *constant.expr {
        return TokenStream::new();
    }
    constant.to_token_stream()
}

/// The literal of a union initialises only one member. So its name is private, and other crates can
/// only change a union that came with its struct's `Default`, where every byte is zero.
fn copy_union(found: &ItemUnion) -> TokenStream {
    let (name, fields, layout) = (&found.ident, &found.fields, layout(&found.attrs));
    let module = format_ident!("private_{name}");
    quote! {
        mod #module { use super::*; #layout #[derive(Clone, Copy)] pub union #name #fields }
        use #module::#name;
    }
}

fn copy_struct(sdk: &Sdk, found: &ItemStruct) -> TokenStream {
    let name = &found.ident;
    let is_generic = !found.generics.params.is_empty();
    if name.to_string().ends_with("_vtable") {
        return quote!(pub use sys::#name;);
    }
    if matches!(found.fields, Fields::Unnamed(_)) && !is_generic {
        return enums::from_flags(sdk, name);
    }
    if HAND_WRITTEN.iter().any(|written| name == written) {
        return TokenStream::new();
    }
    let declaration = declare_struct(found);
    if is_generic {
        return declaration;
    }
    let layout_check = check_layout(found);
    quote! {
        #declaration
        impl Default for #name { #[inline] fn default() -> Self { unsafe { std::mem::zeroed() } } }
        #layout_check
    }
}

fn declare_struct(found: &ItemStruct) -> TokenStream {
    let (name, generics, layout) = (&found.ident, &found.generics, layout(&found.attrs));
    let fields = found.fields.iter().map(declare_field);
    quote!(#layout #[derive(Clone, Copy)] pub struct #name #generics { #(#fields),* })
}

fn declare_field(Field { ident, ty, .. }: &Field) -> TokenStream {
    if type_name(ty) == "bool" {
        return quote!(pub #ident: u8);
    }
    quote!(pub #ident: #ty)
}

/// Stops the build if the copy is not laid out as the original is.
fn check_layout(found: &ItemStruct) -> TokenStream {
    let name = &found.ident;
    let public_fields = found
        .fields
        .iter()
        .filter(|field| matches!(field.vis, Visibility::Public(_)))
        .map(|field| &field.ident);
    quote! {
        const _: () = {
            assert!(size_of::<#name>() == size_of::<sys::#name>() && align_of::<#name>() == align_of::<sys::#name>());
            #(assert!(offset_of!(#name, #public_fields) == offset_of!(sys::#name, #public_fields));)*
        };
    }
}
