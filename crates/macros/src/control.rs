//! A function as a control of the simulator, and a struct as options of `simulate({ app })`.

use crate::{doc, js_name};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{
    Attribute, Error, FnArg, Ident, ItemFn, ItemStruct, LitStr, Pat, PatType, Result, Token, Type,
    parse::{Parse, ParseStream},
};

/// What stands in the brackets of `#[control(Stat)]`, `#[control(Overlay, local)]` or
/// `#[control(WebApi, internal)]`.
pub struct Placement {
    topic: Ident,
    is_internal: bool,
    is_local: bool,
}

impl Parse for Placement {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut placement = Self {
            topic: input.parse()?,
            is_internal: false,
            is_local: false,
        };
        if input.parse::<Option<Token![,]>>()?.is_some() {
            let word: Ident = input.parse()?;
            match word.to_string().as_str() {
                "internal" => placement.is_internal = true,
                "local" => placement.is_local = true,
                _ => return Err(Error::new_spanned(word, "expected `internal` or `local`")),
            }
        }
        Ok(placement)
    }
}

struct Parameter {
    name: String,
    doc: String,
    is_nullable: bool,
    /// The type whose schema describes the parameter.
    described_as: Type,
}

/// Reads a parameter's attributes and removes them, since the compiler knows none of them.
fn take_parameter(input: &mut PatType) -> Result<Parameter> {
    let Pat::Ident(pattern) = &*input.pat else {
        return Err(Error::new_spanned(&input.pat, "expected a plain name"));
    };
    let mut parameter = Parameter {
        name: js_name(&pattern.ident),
        doc: doc(&input.attrs),
        is_nullable: false,
        described_as: (*input.ty).clone(),
    };
    for attribute in std::mem::take(&mut input.attrs) {
        if attribute.path().is_ident("nullable") {
            parameter.is_nullable = true;
        } else if attribute.path().is_ident("schemars") {
            parameter.described_as = read_with(&attribute)?;
        } else if !attribute.path().is_ident("doc") {
            input.attrs.push(attribute);
        }
    }
    Ok(parameter)
}

/// The type in `#[schemars(with = "Type")]`.
fn read_with(attribute: &Attribute) -> Result<Type> {
    attribute.parse_args_with(|input: ParseStream| {
        let word: Ident = input.parse()?;
        if word != "with" {
            return Err(Error::new_spanned(word, "expected `with`"));
        }
        input.parse::<Token![=]>()?;
        input.parse::<LitStr>()?.parse()
    })
}

fn require_doc(attributes: &[Attribute], owner: impl quote::ToTokens) -> Result<String> {
    let text = doc(attributes);
    if text.trim().is_empty() {
        let message = "this needs a doc comment: it becomes the tooltip and the reference entry";
        return Err(Error::new_spanned(owner, message));
    }
    Ok(text)
}

pub fn control(placement: &Placement, mut function: ItemFn) -> Result<TokenStream> {
    let Placement {
        topic,
        is_internal,
        is_local,
    } = placement;
    let ident = function.sig.ident.clone();
    let name = js_name(&ident);
    let about = require_doc(&function.attrs, &ident)?;

    let (mut parameters, mut reads, mut variables) = (Vec::new(), Vec::new(), Vec::new());
    // The first is the client.
    for (index, input) in function.sig.inputs.iter_mut().skip(1).enumerate() {
        let FnArg::Typed(input) = input else { continue };
        let Parameter {
            name,
            doc,
            is_nullable,
            described_as,
        } = take_parameter(input)?;
        let variable = format_ident!("argument{index}");
        parameters.push(quote! {
            crate::core::table::Parameter {
                name: #name,
                doc: #doc,
                is_nullable: #is_nullable,
                schema: |generator| generator.subschema_for::<#described_as>(),
            }
        });
        reads.push(quote!(let #variable = _arguments.take(#index, #name)?;));
        variables.push(variable);
    }

    let syn::ReturnType::Type(_, returned) = &function.sig.output else {
        return Err(Error::new_spanned(ident, "a control returns a `Result`"));
    };
    Ok(quote! {
        #function
        ::inventory::submit! {
            crate::core::table::Control {
                name: #name,
                topic: crate::core::table::Topic::#topic,
                doc: #about,
                is_internal: #is_internal,
                is_local: #is_local,
                place: (file!(), line!()),
                parameters: &[#(#parameters),*],
                returns: <#returned as crate::core::table::Outcome>::schema,
                run: |client, _arguments| {
                    #(#reads)*
                    Ok(::serde_json::to_value(#ident(client, #(#variables),*)?)?)
                },
            }
        }
    })
}

pub fn app_options(topic: &Ident, options: &ItemStruct) -> Result<TokenStream> {
    let mut keys = Vec::new();
    for field in &options.fields {
        let Some(ident) = &field.ident else {
            return Err(Error::new_spanned(field, "expected a named field"));
        };
        require_doc(&field.attrs, ident)?;
        keys.push(js_name(ident));
    }
    let ident = &options.ident;
    Ok(quote! {
        #[derive(Default, ::serde::Deserialize, ::schemars::JsonSchema)]
        #[serde(default, rename_all = "camelCase")]
        #options
        impl crate::core::OptionKeys for #ident {
            const KEYS: &[&str] = &[#(#keys),*];
        }
        ::inventory::submit! {
            crate::core::table::OptionSet {
                topic: crate::core::table::Topic::#topic,
                place: (file!(), line!()),
                schema: <#ident as ::schemars::JsonSchema>::json_schema,
            }
        }
    })
}
