//! Finds the types whose values safe Rust can fill in so that Steam reads or writes out of bounds.

use crate::sdk::{Definition, Sdk, type_name};
use syn::{Field, Type};

/// The fields that give the length of another field.
const LENGTH_FIELDS: &[&str] = &["m_cbSize"];

/// The worst comes last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hazard {
    /// A buffer that Steam reads up to a NUL, which it may lack.
    UnendedText,
    /// A length that may be larger than the buffer beside it.
    InnerLength,
    /// A pointer that Steam follows, or a function that it calls. It may be one member of a union.
    Address,
}

impl Hazard {
    /// A pointer is followed even in a struct that Steam could write to, such as a list of tags.
    pub fn is_harmless_in_a_result(self) -> bool {
        self != Self::Address
    }
}

/// The worst hazard anywhere inside a type.
pub fn worst_in(sdk: &Sdk, ty: &Type) -> Option<Hazard> {
    match ty {
        Type::Array(array) if type_name(&array.elem) == "c_char" => Some(Hazard::UnendedText),
        Type::Array(array) => worst_in(sdk, &array.elem),
        // bindgen writes a function pointer as an `Option`.
        Type::Path(_) if type_name(ty) == "Option" => Some(Hazard::Address),
        Type::Path(_) => match sdk.define(&type_name(ty))? {
            Definition::Alias(target) => worst_in(sdk, target),
            Definition::Struct(fields) | Definition::Union(fields) => {
                let hazards = fields.iter().filter_map(|field| in_field(sdk, field));
                hazards.max()
            }
            Definition::Enum => None,
        },
        _ => Some(Hazard::Address),
    }
}

fn in_field(sdk: &Sdk, field: &Field) -> Option<Hazard> {
    if let Some(name) = &field.ident
        && LENGTH_FIELDS.iter().any(|length| name == length)
    {
        return Some(Hazard::InnerLength);
    }
    worst_in(sdk, &field.ty)
}

/// The headers only name such a struct. Here it has no size, so a reference to it covers no memory.
pub fn is_opaque(sdk: &Sdk, ty: &Type) -> bool {
    let Some(Definition::Struct(fields)) = sdk.define(&type_name(ty)) else {
        return false;
    };
    let mut names = fields.iter().flat_map(|field| &field.ident);
    names.any(|name| name == "_unused")
}
