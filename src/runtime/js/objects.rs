//! Arrays and objects as games make them: with classes, with prototypes and behind proxies.
//!
//! Node-API cannot see through a proxy, or tell a Map from an empty object. So for all but a real array
//! or an object literal, this asks the functions that `lib/runtime/loader.ts` has lent.

use super::{Mismatch, Value};

impl Value {
    /// `None` unless this is an array, or a proxy of one.
    pub(super) fn length(self) -> Option<u32> {
        if let Some(length) = self.real_array_length() {
            return Some(length);
        }
        if !self.is_object() || !self.js.ask(c"isArray", self).boolean()? {
            return None;
        }
        Some(self.property(c"length").number()? as u32)
    }

    /// An array of the names under which an object holds its data. `None` for a Map and the like.
    pub(super) fn property_names(self) -> Option<Value> {
        if !self.is_object() {
            return None;
        }
        let names = self.js.ask(c"listProperties", self);
        names.real_array_length().map(|_| names)
    }

    /// Whether fields can be read from it by name.
    pub(super) fn has_properties(self) -> bool {
        self.is_literal() || self.property_names().is_some()
    }

    /// Whether its prototype is the end of the chain, as `Object.prototype` of any realm is.
    fn is_literal(self) -> bool {
        let parent = self.prototype();
        parent.is_some_and(|parent| parent.prototype().is_none())
    }

    pub(super) fn describe_object(self) -> String {
        let description = self.js.ask(c"describeObject", self).utf8();
        String::from_utf8_lossy(&description.unwrap_or_default()).into_owned()
    }
}

impl Mismatch {
    #[cold]
    pub(super) fn no_object(found: Value) -> Self {
        if found.is_object() && found.length().is_none() {
            Self::new("a plain object", found)
        } else {
            Self::new("an object", found)
        }
    }
}
