//! Works out what each parameter of a flat function means, so that both sides can use slices and references.

use crate::sdk::{Sdk, list, type_name};
use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use serde_json::Value;
use syn::{FnArg, ForeignItem, Ident, Item, ReturnType, Signature, Type};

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
    "pSteamNetworkingIdentity",
    "pTagGroups",
    "pTags",
    "punArrayQuantity",
];

/// How Valve's names for a length begin, besides `c` and a capital.
const LENGTH_PREFIXES: &[&str] = &["cub", "cb", "cch", "unNum"];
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

pub enum Kind {
    Value(Type),
    Text,
    One {
        item: Type,
        mutable: bool,
    },
    /// A pointer and the length that follows it.
    Slice {
        item: TokenStream,
        mutable: bool,
        length: Length,
    },
    /// A pointer whose use the generator cannot tell. It makes the function `unsafe`.
    Raw(Type),
}

pub struct Length {
    pub name: Ident,
    pub in_bytes: bool,
    /// Passed by pointer: it goes in as the capacity and comes back as what is needed.
    pub in_and_out: Option<Type>,
}

pub struct Parameter {
    pub name: Ident,
    pub kind: Kind,
}

pub enum Returns {
    Value(TokenStream),
    Text,
    /// A call handle, with the struct that will answer it.
    Call(Ident),
}

#[derive(PartialEq)]
pub enum Role {
    /// Takes an interface pointer first.
    Method,
    /// Gives an interface pointer.
    Accessor,
    /// Works on one of the SDK's structs and needs no session.
    Helper,
    /// Start-up, shutdown and dispatch.
    Lifecycle,
}

pub struct Function {
    pub signature: Signature,
    pub role: Role,
    /// `UserStats` for `ISteamUserStats`; `Api` for what belongs to no interface.
    pub group: Ident,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    pub returns: Returns,
}

impl Function {
    pub fn has_raw_pointers(&self) -> bool {
        self.parameters
            .iter()
            .any(|parameter| matches!(parameter.kind, Kind::Raw(_)))
    }
}

pub fn read(sdk: &Sdk) -> Vec<Function> {
    let blocks = sdk.bindings.iter().filter_map(|item| {
        if let Item::ForeignMod(block) = item {
            Some(block)
        } else {
            None
        }
    });
    let signatures = blocks
        .flat_map(|block| &block.items)
        .filter_map(|item| match item {
            ForeignItem::Fn(function) if function.sig.ident.to_string().starts_with("Steam") => {
                Some(&function.sig)
            }
            _ => None,
        });
    signatures
        .map(|signature| function(sdk, signature))
        .collect()
}

fn function(sdk: &Sdk, signature: &Signature) -> Function {
    let symbol = signature.ident.to_string();
    let bare = symbol.trim_start_matches("SteamAPI_");
    let mut inputs: Vec<(Ident, Type)> = signature.inputs.iter().filter_map(named_input).collect();
    let returned = if let ReturnType::Type(_, ty) = &signature.output {
        Some(&**ty)
    } else {
        None
    };
    let returned_interface = returned.and_then(pointee).map(|(ty, _)| type_name(ty));

    let (role, group, name) = if let Some((group, method)) = bare
        .strip_prefix("ISteam")
        .and_then(|rest| rest.split_once('_'))
    {
        inputs.remove(0);
        (Role::Method, group, method)
    } else if let Some(group) = returned_interface
        .as_deref()
        .and_then(|name| name.strip_prefix("ISteam"))
    {
        (
            Role::Accessor,
            group,
            if bare.starts_with("SteamGameServer") {
                "ForServer"
            } else {
                "ForUser"
            },
        )
    } else if inputs.first().is_some_and(|(name, _)| name == "self_") {
        (Role::Helper, "Api", bare.trim_start_matches("Steam"))
    } else {
        (Role::Lifecycle, "Api", bare)
    };

    let mut methods =
        list(&sdk.description["interfaces"]).flat_map(|interface| list(&interface["methods"]));
    let described = methods
        .find(|method| method["methodname_flat"] == symbol.as_str())
        .unwrap_or(&Value::Null);
    let returns = match (described["callresult"].as_str(), returned) {
        (Some(result), _) if sdk.has_struct(result) => Returns::Call(format_ident!("{result}")),
        (_, Some(ty)) if is_text(ty) => Returns::Text,
        (_, Some(ty)) => Returns::Value(ty.to_token_stream()),
        (_, None) => Returns::Value(quote!(())),
    };
    Function {
        signature: signature.clone(),
        role,
        // The simulator has a `Client` of its own.
        group: format_ident!(
            "{}",
            group.replace("UGC", "Ugc").replace("Client", "SteamClient")
        ),
        name: format_ident!(
            "{}",
            name.replace("IDs", "Ids")
                .replace("IPv", "Ipv")
                .replace("P2P", "P2p")
                .to_snake_case()
        ),
        parameters: parameters(&inputs, described),
        returns,
    }
}

