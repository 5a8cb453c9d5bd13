//! Copies the SDK's types, changed so that any bytes from Steam are a valid value:
//! enums become integers with named constants, and `bool` fields become `u8`.

use crate::sdk::{Sdk, type_name};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, ImplItem, Item, ItemStruct};

/// Unions of bit fields in the SDK, and plain integers in `lib.rs`.
const HAND_WRITTEN: [&str; 2] = ["CSteamID", "CGameID"];

pub fn generate(sdk: &Sdk) -> TokenStream {
    let mut code = TokenStream::new();
    let mut callbacks = Vec::new();
    for item in &sdk.bindings {
        match item {
            Item::Type(alias) => alias.to_tokens(&mut code),
            Item::Const(constant) if is_anonymous(&type_name(&constant.ty)) => {
                let name = constant.ident.to_string();
                callbacks.extend(name.strip_suffix("_k_iCallback").map(str::to_owned));
                let ident = &constant.ident;
                code.extend(quote!(pub const #ident: i32 = sys::#ident as i32;));
            }
            Item::Const(constant) if !matches!(*constant.expr, syn::Expr::Path(_)) => {
                constant.to_tokens(&mut code)
            }
            Item::Enum(found) if !is_anonymous(&found.ident.to_string()) => {
                let variants = found
                    .variants
                    .iter()
                    .map(|variant| &variant.ident)
                    .collect();
                code.extend(open_enum(sdk, &found.ident, variants, quote!(as i32)));
            }
            Item::Struct(ItemStruct { ident, .. }) if ident.to_string().ends_with("_vtable") => {
                code.extend(quote!(pub use sys::#ident;));
            }
            Item::Struct(found)
                if matches!(found.fields, syn::Fields::Unnamed(_))
                    && found.generics.params.is_empty() =>
            {
                let flags = constants_of(sdk, &found.ident).collect();
                code.extend(open_enum(sdk, &found.ident, flags, quote!(.0 as i32)));
            }
            Item::Struct(found) if !HAND_WRITTEN.iter().any(|name| found.ident == name) => {
                code.extend(plain_struct(found))
            }
            Item::Union(found) => {
                let (name, fields, layout) = (&found.ident, &found.fields, layout(&found.attrs));
                code.extend(quote!(#layout #[derive(Clone, Copy)] pub union #name #fields));
            }
            _ => {}
        }
    }
    code.extend(callback_table(sdk, &callbacks));
    code
}

fn is_anonymous(name: &str) -> bool {
    name.contains("_bindgen_ty_")
}

fn layout(attributes: &[syn::Attribute]) -> TokenStream {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("repr"))
        .map(ToTokens::to_token_stream)
        .collect()
}

fn constants_of<'a>(sdk: &'a Sdk, name: &'a Ident) -> impl Iterator<Item = &'a Ident> {
    let blocks = sdk.bindings.iter().filter_map(move |item| match item {
        Item::Impl(block) if name == &type_name(&block.self_ty) => Some(&block.items),
        _ => None,
    });
    blocks.flatten().filter_map(|item| {
        if let ImplItem::Const(constant) = item {
            Some(&constant.ident)
        } else {
            None
        }
    })
}

/// `k_EResultOK` of `EResult` is `OK`: drops the words that a constant shares with its enum.
fn short_name(enum_name: &str, constant: &str) -> String {
    let enum_name = enum_name.rsplit('_').next().unwrap_or(enum_name);
    let bare = constant
        .trim_start_matches(['k', 'K'])
        .trim_start_matches('_');
    let shared = bare
        .chars()
        .zip(enum_name.chars())
        .take_while(|(a, b)| a == b)
        .count();
    let starts_word = |&cut: &usize| {
        bare[cut..].starts_with(|first: char| first.is_ascii_uppercase() || first == '_')
    };
    let rest = (0..=shared)
        .rev()
        .filter(starts_word)
        .map(|cut| bare[cut..].trim_start_matches('_'));
    rest.into_iter()
        .find(|rest| rest.starts_with(char::is_alphabetic) && *rest != "Self")
        .unwrap_or(constant)
        .to_owned()
}

fn open_enum<'a>(
    sdk: &'a Sdk,
    name: &'a Ident,
    mut constants: Vec<&'a Ident>,
    to_integer: TokenStream,
) -> TokenStream {
    let aliases: Vec<_> = constants_of(sdk, name)
        .filter(|alias| !constants.contains(alias))
        .collect();
    constants.extend(aliases);
    let texts: Vec<_> = constants
        .iter()
        .map(|constant| short_name(&name.to_string(), &constant.to_string()))
        .collect();
    let names: Vec<_> = texts.iter().map(|text| format_ident!("{text}")).collect();
    let values = constants
        .iter()
        .map(|constant| quote!(sys::#name::#constant #to_integer));
    let is_byte = sdk.bindings.iter().any(
        |item| matches!(item, Item::Enum(found) if found.ident == *name && layout(&found.attrs).to_string().contains("u8")),
    );
    let integer = if is_byte { quote!(u8) } else { quote!(i32) };
    quote! {
        #[repr(transparent)]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct #name(pub #integer);
        impl #name {
            #(pub const #names: Self = Self((#values) as #integer);)*
            pub const NAMES: &'static [(Self, &'static str)] = &[#((Self::#names, #texts)),*];
        }
        const _: () = assert!(size_of::<#name>() == size_of::<sys::#name>());
    }
}

fn plain_struct(found: &ItemStruct) -> TokenStream {
    let (name, generics, layout) = (&found.ident, &found.generics, layout(&found.attrs));
    let names: Vec<_> = found.fields.iter().map(|field| &field.ident).collect();
    let types = found
        .fields
        .iter()
        .map(|field| match type_name(&field.ty).as_str() {
            "bool" => quote!(u8),
            _ => field.ty.to_token_stream(),
        });
    let mut code = quote!(#layout #[derive(Clone, Copy)] pub struct #name #generics { #(pub #names: #types),* });
    if generics.params.is_empty() {
        let public = found
            .fields
            .iter()
            .filter(|field| matches!(field.vis, syn::Visibility::Public(_)));
        let public = public.map(|field| &field.ident);
        code.extend(quote! {
            impl Default for #name { #[inline] fn default() -> Self { unsafe { std::mem::zeroed() } } }
            const _: () = {
                assert!(size_of::<#name>() == size_of::<sys::#name>() && align_of::<#name>() == align_of::<sys::#name>());
                #(assert!(offset_of!(#name, #public) == offset_of!(sys::#name, #public));)*
            };
        });
    }
    code
}

fn callback_table(sdk: &Sdk, names: &[String]) -> TokenStream {
    let mut code = TokenStream::new();
    let mut arms = Vec::new();
    for item in &sdk.bindings {
        let Item::Struct(found) = item else { continue };
        let name = &found.ident;
        if !names.contains(&name.to_string()) {
            continue;
        }
        let (id, text) = (
            format_ident!("{name}_k_iCallback"),
            Literal::string(&name.to_string()),
        );
        let result = found
            .fields
            .iter()
            .find(|field| type_name(&field.ty) == "EResult")
            .map(|field| &field.ident);
        let with_result =
            result.map(|field| quote!(fn with_result(#field: EResult) -> Self { Self { #field, ..Self::default() } }));
        // C++ gives an empty struct one byte, which Steam need not send.
        let is_empty = found.fields.iter().all(|field| {
            field
                .ident
                .as_ref()
                .is_some_and(|field| field == "_address")
        });
        code.extend(quote! {
            unsafe impl Send for #name {}
            unsafe impl Callback for #name {
                const ID: i32 = #id;
                const NAME: &'static str = #text;
                const IS_EMPTY: bool = #is_empty;
                #with_result
            }
        });
        arms.push(
            quote!(#id => (#text, #name::read(bytes).map(|callback| Box::new(callback) as _))),
        );
    }
    code.extend(quote! {
        /// The name of a callback that this SDK knows, and the callback itself unless `bytes` is too short.
        pub fn decode_callback(id: i32, bytes: &[u8]) -> Option<(&'static str, Option<Box<dyn std::any::Any>>)> {
            Some(match id { #(#arms,)* _ => return None })
        }
    });
    code
}
