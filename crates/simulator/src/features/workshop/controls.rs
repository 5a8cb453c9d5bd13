//! What other players, and the player on Steam's website, do to the Workshop.

use super::{
    community,
    items::{self, ENGLISH, FAVORITE, Item},
    library,
};
use crate::prelude::*;
use indexmap::IndexMap;
use std::{path::Component, path::Path, time::Duration};

/// Finds one of Valve's constants by the name that the API has for it.
fn constant<T: Copy>(names: &[(T, &str)], what: &str, given: &str) -> Result<T> {
    let valves = match given {
        "community" => "First",
        "gameManaged" => "GameManagedItem",
        other => other,
    };
    let found = names
        .iter()
        .find(|(_, name)| name.eq_ignore_ascii_case(valves));
    found
        .map(|(value, _)| *value)
        .ok_or_else(|| Error::invalid(format!("'{given}' is not a {what}.")))
}

fn find(client: &Client, item_id: &str) -> Result<Item> {
    let item = item_id
        .parse()
        .ok()
        .map(|id| items::load(client, id))
        .transpose()?
        .flatten();
    item.ok_or_else(|| Error::not_found(format!("the Workshop has no item {item_id}.")))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Fields {
    consumer_app_id: Option<u32>,
    creator_app_id: Option<u32>,
    r#type: Option<String>,
    title: Option<String>,
    description: Option<String>,
    tags: Option<Vec<String>>,
    key_values: Option<IndexMap<String, String>>,
    metadata: Option<String>,
    visibility: Option<String>,
    accepted_for_game: Option<bool>,
    children: Option<Vec<String>>,
    files: Option<IndexMap<String, Blob>>,
}

impl Fields {
    fn apply(self, client: &Client, mut item: Item) -> Result<String> {
        item.app = self.consumer_app_id.unwrap_or(item.app);
        item.creator_app = self.creator_app_id.unwrap_or(item.creator_app);
        item.updated_at = client.now();
        item.titles
            .extend(self.title.map(|title| (ENGLISH.into(), title)));
        item.descriptions
            .extend(self.description.map(|text| (ENGLISH.into(), text)));
        item.tags = self.tags.unwrap_or(item.tags);
        item.key_values = self.key_values.map_or(item.key_values, Vec::from_iter);
        item.metadata = self.metadata.unwrap_or(item.metadata);
        item.accepted_at = self
            .accepted_for_game
            .map_or(item.accepted_at, |accepted| accepted.then(|| client.now()));
        if let Some(name) = self.r#type {
            item.kind = constant(EWorkshopFileType::NAMES, "type of item", &name)?.0;
        }
        if let Some(name) = self.visibility {
            item.visibility = constant(
                ERemoteStoragePublishedFileVisibility::NAMES,
                "visibility",
                &name,
            )?
            .0;
        }
        if let Some(children) = self.children {
            item.children = children
                .iter()
                .map(|id| Ok(find(client, id)?.id))
                .collect::<Result<_>>()?;
        }
        // Its files need its id.
        item.save(client)?;
        if let Some(files) = self.files {
            item.replace_files(
                client,
                files
                    .into_iter()
                    .map(|(path, data)| check_path(path).map(|path| (path, data.into_bytes()))),
            )?;
            item.save(client)?;
        }
        Ok(item.id.to_string())
    }
}

fn check_path(path: String) -> Result<String> {
    if path.is_empty()
        || Path::new(&path)
            .components()
            .any(|part| !matches!(part, Component::Normal(_)))
    {
        return Err(Error::invalid(format!(
            "files: '{path}' must be a path inside the item, such as 'maps/arena.json'."
        )));
    }
    Ok(path)
}

pub fn add_workshop_items(
    client: &mut Client,
    user: String,
    items: Vec<Fields>,
) -> Result<Vec<String>> {
    let visibility = ERemoteStoragePublishedFileVisibility::Public.0;
    let blank = Item {
        visibility,
        ..Item::new(client, client.world.player(&user)?, client.app_id)
    };
    client.world.transaction(|| {
        items
            .into_iter()
            .map(|fields| fields.apply(client, blank.clone()))
            .collect()
    })
}

pub fn update_workshop_item(client: &mut Client, item_id: String, changes: Fields) -> Result<()> {
    client
        .world
        .transaction(|| changes.apply(client, find(client, &item_id)?).map(drop))
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
enum Vote {
    Up,
    Down,
    None,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Marks {
    subscribed: Option<bool>,
    favorite: Option<bool>,
    vote: Option<Vote>,
}

pub fn set_workshop_marks(
    client: &mut Client,
    user: String,
    item_id: String,
    marks: Marks,
) -> Result<()> {
    let (user, item) = (client.world.player(&user)?, find(client, &item_id)?);
    if let Some(vote) = marks.vote {
        community::set_vote(
            client,
            user,
            item.id,
            (vote != Vote::None).then_some(vote == Vote::Up),
        )?;
    }
    if let Some(is_set) = marks.favorite {
        items::set_mark(client, user, item.id, FAVORITE, is_set)?;
    }
    marks.subscribed.map_or(Ok(()), |is_set| {
        library::set_subscribed(client, user, &item, is_set)
    })
}

pub fn set_workshop_agreement(client: &mut Client, user: String, accepted: bool) -> Result<()> {
    let sql = if accepted {
        "DELETE FROM workshop_agreements_due WHERE user = ?"
    } else {
        "REPLACE INTO workshop_agreements_due VALUES (?)"
    };
    client
        .world
        .run(sql, [client.world.player(&user)?])
        .map(drop)
}

pub fn answer_workshop_eula(client: &mut Client, accepted: bool) -> Result<()> {
    let missing = || Error::not_found("the app has no EULA. Give it app.workshop.eulaVersion.");
    let version = client
        .features
        .workshop
        .settings
        .eula_version
        .ok_or_else(missing)?;
    let row = (client.app_id, client.user, version, accepted, client.now());
    client
        .world
        .run("REPLACE INTO workshop_eulas VALUES (?, ?, ?, ?, ?)", row)
        .map(drop)
}

pub fn set_workshop_content_preferences(
    client: &mut Client,
    descriptors: Vec<String>,
) -> Result<()> {
    let ids = descriptors
        .iter()
        .map(|name| Ok(constant(EUGCContentDescriptorID::NAMES, "content descriptor", name)?.0));
    client.features.workshop.content_preferences = ids.collect::<Result<_>>()?;
    Ok(())
}

pub fn set_workshop_transfer_time(client: &mut Client, milliseconds: u32) -> Result<()> {
    client.features.workshop.transfer_time = Duration::from_millis(milliseconds.into());
    Ok(())
}
