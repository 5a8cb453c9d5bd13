//! Items as the server keeps them, and players' marks on them.

use crate::{features::users, prelude::*};
use std::collections::{BTreeMap, BTreeSet, HashSet};

pub const ENGLISH: &str = "english";

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preview {
    pub kind: i32,
    /// A video's id, or a file's path inside the world's folder.
    pub source: String,
    pub file_name: String,
}

/// Kept as JSON, so this is a part of the world's format. Kinds and visibilities are Valve's numbers.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Item {
    #[serde(skip)]
    pub id: u64,
    pub app: u32,
    pub creator_app: u32,
    pub owner: u64,
    pub kind: i32,
    pub visibility: i32,
    pub created_at: i64,
    pub updated_at: i64,
    pub accepted_at: Option<i64>,
    /// By language.
    pub titles: BTreeMap<String, String>,
    pub descriptions: BTreeMap<String, String>,
    pub tags: Vec<String>,
    pub key_values: Vec<(String, String)>,
    pub metadata: String,
    pub descriptors: BTreeSet<i32>,
    pub children: Vec<u64>,
    pub apps: Vec<u32>,
    pub preview: Option<Preview>,
    pub previews: Vec<Preview>,
    pub previews_made: u32,
    /// Counts its uploads of content. At 0 it has none.
    pub version: u32,
    pub size: u64,
    pub branches: Option<(String, String)>,
    pub change_notes: Vec<String>,
    /// The publisher has banned it, or marked it as incompatible. Either hides it from searches.
    pub is_banned: bool,
    pub is_incompatible: bool,
}

/// The text in a language, or else in English, or else in any.
pub fn localized<'a>(texts: &'a BTreeMap<String, String>, language: &str) -> &'a str {
    texts
        .get(language)
        .or(texts.get(ENGLISH))
        .or(texts.values().next())
        .map_or("", String::as_str)
}

fn parse((id, json): (u64, String)) -> Result<Item> {
    Ok(Item {
        id,
        ..serde_json::from_str(&json)?
    })
}

pub fn load(client: &Client, id: u64) -> Result<Option<Item>> {
    client
        .world
        .row(
            "SELECT id, details FROM workshop_items WHERE id = ?",
            [id as i64],
        )?
        .map(parse)
        .transpose()
}

/// Newest first.
pub fn all(client: &Client) -> Result<Vec<Item>> {
    client
        .world
        .rows(
            "SELECT id, details FROM workshop_items ORDER BY id DESC",
            (),
        )?
        .into_iter()
        .map(parse)
        .collect()
}

impl Item {
    pub fn new(client: &Client, owner: u64, app: u32) -> Self {
        let (now, visibility) = (
            client.now(),
            ERemoteStoragePublishedFileVisibility::Private.0,
        );
        Self {
            app,
            creator_app: client.app_id,
            owner,
            visibility,
            created_at: now,
            updated_at: now,
            ..Self::default()
        }
    }

    pub fn save(&mut self, client: &Client) -> Result<()> {
        let sql = "REPLACE INTO workshop_items VALUES (nullif(?, 0), ?) RETURNING id";
        self.id = client
            .world
            .value(sql, (self.id, serde_json::to_string(self)?))?
            .unwrap_or_default();
        Ok(())
    }

    pub fn replace_files(
        &mut self,
        client: &Client,
        files: impl Iterator<Item = Result<(String, Vec<u8>)>>,
    ) -> Result<()> {
        client
            .world
            .run("DELETE FROM workshop_files WHERE item = ?", [self.id])?;
        (self.version, self.size) = (self.version + 1, 0);
        for file in files {
            let (path, data) = file?;
            self.size += data.len() as u64;
            client.world.run(
                "INSERT INTO workshop_files VALUES (?, ?, ?)",
                (self.id, path, data),
            )?;
        }
        Ok(())
    }

    pub fn has_tag(&self, tag: &str) -> bool {
        self.tags.iter().any(|own| own.eq_ignore_ascii_case(tag))
    }
}

pub fn needs_agreement(client: &Client, user: u64) -> Result<bool> {
    Ok(client
        .world
        .value::<bool>(
            "SELECT 1 FROM workshop_agreements_due WHERE user = ?",
            [user],
        )?
        .is_some())
}

