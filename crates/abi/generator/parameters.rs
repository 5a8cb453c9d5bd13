//! Guesses what each parameter of a flat function means, so that both sides can use slices and references.

use crate::{
    hazards,
    sdk::{Sdk, list, type_name},
};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use serde_json::Value;
use syn::{FnArg, Ident, Pat, Signature, Type};

/// Pointers that look like one value, but are arrays, may be null or are kept by Steam. They stay raw.
const RAW_POINTERS: &[&str] = &[
    "pArrayItemDefs",
    "pBasePrices",
    "pCurrentPrices",
    "pIdentity1",
    "pIdentity2",
    "pLanePriorities",
    "pLaneWeights",
    "pLanes",
    "pOptions",
    "pOutMessageNumberOrResult",
    "pSnid",
    "pSteamNetworkingIdentity",
    "pTagGroups",
    "pTags",
    "punArrayQuantity",
];
/// How the names begin of the types that Steam keeps or frees. A pointer to one stays raw.
const KEPT_TYPES: &[&str] = &["ISteam", "CCallback", "SteamNetworkingMessage_t"];
/// The keys with which `steam_api.json` marks a pointer as an array.
const ARRAY_HINTS: &[&str] = &["array_count", "out_array_count", "out_array_call"];

/// The texts that may be null, as Valve's headers or reference say: the function and its parameter.
const NULLABLE_TEXTS: &[(&str, &str)] = &[
    ("AddScreenshotToLibrary", "pchThumbnailFilename"),
    ("GetAuthTicketForWebApi", "pchIdentity"),
    ("GetItemDefinitionProperty", "pchPropertyName"),
    ("GetResultItemProperty", "pchPropertyName"),
    ("SubmitItemUpdate", "pchChangeNote"),
];

const BYTE_TYPES: &[&str] = &["c_char", "c_void", "uint8"];
const LENGTH_TYPES: &[&str] = &["c_int", "int32", "uint32", "usize"];
/// How Valve's names for a length in bytes begin.
const BYTE_COUNT_PREFIXES: &[&str] = &["cub", "cb"];
/// How Valve's names for a length in items begin, besides `c` and a capital.
const ITEM_COUNT_PREFIXES: &[&str] = &["cch", "unNum"];
/// Words that mark a length anywhere in a name.
const LENGTH_WORDS: &[&str] = &[
    "Size",
    "Len",
    "Count",
    "MaxEntries",
    "MaxMessages",
    "MaxEvents",
    "MaxNum",
    "nListSz",
];
/// Words that mark a length which is passed by pointer. Any other pointer to an integer is a result.
const IN_AND_OUT_WORDS: &[&str] = &["BufferSize", "ArraySize"];

/// A parameter as C declares it.
pub struct Input {
    pub name: Ident,
    pub ty: Type,
}

/// A parameter as Rust sees it. A slice stands for two inputs.
pub struct Parameter {
    pub name: Ident,
    pub kind: Kind,
}

pub enum Kind {
    Value(Type),
    Text(Null),
    /// A pointer to one value.
    One {
        item: Type,
        access: Access,
    },
    Slice(Slice),
    /// A pointer whose use the generator cannot tell. It makes the function `unsafe`.
    Raw(Type),
}

/// Whether Steam takes a null pointer in place of a text.
#[derive(Clone, Copy)]
pub enum Null {
    Allowed,
    Forbidden,
}

/// What Steam may do through a pointer.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
}

/// A pointer and the length that follows it.
pub struct Slice {
    pub item: Type,
    pub access: Access,
    pub length: Length,
}

pub struct Length {
    pub name: Ident,
    pub unit: Unit,
    pub passing: Passing,
}

#[derive(Clone, Copy)]
pub enum Unit {
    Bytes,
    Items,
}

pub enum Passing {
    ByValue,
    /// By a pointer to this integer: it goes in as the capacity and comes back as what is needed.
    InAndOut(Box<Type>),
}

pub fn inputs_of(signature: &Signature) -> Vec<Input> {
    let mut inputs = Vec::new();
    for input in &signature.inputs {
        if let FnArg::Typed(typed) = input
            && let Pat::Ident(pattern) = &*typed.pat
        {
            inputs.push(Input {
                name: pattern.ident.clone(),
                ty: (*typed.ty).clone(),
            });
        }
    }
    inputs
}

/// `described` is the function's entry in `steam_api.json`.
pub fn guess(sdk: &Sdk, inputs: &[Input], described: &Value) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    let mut inputs = inputs.iter().peekable();
    while let Some(input) = inputs.next() {
        let kind = guess_kind(sdk, input, inputs.peek().copied(), described);
        if let Kind::Slice(_) = kind {
            // That input is the slice's length.
            inputs.next();
        }
        let name = input.name.clone();
        parameters.push(Parameter { name, kind });
    }
    parameters
}

