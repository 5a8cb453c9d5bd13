//! Recipes and tag tools. Valve does not say what becomes of surplus materials: here they are refused.

use super::{
    definition::{Definition, Ingredient, Kind, parts},
    economy::{Economy, Stack},
    refusal,
    rolls::Rolls,
};
use crate::prelude::*;

/// Shares materials out among a recipe's ingredients, where one material may fit several.
struct Matching {
    /// By ingredient, then by material.
    fits: Vec<Vec<bool>>,
    used: Vec<Vec<u32>>,
    spare: Vec<u32>,
}

impl Matching {
    /// Finds one more for an ingredient, if need be by taking it from another that can do with something else.
    fn serve(&mut self, ingredient: usize, tried: &mut [bool]) -> bool {
        tried[ingredient] = true;
        let fitting: Vec<_> = (0..self.spare.len())
            .filter(|&material| self.fits[ingredient][material])
            .collect();
        if let Some(&material) = fitting.iter().find(|&&material| self.spare[material] > 0) {
            self.spare[material] -= 1;
            self.used[ingredient][material] += 1;
            return true;
        }
        for material in fitting {
            for other in 0..self.used.len() {
                if !tried[other] && self.used[other][material] > 0 && self.serve(other, tried) {
                    self.used[other][material] -= 1;
                    self.used[ingredient][material] += 1;
                    return true;
                }
            }
        }
        false
    }
}

fn category(tag: &str) -> &str {
    tag.split(':').next().unwrap_or_default()
}

impl<'a> Economy<'a> {
    fn definition_of(&self, stack: &Stack) -> Option<&'a Definition> {
        self.schema.definitions.get(&stack.definition)
    }

    fn satisfies(&self, recipe: &[(Ingredient, u32)], materials: &[Stack]) -> bool {
        let fits = |ingredient: &Ingredient, stack: &Stack| match ingredient {
            Ingredient::Definition(id) => stack.definition == *id,
            Ingredient::Tag(tag) => {
                stack.tags.contains(tag)
                    || self
                        .definition_of(stack)
                        .is_some_and(|it| it.tags.contains(tag))
            }
        };
        let mut matching = Matching {
            fits: recipe
                .iter()
                .map(|(it, _)| materials.iter().map(|stack| fits(it, stack)).collect())
                .collect(),
            used: vec![vec![0; materials.len()]; recipe.len()],
            spare: materials.iter().map(|stack| stack.quantity).collect(),
        };
        let mut needs = recipe
            .iter()
            .enumerate()
            .flat_map(|(index, (_, count))| (0..*count).map(move |_| index));
        needs.all(|index| matching.serve(index, &mut vec![false; recipe.len()]))
            && matching.spare.iter().all(|&spare| spare == 0)
    }

    /// `materials` are item ids with quantities.
    pub fn exchange(&mut self, output: i32, materials: &[(u64, u32)]) -> Result<()> {
        let definition = self.schema.get(output)?;
        let taken: Vec<_> = materials
            .iter()
            .map(|&(item, count)| self.take(item, count, true))
            .collect::<Result<_>>()?;
        if definition
            .recipes
            .iter()
            .any(|recipe| self.satisfies(recipe, &taken))
        {
            return self.grant(output, 1, "exchange");
        }
        if let [first, second] = taken.as_slice() {
            for (tool, target) in [(first, second), (second, first)] {
                if let Some(tool_definition) = self
                    .definition_of(tool)
                    .filter(|it| it.kind == Kind::TagTool)
                    && (tool.quantity, target.quantity, target.definition) == (1, 1, output)
                {
                    return self.use_tool(tool_definition, tool, target.clone());
                }
            }
        }
        let given: Vec<_> = taken
            .iter()
            .map(|stack| format!("{}x{}", stack.definition, stack.quantity))
            .collect();
        let (given, recipes) = (given.join(","), definition.text("exchange"));
        Err(refusal(
            EResult::InvalidParam,
            format!("{given} is no recipe of definition {output}, which has '{recipes}'."),
        ))
    }

    fn use_tool(&mut self, definition: &Definition, tool: &Stack, mut target: Stack) -> Result<()> {
        let rules = self.schema.get(target.definition)?;
        let refused = |problem| {
            Err(refusal(
                EResult::InvalidParam,
                format!("definition {} {problem}.", rules.id),
            ))
        };
        let mut added =
            &Rolls::new(self.schema, &mut self.random).roll_tags(definition) | &tool.tags;
        added.extend(definition.tags.iter().cloned());
        let removed: Vec<_> = parts(definition.text("tags_to_remove_on_tool_use"), ';').collect();
        let accessory = rules.text("accessory_tag");
        let allowed: Vec<_> = parts(rules.text("allowed_tags_from_tools"), ';')
            .chain([accessory])
            .collect();
        let mut changed = added
            .iter()
            .map(String::as_str)
            .chain(removed.iter().copied())
            .map(category);
        if let Some(category) = changed.find(|category| !allowed.contains(category)) {
            return refused(format!(
                "does not list '{category}' in allowed_tags_from_tools"
            ));
        }
        target
            .tags
            .retain(|tag| !removed.contains(&category(tag)) && !removed.contains(&tag.as_str()));
        let accessories = target
            .tags
            .iter()
            .chain(&added)
            .filter(|tag| category(tag) == accessory)
            .count();
        let is_repeat = added
            .iter()
            .any(|tag| category(tag) == accessory && target.tags.contains(tag));
        if is_repeat || accessories > rules.number("accessory_limit").unwrap_or(4) as usize {
            return refused("has that accessory already, or is at its accessory_limit".into());
        }
        target.tags.extend(added);
        self.save(target)
    }
}
