//! Gives each flat function its role, its group, its Rust name and its result.

use crate::{
    hazards,
    parameters::{self, Access, Input, Kind, Null, Parameter, inputs_of, is_text, pointee},
    sdk::{Sdk, type_name},
};
use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use serde_json::Value;
use syn::{ForeignItem, Ident, Item, ReturnType, Signature, Type};

/// The group of the functions that belong to no interface.
pub const NO_INTERFACE: &str = "Api";

/// Methods after which an interface, or the whole session, is gone.
const DESTRUCTORS: &[&str] = &[
    "BReleaseSteamPipe",
    "BShutdownIfAllPipesClosed",
    "DestroyFakeUDPPort",
    "ReleaseUser",
];

pub struct Function {
    /// As C declares it.
    pub signature: Signature,
    pub role: Role,
    /// `UserStats` for `ISteamUserStats`, or `NO_INTERFACE`.
    pub group: Ident,
    pub name: Ident,
    /// Without a method's interface pointer.
    pub parameters: Vec<Parameter>,
    pub returns: Returns,
    /// Whether its caller has to promise more than the types say.
    pub is_unsafe: bool,
}

#[derive(Clone, Copy, PartialEq)]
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

pub enum Returns {
    Value(TokenStream),
    Text,
    /// A call handle, with the struct that will answer it.
    Call(Ident),
}

impl Function {
    /// The name under which Valve's library exports it.
    pub fn symbol(&self) -> String {
        self.signature.ident.to_string()
    }

    /// The parameters of a Rust signature. `text` gives the type that stands for a C string.
    pub fn declare_parameters(&self, text: fn(Null) -> TokenStream) -> TokenStream {
        let declared = self.parameters.iter().map(|each| each.declare(text));
        quote!(#(#declared),*)
    }
}

impl Returns {
    pub fn rust_type(&self) -> TokenStream {
        match self {
            Self::Value(ty) => ty.clone(),
            Self::Text => quote!(Option<String>),
            Self::Call(result) => quote!(ApiCall<#result>),
        }
    }
}

pub fn read(sdk: &Sdk) -> Vec<Function> {
    let mut functions = Vec::new();
    for item in &sdk.bindings {
        let Item::ForeignMod(block) = item else {
            continue;
        };
        for item in &block.items {
            if let ForeignItem::Fn(function) = item
                && function.sig.ident.to_string().starts_with("Steam")
            {
                functions.push(read_function(sdk, &function.sig));
            }
        }
    }
    functions
}

fn read_function(sdk: &Sdk, signature: &Signature) -> Function {
    let symbol = signature.ident.to_string();
    let described = sdk.describe(&symbol);
    let mut inputs = inputs_of(signature);
    let returned = match &signature.output {
        ReturnType::Type(_, ty) => Some(&**ty),
        ReturnType::Default => None,
    };
    let place = place_of(&symbol, &inputs, returned);
    if place.role == Role::Method {
        inputs.remove(0);
    }
    let parameters = parameters::guess(sdk, &inputs, described);
    let is_unsafe = matches!(place.role, Role::Accessor | Role::Lifecycle)
        || DESTRUCTORS.contains(&place.name)
        || parameters
            .iter()
            .any(|each| needs_a_promise(sdk, place.role, each));
    Function {
        signature: signature.clone(),
        role: place.role,
        group: group_name(&place.group),
        name: function_name(place.name),
        parameters,
        returns: guess_result(sdk, returned, described),
        is_unsafe,
    }
}

/// Whether some value of the parameter's Rust type would make Steam touch the wrong memory.
fn needs_a_promise(sdk: &Sdk, role: Role, parameter: &Parameter) -> bool {
    let (ty, access) = match &parameter.kind {
        Kind::Raw(_) => return true,
        Kind::Text(_) => return false,
        Kind::Value(ty) => (ty, Access::Read),
        Kind::One { item, access } => (item, *access),
        Kind::Slice(slice) => (&slice.item, slice.access),
    };
    let Some(hazard) = hazards::worst_in(sdk, ty) else {
        return false;
    };
    // A method fills what it may write to. A helper gets its struct as writable even to read it.
    let is_result = role == Role::Method && access == Access::Write;
    !(is_result && hazard.is_harmless_in_a_result())
}

/// Where a function belongs, in Valve's spelling.
struct Place<'a> {
    role: Role,
    group: String,
    name: &'a str,
}

fn place_of<'a>(symbol: &'a str, inputs: &[Input], returned: Option<&Type>) -> Place<'a> {
    let place = |role, group: &str, name| Place {
        role,
        group: group.to_owned(),
        name,
    };
    let bare = symbol.trim_start_matches("SteamAPI_");
    if let Some(rest) = bare.strip_prefix("ISteam")
        && let Some((interface, method)) = rest.split_once('_')
    {
        return place(Role::Method, interface, method);
    }
    if let Some((item, _)) = returned.and_then(pointee)
        && let Some(interface) = type_name(item).strip_prefix("ISteam")
    {
        if bare.starts_with("SteamGameServer") {
            return place(Role::Accessor, interface, "ForServer");
        }
        return place(Role::Accessor, interface, "ForUser");
    }
    if inputs.first().is_some_and(|first| first.name == "self_") {
        return place(Role::Helper, NO_INTERFACE, bare.trim_start_matches("Steam"));
    }
    place(Role::Lifecycle, NO_INTERFACE, bare)
}

fn group_name(interface: &str) -> Ident {
    match interface {
        "UGC" => format_ident!("Ugc"),
        // The simulator has a `Client` of its own.
        "Client" => format_ident!("SteamClient"),
        _ => format_ident!("{interface}"),
    }
}

fn function_name(valves_name: &str) -> Ident {
    // Each of these is one word, which its capitals would cut in two.
    let words = valves_name
        .replace("IDs", "Ids")
        .replace("IPv", "Ipv")
        .replace("P2P", "P2p");
    format_ident!("{}", words.to_snake_case())
}

fn guess_result(sdk: &Sdk, returned: Option<&Type>, described: &Value) -> Returns {
    if let Some(answer) = described["callresult"].as_str()
        && sdk.has_struct(answer)
    {
        return Returns::Call(format_ident!("{answer}"));
    }
    match returned {
        Some(ty) if is_text(ty) => Returns::Text,
        Some(ty) => Returns::Value(ty.to_token_stream()),
        None => Returns::Value(quote!(())),
    }
}

/// Each group once, in alphabetical order.
pub fn groups(functions: &[Function]) -> Vec<&Ident> {
    let mut groups: Vec<_> = functions.iter().map(|function| &function.group).collect();
    groups.sort();
    groups.dedup();
    groups
}
