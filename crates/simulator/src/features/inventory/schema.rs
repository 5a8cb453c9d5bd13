//! Loads a game's item definitions, and checks them against each other.

use super::{
    definition::{self, Definition, Ingredient, Kind},
    item_file::{Fields, ItemFile, read_item},
};
use crate::prelude::*;
use indexmap::IndexSet;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Real schemas nest a handful deep.
const MAX_DEPTH: usize = 64;
const OPTION: &str = "options.app.itemDefs";

#[derive(Default)]
pub struct Schema {
    pub definitions: BTreeMap<i32, Definition>,
    pub warnings: Vec<String>,
}

impl Schema {
    /// `left_out` gets the warnings about parts of a file that were skipped or guessed.
    pub fn load(app_id: u32, option: Value, left_out: &mut Vec<String>) -> Result<Self> {
        let mut schema = Self::default();
        let sources = match option {
            Value::Null => Vec::new(),
            Value::Array(sources) => sources,
            one => vec![one],
        };
        for (index, source) in sources.iter().enumerate() {
            match source {
                Value::String(path) => schema.add_file(app_id, path, left_out)?,
                item => {
                    let (id, fields) = read_item(OPTION, index, item)?;
                    schema.add(OPTION, id, fields)?;
                }
            }
        }
        schema.check_unpacking()?;
        let doubts: Vec<_> = schema
            .definitions
            .values()
            .map(|it| schema.doubts(it))
            .collect::<Result<_>>()?;
        schema.warnings.extend(doubts.concat());
        Ok(schema)
    }

    fn add_file(&mut self, app_id: u32, path: &str, left_out: &mut Vec<String>) -> Result<()> {
        let mut file = ItemFile::read(path)?;
        if let Some(stated) = file.app_id
            && definition::number(&stated) != Ok(app_id)
        {
            self.warnings.push(format!(
                "{path}: it is for app {stated}, but app {app_id} is simulated."
            ));
        }
        for (id, mut fields) in file.items {
            // Valve's list of prices can change, and a game can be tested without one of them.
            if let Err(problem) = definition::price(&fields) {
                fields.retain(|name, _| name != "price" && name != "price_category");
                let warning = format!("{path}: definition {id}, {problem}, so it is not for sale.");
                file.warnings.push(warning);
            }
            self.add(path, id, fields)?;
        }
        self.warnings.extend_from_slice(&file.warnings);
        left_out.extend(file.warnings);
        Ok(())
    }

    fn add(&mut self, source: &str, id: i32, fields: Fields) -> Result<()> {
        let definition = Definition::parse(id, source, fields)
            .map_err(|problem| Error::invalid(format!("{source}: definition {id}, {problem}.")))?;
        if let Some(earlier) = self.definitions.insert(id, definition) {
            self.warnings.push(earlier.complaint(
                "itemdefid",
                &format!("it is replaced by a later one in {source}"),
            ));
        }
        Ok(())
    }

    /// A bundle must end in items by every way, and a generator by one: if it picks itself, it rolls again.
    fn check_unpacking(&self) -> Result<()> {
        let containers = self
            .definitions
            .values()
            .filter(|it| it.contents().next().is_some());
        let mut endless: BTreeMap<_, _> = containers.clone().map(|it| (it.id, it)).collect();
        let mut holders = HashMap::<_, Vec<_>>::new();
        containers.for_each(|it| {
            it.contents()
                .for_each(|id| holders.entry(id).or_default().push(it.id))
        });
        // Each round clears one more level, so only the holders of what it has cleared need another look.
        let mut changed: BTreeSet<_> = endless.keys().copied().collect();
        for _ in 0..MAX_DEPTH {
            let is_endless = |id| endless.contains_key(&id);
            let goes_on = |it: &&Definition| {
                if it.is_generator() {
                    it.contents().all(is_endless)
                } else {
                    it.contents().any(is_endless)
                }
            };
            changed.retain(|id| endless.get(id).is_some_and(|it| !goes_on(it)));
            changed.iter().for_each(|id| _ = endless.remove(id));
            changed = changed
                .iter()
                .filter_map(|id| holders.get(id))
                .flatten()
                .copied()
                .collect();
        }
        let (mut path, mut next) = (IndexSet::new(), endless.values().next());
        while let Some(definition) = next {
            let (place, is_new) = path.insert_full(definition.id);
            next = definition.contents().find_map(|id| endless.get(&id));
            let problem = match next {
                _ if !is_new && path.len() - place <= MAX_DEPTH => {
                    let circle: Vec<_> = path
                        .iter()
                        .skip(place)
                        .chain([&definition.id])
                        .map(i32::to_string)
                        .collect();
                    format!("it contains itself ({})", circle.join(" > "))
                }
                Some(_) if is_new => continue,
                _ => format!("it is nested more than {MAX_DEPTH} deep"),
            };
            return Err(Error::invalid(definition.complaint("bundle", &problem)));
        }
        Ok(())
    }

    /// What is odd about a definition. What cannot work at all is an error.
    fn doubts(&self, definition: &Definition) -> Result<Vec<String>> {
        let mut doubts = Vec::new();
        if definition.text("type").is_empty() {
            doubts.push(definition.complaint("type", "it is missing, so this counts as an item"));
        }
        let is_container = definition.is_generator() || definition.kind == Kind::Bundle;
        if is_container && definition.bundle.iter().all(|(_, count)| *count == 0) {
            doubts.push(definition.complaint("bundle", "it is empty, so this grants nothing"));
        }
        let mut tag_generators = definition
            .tag_generators
            .iter()
            .filter_map(|id| self.definitions.get(id));
        if let Some(wrong) = tag_generators.find(|it| it.kind != Kind::TagGenerator) {
            return Err(Error::invalid(definition.complaint(
                "tag_generators",
                &format!("{} is no tag_generator", wrong.id),
            )));
        }
        if definition.kind == Kind::TagGenerator && definition.text("tag_generator_name").is_empty()
        {
            return Err(Error::invalid(
                definition.complaint("tag_generator_name", "it is missing"),
            ));
        }
        let materials = definition
            .recipes
            .iter()
            .flatten()
            .filter_map(|(ingredient, _)| match ingredient {
                Ingredient::Definition(id) => Some(*id),
                Ingredient::Tag(_) => None,
            });
        let references: [(_, BTreeSet<_>, _); 3] = [
            (
                "bundle",
                definition.bundle.iter().map(|(id, _)| *id).collect(),
                "counts as a plain item",
            ),
            ("exchange", materials.collect(), "counts as a plain item"),
            (
                "tag_generators",
                definition.tag_generators.iter().copied().collect(),
                "adds no tag",
            ),
        ];
        for (field, ids, effect) in references {
            let unknown = ids
                .into_iter()
                .filter(|id| !self.definitions.contains_key(id));
            doubts.extend(unknown.map(|id| {
                definition.complaint(field, &format!("{id} is in no loaded file, so it {effect}"))
            }));
        }
        Ok(doubts)
    }

    /// A definition that a caller has named.
    pub fn get(&self, id: i32) -> Result<&Definition> {
        let missing = || {
            super::refusal(
                EResult::InvalidParam,
                format!("app.itemDefs has no definition {id}."),
            )
        };
        self.definitions.get(&id).ok_or_else(missing)
    }
}