fn guess_kind(sdk: &Sdk, input: &Input, next: Option<&Input>, described: &Value) -> Kind {
    let Some((item, access)) = pointee(&input.ty) else {
        return Kind::Value(input.ty.clone());
    };
    if is_text(&input.ty) {
        return Kind::Text(nullability(&input.name, described));
    }
    if must_stay_raw(&input.name, item) || hazards::is_opaque(sdk, item) {
        return Kind::Raw(input.ty.clone());
    }
    if input.name != "self_"
        && let Some(length) = next.and_then(as_length)
    {
        let item = if is_byte(item) {
            syn::parse_quote!(u8)
        } else {
            item.clone()
        };
        return Kind::Slice(Slice {
            item,
            access,
            length,
        });
    }
    let is_array_without_length = is_byte(item) || is_marked_as_array(&input.name, described);
    if is_array_without_length {
        return Kind::Raw(input.ty.clone());
    }
    let item = item.clone();
    Kind::One { item, access }
}

fn nullability(name: &Ident, described: &Value) -> Null {
    let is_listed = NULLABLE_TEXTS
        .iter()
        .any(|(function, parameter)| described["methodname"] == *function && name == parameter);
    if is_listed {
        Null::Allowed
    } else {
        Null::Forbidden
    }
}

fn must_stay_raw(name: &Ident, item: &Type) -> bool {
    let is_listed = RAW_POINTERS.iter().any(|listed| name == listed);
    let is_pointer_to_pointer = matches!(item, Type::Ptr(_));
    is_listed || is_pointer_to_pointer || starts_with_any(&type_name(item), KEPT_TYPES)
}

fn is_marked_as_array(name: &Ident, described: &Value) -> bool {
    let name = name.to_string();
    let Some(parameter) = list(&described["params"]).find(|found| found["paramname"] == name)
    else {
        return false;
    };
    ARRAY_HINTS.iter().any(|hint| parameter.get(hint).is_some())
}

fn as_length(input: &Input) -> Option<Length> {
    let name = input.name.to_string();
    let (integer, passing) = match pointee(&input.ty) {
        None if names_a_length(&name) => (&input.ty, Passing::ByValue),
        Some((integer, _)) if contains_any(&name, IN_AND_OUT_WORDS) => {
            (integer, Passing::InAndOut(Box::new(integer.clone())))
        }
        _ => return None,
    };
    if !LENGTH_TYPES.contains(&type_name(integer).as_str()) {
        return None;
    }
    let unit = if starts_with_any(&name, BYTE_COUNT_PREFIXES) {
        Unit::Bytes
    } else {
        Unit::Items
    };
    Some(Length {
        name: input.name.clone(),
        unit,
        passing,
    })
}

fn names_a_length(name: &str) -> bool {
    let is_count = name.starts_with('c') && name[1..].starts_with(char::is_uppercase);
    is_count
        || starts_with_any(name, BYTE_COUNT_PREFIXES)
        || starts_with_any(name, ITEM_COUNT_PREFIXES)
        || contains_any(name, LENGTH_WORDS)
}

fn starts_with_any(name: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| name.starts_with(prefix))
}

fn contains_any(name: &str, words: &[&str]) -> bool {
    words.iter().any(|word| name.contains(word))
}

/// What a pointer points at. `None` for any other type.
pub fn pointee(ty: &Type) -> Option<(&Type, Access)> {
    let Type::Ptr(pointer) = ty else { return None };
    let access = if ty.to_token_stream().to_string().starts_with("* mut") {
        Access::Write
    } else {
        Access::Read
    };
    Some((&pointer.elem, access))
}

pub fn is_text(ty: &Type) -> bool {
    matches!(pointee(ty), Some((item, Access::Read)) if type_name(item) == "c_char")
}

fn is_byte(ty: &Type) -> bool {
    BYTE_TYPES.contains(&type_name(ty).as_str())
}

impl Access {
    pub fn borrow(self) -> TokenStream {
        match self {
            Self::Read => quote!(&),
            Self::Write => quote!(&mut),
        }
    }
}

impl Parameter {
    /// As it stands in a Rust signature. `text` gives the type that stands for a C string.
    pub fn declare(&self, text: fn(Null) -> TokenStream) -> TokenStream {
        let name = &self.name;
        match &self.kind {
            Kind::Value(ty) | Kind::Raw(ty) => quote!(#name: #ty),
            Kind::Text(null) => {
                let ty = text(*null);
                quote!(#name: #ty)
            }
            Kind::One { item, access } => {
                let borrow = access.borrow();
                quote!(#name: #borrow #item)
            }
            Kind::Slice(slice) => {
                let (borrow, item, length) =
                    (slice.access.borrow(), &slice.item, &slice.length.name);
                match &slice.length.passing {
                    Passing::ByValue => quote!(#name: #borrow [#item]),
                    Passing::InAndOut(ty) => quote!(#name: #borrow [#item], #length: &mut #ty),
                }
            }
        }
    }
}
