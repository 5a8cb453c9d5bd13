//! Turns names into Steam's handles. A handle is 0 until a controller's layout has loaded, so 0 is never kept.

use crate::runtime::*;
use std::{collections::HashMap, fs::File, io::Read as _, path::Path};
use steam_vdf::Manifest;

pub type Name = Text<1, 255>;

/// Far above any real manifest or glyph.
const MAX_FILE_BYTES: u64 = 16 << 20;

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let (name, mut bytes) = (path.display(), Vec::new());
    match File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 > MAX_FILE_BYTES => {
            Err(Error::invalid(format!("{name} is larger than 16 MiB.")))
        }
        Ok(_) => Ok(bytes),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            Err(Error::not_found(format!("{name} does not exist.")))
        }
        Err(error) => Err(Error::io(format!("{name} cannot be read: {error}."))),
    }
}

impl steam_vdf::Reader for Error {
    /// UTF-8, unless a byte-order mark says otherwise.
    fn read_text(path: &Path) -> Result<String> {
        let bytes = read_file(path)?;
        let (text, encoding, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
        let is_bad = |line: &str| {
            line.contains('\0') || is_damaged && line.contains(char::REPLACEMENT_CHARACTER)
        };
        let Some(index) = text.lines().position(is_bad) else {
            return Ok(text.into_owned());
        };
        let place = format!("{}, line {}", path.display(), index + 1);
        Err(Self::invalid(format!(
            "{place}: the text is not {}. Save the file as UTF-8.",
            encoding.name()
        )))
    }

    fn malformed(message: String) -> Self {
        Self::invalid(message)
    }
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
                    .filter(|set| set.parent.is_some() == (kind == Kind::Layer));
                sets.map(|set| &set.name).collect()
            }
        };
        names.into_iter().cloned().map(Name::from_steam).collect()
    }

    pub fn check_declared(&self, kind: Kind, name: &Name) -> Result<()> {
        if self.manifest.is_none() || self.declared(kind).contains(name) {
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
