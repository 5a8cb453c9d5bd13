//! Turns names into Steam's handles. A handle is 0 until a controller's layout has loaded, so 0 is never kept.

use crate::runtime::*;
use std::{collections::HashMap, path::Path};
use steam_vdf::Manifest;

pub type Name = Text<1, 255>;

/// Far above any real glyph.
const MAX_FILE_MIB: usize = 16;

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    steam_vdf::file::read(path, MAX_FILE_MIB).map_err(|error| match error {
        steam_vdf::Error::NotFound(message) => Error::not_found(message),
        steam_vdf::Error::Unreadable(message) => Error::io(message),
        steam_vdf::Error::Malformed(message) => Error::invalid(message),
    })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Digital,
    Analog,
    Set,
    Layer,
}

impl Kind {
    pub fn missing(self, name: &Name) -> Error {
        let kind = match self {
            Self::Digital => "digital action",
            Self::Analog => "analog action",
            Self::Set => "action set",
            Self::Layer => "action layer",
        };
        Error::not_found(format!(
            "the action manifest has no {kind} {name}. Check its spelling and case."
        ))
    }
}

#[derive(Default)]
pub struct Actions {
    /// If the game named it.
    pub manifest: Option<Manifest>,
    /// Whether Steam has shown that it knows the game's actions. Until then, 0 says nothing about a name.
    pub are_loaded: bool,
    handles: HashMap<(Kind, Name), u64>,
}

impl Actions {
    pub fn new(manifest: Option<Manifest>) -> Self {
        Self {
            manifest,
            ..Self::default()
        }
    }

    pub fn forget_handles(&mut self) {
        self.handles.clear();
    }

    /// What the manifest has of a kind.
    pub fn declared(&self, kind: Kind) -> Vec<Name> {
        let Some(manifest) = &self.manifest else {
            return Vec::new();
        };
        let names: Vec<_> = match kind {
            Kind::Digital => manifest.digital().map(|action| &action.name).collect(),
            Kind::Analog => manifest.analog().map(|action| &action.name).collect(),
            Kind::Set | Kind::Layer => {
                let sets = manifest
                    .sets
                    .iter()
                    .filter(|set| set.is_layer == (kind == Kind::Layer));
                sets.map(|set| &set.name).collect()
            }
        };
        names.into_iter().cloned().map(Name::from_steam).collect()
    }

    /// Whether the manifest can say that a name is wrong. If it cannot, Steam decides.
    fn can_check_names(&self) -> bool {
        self.manifest
            .as_ref()
            .is_some_and(Manifest::lists_every_name)
    }

    pub fn check_declared(&self, kind: Kind, name: &Name) -> Result<()> {
        if !self.can_check_names() || self.declared(kind).contains(name) {
            Ok(())
        } else {
            Err(kind.missing(name))
        }
    }

    /// `None` while Steam cannot tell yet. A name that is certainly wrong is an error.
    pub fn handle(&mut self, steam: &Steam, kind: Kind, name: &Name) -> Result<Option<u64>> {
        let key = (kind, name.clone());
        if let Some(&handle) = self.handles.get(&key) {
            return Ok(Some(handle));
        }
        self.check_declared(kind, name)?;
        let handle = match kind {
            Kind::Digital => steam.input.get_digital_action_handle(name),
            Kind::Analog => steam.input.get_analog_action_handle(name),
            Kind::Set | Kind::Layer => steam.input.get_action_set_handle(name),
        };
        if handle != 0 {
            self.are_loaded = true;
            self.handles.insert(key, handle);
            Ok(Some(handle))
        } else if self.are_loaded && self.manifest.is_none() {
            Err(kind.missing(name))
        } else {
            Ok(None)
        }
    }

    /// For a method that takes an action of either kind.
    pub fn action(&mut self, steam: &Steam, name: &Name) -> Result<Option<(Kind, u64)>> {
        match [Kind::Digital, Kind::Analog].map(|kind| self.handle(steam, kind, name)) {
            [Ok(Some(handle)), _] => Ok(Some((Kind::Digital, handle))),
            [_, Ok(Some(handle))] => Ok(Some((Kind::Analog, handle))),
            [Err(_), Err(_)] => Err(Error::not_found(format!(
                "the action manifest has no action {name}."
            ))),
            _ => Ok(None),
        }
    }

    /// Steam cannot name a handle, so this knows only the names that the manifest or the game has used.
    pub fn name_of(&mut self, steam: &Steam, kind: Kind, handle: u64) -> Option<String> {
        self.declared(kind)
            .iter()
            .for_each(|name| drop(self.handle(steam, kind, name)));
        let found = self
            .handles
            .iter()
            .find(|((its_kind, _), known)| (*its_kind, **known) == (kind, handle));
        found.map(|((_, name), _)| name.as_str().into_owned())
    }
}