/// Decides what the player may see.
pub struct Viewer {
    user: u64,
    pub friends: HashSet<u64>,
    without_agreement: Vec<(u64,)>,
}

impl Viewer {
    pub fn new(client: &Client) -> Result<Self> {
        let without_agreement = client
            .world
            .rows("SELECT user FROM workshop_agreements_due", ())?;
        Ok(Self {
            user: client.user,
            friends: users::friends(client)?,
            without_agreement,
        })
    }

    /// Someone who has no friends and has made no items, as the Web API is.
    pub fn stranger(client: &Client) -> Result<Self> {
        Ok(Self {
            user: 0,
            friends: HashSet::new(),
            ..Self::new(client)?
        })
    }

    pub fn can_see(&self, item: &Item) -> bool {
        item.owner == self.user || self.can_find(item, true)
    }

    /// `by_id` also finds what is unlisted.
    pub fn can_find(&self, item: &Item, by_id: bool) -> bool {
        use ERemoteStoragePublishedFileVisibility as Visibility;
        !self.without_agreement.contains(&(item.owner,))
            && (by_id || !(item.is_banned || item.is_incompatible))
            && match Visibility(item.visibility) {
                Visibility::Public => true,
                Visibility::Unlisted => by_id,
                Visibility::FriendsOnly => {
                    item.owner == self.user || self.friends.contains(&item.owner)
                }
                _ => false,
            }
    }

    /// The item, or what Steam answers in its place.
    pub fn look_up(&self, client: &Client, id: u64) -> Result<std::result::Result<Item, EResult>> {
        Ok(match load(client, id)? {
            _ if !client.online => Err(EResult::NoConnection),
            None => Err(EResult::FileNotFound),
            Some(item) if self.can_see(&item) => Ok(item),
            Some(_) => Err(EResult::AccessDenied),
        })
    }
}

/// Runs `work` on an item that the player can see, in one transaction.
pub fn with_item(
    client: &Client,
    id: u64,
    work: impl FnOnce(Item) -> Result<EResult>,
) -> Result<EResult> {
    client.world.transaction(|| {
        Viewer::new(client)?
            .look_up(client, id)?
            .map_or_else(Ok, work)
    })
}

/// Like [`with_item`], for the player's own item, which is saved if `change` succeeds.
pub fn edit_own(
    client: &Client,
    id: u64,
    change: impl FnOnce(&mut Item) -> Result<EResult>,
) -> Result<EResult> {
    with_item(client, id, |mut item| {
        let result = if item.owner == client.user {
            change(&mut item)?
        } else {
            EResult::AccessDenied
        };
        if result == EResult::OK {
            item.save(client)?;
        }
        Ok(result)
    })
}

pub const SUBSCRIBED: &str = "subscribed";
pub const FAVORITE: &str = "favorite";
pub const UP: &str = "up";
pub const DOWN: &str = "down";
pub const DISABLED: &str = "disabled";

pub fn has_mark(client: &Client, user: u64, item: u64, kind: &str) -> Result<bool> {
    let sql = "SELECT is_set FROM workshop_marks WHERE item = ? AND user = ? AND kind = ?";
    Ok(client
        .world
        .value(sql, (item as i64, user, kind))?
        .unwrap_or(false))
}

/// Gives whether that changed anything.
pub fn set_mark(client: &Client, user: u64, item: u64, kind: &str, is_set: bool) -> Result<bool> {
    client.world.transaction(|| {
        let is_change = has_mark(client, user, item, kind)? != is_set;
        if is_change {
            client.world.run(
                "REPLACE INTO workshop_marks VALUES (NULL, ?, ?, ?, ?, ?)",
                (item, user, kind, is_set, client.now()),
            )?;
        }
        Ok(is_change)
    })
}

/// A user's items with a mark and when they got it, oldest first.
pub fn marked(client: &Client, user: u64, kind: &str) -> Result<Vec<(u64, i64)>> {
    client.world.rows(
        "SELECT item, at FROM workshop_marks WHERE user = ? AND kind = ? AND is_set ORDER BY id",
        (user, kind),
    )
}