pub fn named_input(input: &FnArg) -> Option<(Ident, Type)> {
    let FnArg::Typed(typed) = input else {
        return None;
    };
    let syn::Pat::Ident(pattern) = &*typed.pat else {
        return None;
    };
    Some((pattern.ident.clone(), (*typed.ty).clone()))
}

/// What a pointer points at, and whether it may be written.
fn pointee(ty: &Type) -> Option<(&Type, bool)> {
    let Type::Ptr(pointer) = ty else { return None };
    Some((
        &pointer.elem,
        ty.to_token_stream().to_string().starts_with("* mut"),
    ))
}

fn is_text(ty: &Type) -> bool {
    pointee(ty).is_some_and(|(item, mutable)| !mutable && type_name(item) == "c_char")
}

fn is_byte(ty: &Type) -> bool {
    ["c_char", "c_void", "uint8"].contains(&type_name(ty).as_str())
}

fn length(name: &Ident, ty: &Type) -> Option<Length> {
    let text = name.to_string();
    let by_pointer = pointee(ty).map(|(item, _)| item);
    let is_integer = ["c_int", "int32", "uint32", "usize"]
        .contains(&type_name(by_pointer.unwrap_or(ty)).as_str());
    let is_length = match by_pointer {
        Some(_) => text.contains("BufferSize") || text.contains("ArraySize"),
        None => {
            text.strip_prefix('c')
                .is_some_and(|rest| rest.starts_with(char::is_uppercase))
                || LENGTH_PREFIXES
                    .iter()
                    .any(|prefix| text.starts_with(prefix))
                || LENGTH_WORDS.iter().any(|word| text.contains(word))
        }
    };
    (is_integer && is_length).then(|| Length {
        name: name.clone(),
        in_bytes: text.starts_with("cub") || text.starts_with("cb"),
        in_and_out: by_pointer.cloned(),
    })
}

fn parameters(inputs: &[(Ident, Type)], described: &Value) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    let mut inputs = inputs.iter().peekable();
    while let Some((name, ty)) = inputs.next() {
        let is_array = list(&described["params"])
            .filter(|parameter| parameter["paramname"] == name.to_string().as_str())
            .any(|parameter| {
                ["array_count", "out_array_count", "out_array_call"]
                    .iter()
                    .any(|hint| parameter.get(hint).is_some())
            });
        let kind = match pointee(ty) {
            None => Kind::Value(ty.clone()),
            Some(_) if is_text(ty) => Kind::Text,
            Some((item, _))
                if RAW_POINTERS.iter().any(|raw| name == raw)
                    || matches!(item, Type::Ptr(_))
                    || ["ISteam", "CCallback", "SteamNetworkingMessage_t"]
                        .iter()
                        .any(|kept| type_name(item).starts_with(kept)) =>
            {
                Kind::Raw(ty.clone())
            }
            Some((item, mutable)) => match inputs.peek().and_then(|(name, ty)| length(name, ty)) {
                Some(length) if name != "self_" => {
                    inputs.next();
                    Kind::Slice {
                        item: if is_byte(item) {
                            quote!(u8)
                        } else {
                            item.to_token_stream()
                        },
                        mutable,
                        length,
                    }
                }
                _ if is_array || is_byte(item) => Kind::Raw(ty.clone()),
                _ => Kind::One {
                    item: item.clone(),
                    mutable,
                },
            },
        };
        parameters.push(Parameter {
            name: name.clone(),
            kind,
        });
    }
    parameters
}

/// The parameters as Rust sees them. `text` is the type that stands for a C string.
pub fn declare(parameters: &[Parameter], text: &TokenStream) -> Vec<TokenStream> {
    let borrow = |mutable: bool| if mutable { quote!(&mut) } else { quote!(&) };
    let declare_one = |Parameter { name, kind }: &Parameter| match kind {
        Kind::Value(ty) | Kind::Raw(ty) => quote!(#name: #ty),
        Kind::Text => quote!(#name: #text),
        Kind::One { item, mutable } => {
            let borrow = borrow(*mutable);
            quote!(#name: #borrow #item)
        }
        Kind::Slice {
            item,
            mutable,
            length:
                Length {
                    name: length,
                    in_and_out,
                    ..
                },
        } => {
            let borrow = borrow(*mutable);
            let needed = in_and_out.as_ref().map(|ty| quote!(, #length: &mut #ty));
            quote!(#name: #borrow [#item] #needed)
        }
    };
    parameters.iter().map(declare_one).collect()
}

pub fn groups(functions: &[Function]) -> Vec<&Ident> {
    let mut groups: Vec<_> = functions.iter().map(|function| &function.group).collect();
    groups.sort();
    groups.dedup();
    groups
}
