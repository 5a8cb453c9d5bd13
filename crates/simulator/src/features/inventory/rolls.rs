//! Unpacks bundles and rolls generators, until only items are left.

use super::{
    definition::{Definition, Kind},
    refusal,
    schema::Schema,
};
use crate::prelude::*;
use indexmap::IndexMap;
use std::collections::BTreeSet;

/// Bundles of bundles multiply, so a grant is cut off here rather than left to hang the game.
const MAX_STEPS: u32 = 20_000_000;
const MAX_WAITING: usize = 100_000;

pub type Tags = BTreeSet<String>;

pub struct Rolls<'a> {
    schema: &'a Schema,
    random: &'a mut fastrand::Rng,
    steps: u32,
    /// How many came out, by definition and tags.
    pub items: IndexMap<(i32, Tags), u64>,
}

impl<'a> Rolls<'a> {
    pub fn new(schema: &'a Schema, random: &'a mut fastrand::Rng) -> Self {
        Self {
            schema,
            random,
            steps: 0,
            items: IndexMap::new(),
        }
    }

    fn pick<'t, T>(&mut self, weighted: &'t [(T, u32)]) -> Option<&'t T> {
        let total: u64 = weighted.iter().map(|(_, weight)| u64::from(*weight)).sum();
        let mut left = (total > 0).then(|| self.random.u64(..total))?;
        let is_hit = |(_, weight): &&(T, u32)| {
            left.checked_sub((*weight).into())
                .map(|rest| left = rest)
                .is_none()
        };
        weighted.iter().find(is_hit).map(|(choice, _)| choice)
    }

    /// One tag from each of a definition's tag generators.
    pub fn roll_tags(&mut self, definition: &Definition) -> Tags {
        let schema = self.schema;
        let generators = definition
            .tag_generators
            .iter()
            .filter_map(|id| schema.definitions.get(id));
        generators
            .filter_map(|it| {
                Some(format!(
                    "{}:{}",
                    it.text("tag_generator_name"),
                    self.pick(&it.tag_values)?
                ))
            })
            .collect()
    }

    /// Works from a list, since a generator that lists itself can nest to any depth.
    pub fn unpack(&mut self, id: i32, count: u32) -> Result<()> {
        // A tool's own tag generators are rolled when it is used.
        let is_plain = |it: &&Definition| {
            it.kind == Kind::TagTool || it.kind == Kind::Item && it.tag_generators.is_empty()
        };
        let mut waiting = vec![(id, count, Tags::new())];
        while let Some((inner, count, inherited)) = waiting.pop() {
            self.steps += 1;
            if self.steps > MAX_STEPS || waiting.len() > MAX_WAITING {
                return Err(refusal(
                    EResult::LimitExceeded,
                    format!("definition {id} unpacks into too many items."),
                ));
            }
            let Some(definition) = self
                .schema
                .definitions
                .get(&inner)
                .filter(|it| count > 0 && !is_plain(it))
            else {
                self.add(inner, inherited, count);
                continue;
            };
            let mut tags = &self.roll_tags(definition) | &inherited;
            waiting.extend((count > 1).then(|| (inner, count - 1, inherited)));
            if definition.kind != Kind::Item {
                tags.extend(definition.tags.iter().cloned());
            }
            match definition.kind {
                Kind::Item | Kind::TagTool => self.add(inner, tags, 1),
                Kind::Bundle => waiting.extend(
                    definition
                        .bundle
                        .iter()
                        .rev()
                        .map(|&(id, count)| (id, count, tags.clone())),
                ),
                Kind::Generator | Kind::PlaytimeGenerator => {
                    waiting.extend(self.pick(&definition.bundle).map(|&id| (id, 1, tags)))
                }
                Kind::TagGenerator => {
                    return Err(refusal(
                        EResult::InvalidParam,
                        format!("{inner} is a tag_generator, and cannot be granted."),
                    ));
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, id: i32, tags: Tags, count: u32) {
        if count > 0 {
            *self.items.entry((id, tags)).or_default() += u64::from(count);
        }
    }
}
