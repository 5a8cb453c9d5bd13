//! Steam Input's list of a game's actions: an action manifest, or an in-game actions file.

use crate::{Reader, Vdf};
use std::{collections::HashSet, path::Path};

const MAX_DIGITAL_ACTIONS: usize = 256;
const MAX_ANALOG_ACTIONS: usize = 24;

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
    /// For a layer, the set that it lies on.
    pub parent: Option<String>,
    pub actions: Vec<Action>,
}

#[derive(Default)]
pub struct Manifest {
    /// The sets, then the layers.
    pub sets: Vec<ActionSet>,
    /// The keys of `configurations`, such as `controller_ps5`.
    pub controller_types: Vec<String>,
    /// Each language with its tokens and their texts.
    pub localization: Vec<(String, Vec<(String, String)>)>,
    /// Major and minor.
    pub revision: (u32, u32),
}

impl Manifest {
    pub fn read<E: Reader>(path: &Path) -> Result<Self, E> {
        let root = Vdf::<E>::read(path)?;
        if !root.is("Action Manifest") && !root.is("In Game Actions") {
            return Err(
                root.error(r#"the first key must be "Action Manifest" or "In Game Actions""#)
            );
        }
        let mut sets = root
            .inside("actions")
            .map(|set| read_set(set, None))
            .collect::<Result<Vec<_>, _>>()?;
        if sets.is_empty() {
            return Err(root.error(r#"there is no "actions" block with an action set in it"#));
        }
        for layer in root.inside("action_layers") {
            let parent = layer.text_of("parent_set_name").unwrap_or_default();
            let parent = sets
                .iter()
                .find(|set| set.parent.is_none() && set.name.eq_ignore_ascii_case(parent));
            let lacks = || {
                layer.error(&format!(
                    "the layer '{}' needs a parent_set_name that names a set",
                    layer.key
                ))
            };
            sets.push(read_set(
                layer,
                Some(parent.ok_or_else(lacks)?.name.clone()),
            )?);
        }
        let tokens = |language: &Vdf<E>| {
            language
                .children
                .iter()
                .filter_map(|token| Some((token.key.clone(), token.text.clone()?)))
                .collect()
        };
        let manifest = Self {
            sets,
            controller_types: root
                .inside("configurations")
                .map(|block| block.key.clone())
                .collect(),
            localization: root
                .inside("localization")
                .map(|block| (block.key.to_lowercase(), tokens(block)))
                .collect(),
            revision: (
                read_revision(&root, "major_revision")?,
                read_revision(&root, "minor_revision")?,
            ),
        };
        if manifest.digital().count() > MAX_DIGITAL_ACTIONS
            || manifest.analog().count() > MAX_ANALOG_ACTIONS
        {
            let limits = format!(
                "Steam allows {MAX_DIGITAL_ACTIONS} digital and {MAX_ANALOG_ACTIONS} analog actions"
            );
            return Err(root.error(&limits));
        }
        Ok(manifest)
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
}

fn read_revision<E: Reader>(root: &Vdf<E>, key: &str) -> Result<u32, E> {
    let Some(entry) = root.get(key) else {
        return Ok(0);
    };
    let number = entry
        .text
        .as_ref()
        .and_then(|text| text.trim().parse().ok());
    number.ok_or_else(|| entry.error(&format!("{key} must be a whole number")))
}

fn read_set<E: Reader>(set: &Vdf<E>, parent: Option<String>) -> Result<ActionSet, E> {
    if set.text.is_some() {
        return Err(set.error(&format!("the action set '{}' must be a block", set.key)));
    }
    let mut actions = Vec::new();
    for (group, kind) in [
        ("Button", ActionKind::Button),
        ("AnalogTrigger", ActionKind::Trigger),
        ("StickPadGyro", ActionKind::Stick),
    ] {
        for entry in set.inside(group) {
            actions.push(read_action(entry, kind)?);
        }
    }
    Ok(ActionSet {
        name: set.key.clone(),
        parent,
        actions,
    })
}

fn read_action<E: Reader>(entry: &Vdf<E>, mut kind: ActionKind) -> Result<Action, E> {
    if kind == ActionKind::Stick {
        let lacks = || {
            entry.error(&format!(
                "'{}' needs a block with an input_mode, such as joystick_move",
                entry.key
            ))
        };
        if entry
            .text_of("input_mode")
            .ok_or_else(lacks)?
            .eq_ignore_ascii_case("absolute_mouse")
        {
            kind = ActionKind::Mouse;
        }
    }
    let title = entry
        .text
        .as_deref()
        .or(entry.text_of("title"))
        .unwrap_or(&entry.key);
    // A token may be followed by a native event, as in "#Fire, mouse_button LEFT".
    let title = title
        .split_once(',')
        .filter(|_| title.starts_with('#'))
        .map_or(title, |(token, _)| token.trim());
    Ok(Action {
        name: entry.key.clone(),
        title: title.to_owned(),
        kind,
    })
}
