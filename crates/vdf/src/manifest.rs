//! Steam Input's list of a game's actions: an action manifest, or an in-game actions file.

use crate::{Document, Error, Result, Vdf};
use std::{collections::HashSet, path::Path};

const MAX_MIB: usize = 16;
const MAX_DIGITAL_ACTIONS: usize = 256;
const MAX_ANALOG_ACTIONS: usize = 24;

/// The blocks of a set that hold its actions.
const GROUPS: [(&str, ActionKind); 3] = [
    ("Button", ActionKind::Button),
    ("AnalogTrigger", ActionKind::Trigger),
    ("StickPadGyro", ActionKind::Stick),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ActionKind {
    Button,
    Trigger,
    Stick,
    Mouse,
}

pub struct Action {
    pub name: String,
    /// A text, or a `#token`.
    pub title: String,
    pub kind: ActionKind,
}

pub struct ActionSet {
    pub name: String,
    pub is_layer: bool,
    /// The set that a layer lies on. Valve's own templates have layers without one.
    pub parent: Option<String>,
    pub actions: Vec<Action>,
}

/// Has the actions of all systems, whatever their conditions, so that a name is right or wrong everywhere.
#[derive(Default)]
pub struct Manifest {
    /// The sets, then the layers. Empty if the manifest only lists layouts.
    pub sets: Vec<ActionSet>,
    /// The keys of `configurations`, such as `controller_ps5`.
    pub controller_types: Vec<String>,
    /// Each language with its tokens and their texts.
    pub localization: Vec<(String, Vec<(String, String)>)>,
    /// Major and minor.
    pub revision: (u32, u32),
    /// What Steam may not accept.
    pub warnings: Vec<String>,
    /// The first fault in the syntax. With one, the rest is only a guess.
    pub damage: Option<String>,
}

impl Manifest {
    /// Refuses a damaged file.
    pub fn read(path: &Path) -> Result<Self> {
        let manifest = Self::salvage(path)?;
        match manifest.damage {
            Some(damage) => Err(Error::Malformed(damage)),
            None => Ok(manifest),
        }
    }

    /// Returns as much of a damaged file as can be made out.
    pub fn salvage(path: &Path) -> Result<Self> {
        let Document {
            root,
            warnings,
            damage,
        } = Document::salvage(path, MAX_MIB)?;
        let is_named = root.is("Action Manifest") || root.is("In Game Actions");
        if !is_named && root.get("actions").is_none() && damage.is_none() {
            return Err(
                root.error(r#"the first key must be "Action Manifest" or "In Game Actions""#)
            );
        }
        let configurations = root.inside("configurations");
        let mut manifest = Self {
            controller_types: configurations.map(|block| block.key.clone()).collect(),
            localization: root.inside("localization").map(read_language).collect(),
            warnings,
            damage,
            ..Self::default()
        };
        manifest.revision = (
            manifest.read_revision(&root, "major_revision"),
            manifest.read_revision(&root, "minor_revision"),
        );
        if manifest.damage.is_some() {
            manifest.find_sets(&root, false);
        } else {
            root.inside("actions")
                .for_each(|set| manifest.add_set(set, false));
            root.inside("action_layers")
                .for_each(|set| manifest.add_set(set, true));
        }
        manifest.check_counts(&root);
        Ok(manifest)
    }

    /// Whether Steam can know no other names than those in `sets`.
    pub fn lists_every_name(&self) -> bool {
        self.damage.is_none() && self.sets.iter().any(|set| !set.actions.is_empty())
    }

    /// Each button once, though several sets may have it.
    pub fn digital(&self) -> impl Iterator<Item = &Action> {
        self.distinct(true)
    }

    pub fn analog(&self) -> impl Iterator<Item = &Action> {
        self.distinct(false)
    }

    fn distinct(&self, buttons: bool) -> impl Iterator<Item = &Action> {
        let mut seen = HashSet::new();
        let actions = self.sets.iter().flat_map(|set| &set.actions);
        actions.filter(move |action| {
            (action.kind == ActionKind::Button) == buttons && seen.insert(&action.name)
        })
    }

    fn warn(&mut self, entry: &Vdf, remark: &str) {
        self.warnings.push(entry.locate(remark));
    }

    fn check_counts(&mut self, root: &Vdf) {
        if self.sets.is_empty() && self.controller_types.is_empty() {
            self.warn(root, r#"there is nothing in "actions" or "configurations""#);
        }
        if self.digital().count() > MAX_DIGITAL_ACTIONS
            || self.analog().count() > MAX_ANALOG_ACTIONS
        {
            let limits = format!(
                "Steam allows {MAX_DIGITAL_ACTIONS} digital and {MAX_ANALOG_ACTIONS} analog actions"
            );
            self.warn(root, &limits);
        }
    }

    fn read_revision(&mut self, root: &Vdf, key: &str) -> u32 {
        let text = root.text_of(key).unwrap_or_default().trim();
        let number = text.parse();
        if number.is_err() && !text.is_empty() {
            self.warn(root, &format!("{key} is no whole number, and counts as 0"));
        }
        number.unwrap_or(0)
    }

    /// A brace too many or too few moves blocks, so this takes each block with actions for a set.
    fn find_sets(&mut self, block: &Vdf, is_layer: bool) {
        if GROUPS.iter().any(|(group, _)| block.get(group).is_some()) {
            self.add_set(block, is_layer);
        }
        for child in &block.children {
            self.find_sets(child, is_layer || block.is("action_layers"));
        }
    }

    fn add_set(&mut self, set: &Vdf, is_layer: bool) {
        if set.text.is_some() {
            let remark = format!("'{}' is no block, so it is not an action set", set.key);
            return self.warn(set, &remark);
        }
        let parent = if is_layer {
            self.find_parent(set)
        } else {
            None
        };
        let mut actions = Vec::new();
        for (group, kind) in GROUPS {
            actions.extend(set.inside(group).map(|entry| self.read_action(entry, kind)));
        }
        self.sets.push(ActionSet {
            name: set.key.clone(),
            is_layer,
            parent,
            actions,
        });
    }

    fn find_parent(&mut self, layer: &Vdf) -> Option<String> {
        let name = layer
            .text_of("parent_set_name")
            .filter(|it| !it.is_empty())?;
        let mut sets = self.sets.iter().take_while(|set| !set.is_layer);
        if let Some(parent) = sets.find(|set| set.name.eq_ignore_ascii_case(name)) {
            return Some(parent.name.clone());
        }
        let remark = format!(
            "the layer '{}' lies on '{name}', which is no set",
            layer.key
        );
        self.warn(layer, &remark);
        None
    }

    fn read_action(&mut self, entry: &Vdf, mut kind: ActionKind) -> Action {
        if kind == ActionKind::Stick {
            match entry.text_of("input_mode") {
                Some(mode) if mode.eq_ignore_ascii_case("absolute_mouse") => {
                    kind = ActionKind::Mouse
                }
                Some(_) => {}
                None => {
                    let remark =
                        format!("'{}' has no input_mode, such as joystick_move", entry.key);
                    self.warn(entry, &remark);
                }
            }
        }
        let mut title = entry
            .text
            .as_deref()
            .or(entry.text_of("title"))
            .unwrap_or(&entry.key);
        // A token may be followed by a native event, as in "#Fire, mouse_button LEFT".
        if title.starts_with('#')
            && let Some((token, _)) = title.split_once(',')
        {
            title = token.trim();
        }
        Action {
            name: entry.key.clone(),
            title: title.to_owned(),
            kind,
        }
    }
}

fn read_language(block: &Vdf) -> (String, Vec<(String, String)>) {
    let tokens = block.children.iter().filter(|token| token.applies_here);
    let texts = tokens.filter_map(|token| Some((token.key.clone(), token.text.clone()?)));
    (block.key.to_lowercase(), texts.collect())
}
