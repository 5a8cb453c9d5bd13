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

/// The fields of a Workshop item, for `addWorkshopItems` and `updateWorkshopItem`.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedWorkshopItem")]
struct Fields {
    /// The id of a new item, such as the one that it has on real Steam. Default: the next free one.
    item_id: Option<String>,
    /// The app that uses the item. Default: the simulated app.
    consumer_app_id: Option<u32>,
    /// The app that made the item. Default: the simulated app.
    creator_app_id: Option<u32>,
    /// The kind of item. Default: `'community'`.
    #[schemars(extend("tsType" = "Exclude<WorkshopItemType, 'unknown'>"))]
    r#type: Option<String>,
    title: Option<String>,
    description: Option<String>,
    tags: Option<Vec<String>>,
    key_values: Option<IndexMap<String, String>>,
    metadata: Option<String>,
    /// Who can see the item. Default: `'public'`.
    #[schemars(extend("tsType" = "Exclude<WorkshopVisibility, 'unknown'>"))]
    visibility: Option<String>,
    accepted_for_game: Option<bool>,
    /// The ids of the items that this one contains or depends on.
    children: Option<Vec<String>>,
    /// The item's content, by paths such as `'maps/arena.json'`.
    files: Option<IndexMap<String, Blob>>,
}

impl Fields {
    fn apply(self, client: &Client, mut item: Item) -> Result<String> {
        if let Some(id) = &self.item_id {
            item.id = choose_id(client, &item, id)?;
        }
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

fn choose_id(client: &Client, item: &Item, given: &str) -> Result<u64> {
    // SQLite counts on from the highest id, and must have room to.
    let Some(id) = given.parse().ok().filter(|id| (1..1 << 62).contains(id)) else {
        return Err(Error::invalid(format!(
            "itemId: '{given}' is not an item's id."
        )));
    };
    if item.id == 0 && items::load(client, id)?.is_some() {
        let message = format!("the Workshop already has an item {id}.");
        return Err(Error::new("DuplicateRequest", message));
    }
    if item.id != 0 && item.id != id {
        return Err(Error::invalid("itemId: an item's id cannot be changed."));
    }
    Ok(id)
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

/// A player publishes Workshop items. Returns the items' ids.
///
/// @example
/// ```js
/// const [itemId] = sim.addWorkshopItems('bob', [
///   { title: 'Arena', tags: ['map'], files: { 'maps/arena.json': '{}' } },
/// ])
/// await steam.workshop.subscribe(itemId)
/// ```
#[control(Workshop)]
fn add_workshop_items(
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

/// The owner of a Workshop item updates it. If `files` is given, installed copies then need an
/// update.
#[control(Workshop)]
fn update_workshop_item(client: &mut Client, item_id: String, changes: Fields) -> Result<()> {
    client
        .world
        .transaction(|| changes.apply(client, find(client, &item_id)?).map(drop))
}

#[derive(Deserialize, PartialEq, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Vote {
    Up,
    Down,
    None,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Marks {
    subscribed: Option<bool>,
    favorite: Option<bool>,
    vote: Option<Vote>,
}

/// A player subscribes to a Workshop item, marks it as a favorite or votes on it, as on the item's
/// web page.
#[control(Workshop)]
fn set_workshop_marks(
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

/// Sets whether a player has accepted the Workshop's legal agreement. At first, every player has.
#[control(Workshop)]
fn set_workshop_agreement(client: &mut Client, user: String, accepted: bool) -> Result<()> {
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

/// The player accepts or declines the app's own Workshop EULA.
#[control(Workshop, local)]
fn answer_workshop_eula(client: &mut Client, accepted: bool) -> Result<()> {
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

#[derive(Deserialize, JsonSchema)]
#[schemars(extend("tsType" = "Exclude<WorkshopContentDescriptor, 'unknown'>"))]
struct DescriptorName(String);

/// Sets the content descriptors that `workshop.getContentPreferences` returns.
#[control(Workshop, local)]
fn set_workshop_content_preferences(
    client: &mut Client,
    descriptors: Vec<DescriptorName>,
) -> Result<()> {
    let ids = descriptors.iter().map(|DescriptorName(name)| {
        Ok(constant(EUGCContentDescriptorID::NAMES, "content descriptor", name)?.0)
    });
    client.features.workshop.content_preferences = ids.collect::<Result<_>>()?;
    Ok(())
}

/// Sets how long each Workshop upload and download takes, so that you can try a progress bar.
/// Default: 0.
#[control(Workshop, local)]
fn set_workshop_transfer_time(client: &mut Client, milliseconds: u32) -> Result<()> {
    client.features.workshop.transfer_time = Duration::from_millis(milliseconds.into());
    Ok(())
}
