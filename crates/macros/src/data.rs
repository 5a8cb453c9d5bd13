//! Structs as objects and enums as strings.

use crate::{doc, js_name};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Error, Expr, Field, Ident, Result, parse_quote};

/// The value of `key` in `#[js(...)]`. A bare key gives `Default::default()`.
fn setting(attributes: &[Attribute], key: &str) -> Result<Option<Expr>> {
    let mut found = None;
    for attribute in attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("js"))
    {
        attribute.parse_nested_meta(|meta| {
            if !meta.path.is_ident(key) {
                return Err(meta.error(format!("expected `{key}`")));
            }
            found = Some(if meta.input.is_empty() {
                parse_quote!(Default::default())
            } else {
                meta.value()?.parse()?
            });
            Ok(())
        })?;
    }
    Ok(found)
}

fn fields(input: &DeriveInput) -> Result<Vec<(&Ident, &Field)>> {
    let Data::Struct(data) = &input.data else {
        return Err(Error::new_spanned(input, "expected a struct"));
    };
    Ok(data
        .fields
        .iter()
        .filter_map(|field| Some((field.ident.as_ref()?, field)))
        .collect())
}

fn key(ident: &Ident) -> Result<Literal> {
    let key =
        std::ffi::CString::new(js_name(ident)).map_err(|error| Error::new_spanned(ident, error))?;
    Ok(Literal::c_string(&key))
}

fn object_shape(
    input: &DeriveInput,
    direction: &TokenStream,
    with_defaults: bool,
) -> Result<TokenStream> {
    let (name, about) = (input.ident.to_string(), doc(&input.attrs));
    let mut described = Vec::new();
    for (ident, field) in fields(input)? {
        let (name, about, ty) = (js_name(ident), doc(&field.attrs), &field.ty);
        let mut shape = quote!(<#ty as #direction>::SHAPE);
        if with_defaults && setting(&field.attrs, "default")?.is_some() {
            shape = quote!(crate::runtime::Shape::Optional(&#shape));
        }
        described.push(quote!(crate::runtime::Field { name: #name, doc: #about, shape: #shape }));
    }
    Ok(quote! {
        const SHAPE: crate::runtime::Shape = crate::runtime::Shape::Object { name: #name, doc: #about, fields: &[#(#described),*] };
    })
}

pub fn object_from_js(input: &DeriveInput) -> Result<TokenStream> {
    let (name, shape) = (
        &input.ident,
        object_shape(input, &quote!(crate::runtime::FromJs), true)?,
    );
    let mut reads = Vec::new();
    for (ident, field) in fields(input)? {
        let key = key(ident)?;
        reads.push(match setting(&field.attrs, "default")? {
            Some(default) => {
                quote!(#ident: match object.field(#key)? { Some(value) => value, None => #default })
            }
            None => quote!(#ident: object.field(#key)?),
        });
    }
    Ok(quote! {
        impl crate::runtime::FromJs for #name {
            #shape
            fn from_js(value: crate::runtime::Value) -> crate::runtime::Read<Self> {
                crate::runtime::FromFields::from_fields(crate::runtime::Fields::of(value)?)
            }
        }
        impl crate::runtime::FromFields for #name {
            fn from_fields(mut object: crate::runtime::Fields) -> crate::runtime::Read<Self> {
                Ok(Self { #(#reads),* })
            }
        }
    })
}

pub fn object_to_js(input: &DeriveInput) -> Result<TokenStream> {
    let (name, shape) = (
        &input.ident,
        object_shape(input, &quote!(crate::runtime::ToJs), false)?,
    );
    let idents: Vec<_> = fields(input)?.into_iter().map(|(ident, _)| ident).collect();
    let keys = idents
        .iter()
        .map(|ident| key(ident))
        .collect::<Result<Vec<_>>>()?;
    Ok(quote! {
        impl crate::runtime::ToJs for #name {
            #shape
            fn to_js(&self, js: crate::runtime::Js) -> crate::runtime::Value {
                js.object([#((#keys, crate::runtime::ToJs::to_js(&self.#idents, js))),*])
            }
            fn held_bytes(&self) -> usize {
                0 #(+ crate::runtime::ToJs::held_bytes(&self.#idents))*
            }
        }
    })
}

pub fn choice(input: &DeriveInput) -> Result<TokenStream> {
    let Data::Enum(data) = &input.data else {
        return Err(Error::new_spanned(input, "expected an enum"));
    };
    let (name, text, about) = (&input.ident, input.ident.to_string(), doc(&input.attrs));
    let all: Vec<_> = data.variants.iter().map(|variant| &variant.ident).collect();
    let all_texts: Vec<_> = all.iter().map(|ident| js_name(ident)).collect();
    let known_variants: Vec<_> = data
        .variants
        .iter()
        .filter(|variant| variant.ident != "Unknown")
        .collect();
    let known: Vec<_> = known_variants
        .iter()
        .map(|variant| &variant.ident)
        .collect();
    let known_texts: Vec<_> = known.iter().map(|ident| js_name(ident)).collect();
    let shape = quote! {
        const SHAPE: crate::runtime::Shape = crate::runtime::Shape::Choice { name: #text, doc: #about, values: &[#(#all_texts),*] };
    };
    let mut code = quote! {
        impl crate::runtime::FromJs for #name {
            #shape
            fn from_js(value: crate::runtime::Value) -> crate::runtime::Read<Self> {
                crate::runtime::choose(value, &[#((#known_texts, Self::#known)),*])
            }
        }
        impl crate::runtime::ToJs for #name {
            #shape
            fn to_js(&self, js: crate::runtime::Js) -> crate::runtime::Value {
                js.string(match self { #(Self::#all => #all_texts),* })
            }
        }
    };
    let Some(steam) = setting(&input.attrs, "steam")? else {
        return Ok(code);
    };
    let mut constants = Vec::new();
    for variant in known_variants {
        let ident = &variant.ident;
        constants.push(setting(&variant.attrs, "steam")?.unwrap_or(parse_quote!(#ident)));
    }
    let has_unknown = known.len() < all.len();
    let otherwise = has_unknown.then(|| quote!(#name::Unknown => Self::default()));
    code.extend(quote! {
        impl From<#name> for #steam {
            fn from(value: #name) -> Self { match value { #(#name::#known => Self::#constants,)* #otherwise } }
        }
    });
    if has_unknown {
        code.extend(quote! {
            impl From<#steam> for #name {
                fn from(value: #steam) -> Self { match value { #(#steam::#constants => Self::#known,)* _ => Self::Unknown } }
            }
        });
    }
    Ok(code)
}
