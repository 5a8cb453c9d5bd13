//! Creates, updates and deletes items.

use super::{
    changes::WorkshopItemChanges, choices::WorkshopItemType, dependencies, follow,
    item::WorkshopInclude, query::Query, update::Update,
};
use crate::runtime::*;
use steam_abi::*;
use tokio::sync::OwnedMutexGuard;

#[derive(Choice, Clone, Copy, PartialEq)]
pub enum WorkshopUploadPhase {
    Creating,
    PreparingConfig,
    PreparingContent,
    UploadingContent,
    UploadingPreview,
    Committing,
    Done,
}

#[derive(ToJs, Clone, PartialEq)]
pub struct WorkshopUploadProgress {
    phase: WorkshopUploadPhase,
    /// The item's id, or `null` while the item is being created.
    item_id: Option<Id>,
    /// How many bytes of this phase are done.
    bytes: u64,
    /// How many bytes this phase has. It is 0 in a phase that moves no bytes.
    total_bytes: u64,
    /// How much of this phase is done, from 0 to 1. It is never NaN.
    fraction: f64,
}

impl WorkshopUploadProgress {
    fn new(phase: WorkshopUploadPhase, item_id: Option<Id>, bytes: u64, total_bytes: u64) -> Self {
        let bytes = bytes.min(total_bytes);
        let fraction = if phase == WorkshopUploadPhase::Done {
            1.0
        } else {
            bytes as f64 / total_bytes.max(1) as f64
        };
        Self {
            phase,
            item_id,
            bytes,
            total_bytes,
            fraction,
        }
    }
}

#[derive(ToJs)]
pub struct PublishedWorkshopItem {
    item_id: Id,
    /// True if the player must still accept the Workshop's legal agreement. The item stays hidden until they
    /// do, so open `url` for them.
    needs_legal_agreement: bool,
    /// The address of the item's page, for `overlay.openWebPage`.
    url: String,
}

impl PublishedWorkshopItem {
    fn new(id: u64, needs_legal_agreement: bool) -> Self {
        Self {
            item_id: Id(id),
            needs_legal_agreement,
            url: format!("steam://url/CommunityFilePage/{id}"),
        }
    }
}

#[derive(FromJs)]
pub struct CreateWorkshopItemOptions {
    /// The app that the item is for. Default: this app.
    consumer_app_id: Option<u32>,
    /// Default: `'community'`.
    #[js(default = WorkshopItemType::Community)]
    r#type: WorkshopItemType,
}

#[derive(ToJs)]
struct FailedUpload {
    item_id: Id,
}

/// What tells a second try at a new item from another new item.
#[derive(PartialEq)]
struct Identity(u32, WorkshopItemType, Option<String>, Option<String>);

#[derive(Default)]
struct State {
    queue: Queue,
    /// Items that were created, but whose first upload has not succeeded.
    unfinished: Vec<(Identity, u64)>,
}

fn explain(result: EResult, failed: &str) -> Result<()> {
    let quota = "Previews are kept in Steam Cloud: give the app a cloud quota in Steamworks, and see that the player has room. \
                 On the simulator, the quota is app.cloud.quotaBytes.";
    check(result, failed).map_err(|error| match result {
        EResult::LimitExceeded => error.hint(quota),
        EResult::AccessDenied => error
            .hint("The player must own the app and the item.")
            .hint(quota),
        EResult::InvalidParam => error
            .hint("Is the item this app's, and is ISteamUGC file transfer enabled in Steamworks?"),
        EResult::FileNotFound => {
            error.hint("The item has been deleted, or Steam cannot read a file.")
        }
        EResult::InsufficientPrivilege | EResult::Banned => {
            error.hint("The player's account is barred from uploading.")
        }
        _ => error,
    })
}

/// Goes on if the caller gives up, so that a second try finds the item. Gives the turn back.
async fn create(
    steam: &Steam,
    identity: Identity,
    turn: OwnedMutexGuard<()>,
) -> Result<(u64, OwnedMutexGuard<()>)> {
    if let Some(&(_, item)) = steam
        .state::<State>()
        .unfinished
        .iter()
        .find(|(known, _)| *known == identity)
    {
        return Ok((item, turn));
    }
    let work = |steam: Steam| async move {
        let answer = steam
            .call(|| steam.ugc.create_item(identity.0, identity.1.into()))
            .await?;
        explain(answer.m_eResult, "the item was not created")?;
        steam
            .state::<State>()
            .unfinished
            .push((identity, answer.m_nPublishedFileId));
        Ok((answer.m_nPublishedFileId, turn))
    };
    steam.within(PATIENCE, steam.uninterrupted(work)).await
}

fn forget(steam: &Steam, item: u64) {
    steam
        .state::<State>()
        .unfinished
        .retain(|(_, known)| *known != item);
}

struct Upload<'a> {
    steam: &'a Steam,
    app: u32,
    item: u64,
    progress: &'a Progress<WorkshopUploadProgress>,
}

impl Upload<'_> {
    fn read_progress(&self, update: &Update) -> Option<WorkshopUploadProgress> {
        let (mut bytes, mut total) = (0, 0);
        let phase =
            match self
                .steam
                .ugc
                .get_item_update_progress(update.handle, &mut bytes, &mut total)
            {
                EItemUpdateStatus::PreparingContent => WorkshopUploadPhase::PreparingContent,
                EItemUpdateStatus::UploadingContent => WorkshopUploadPhase::UploadingContent,
                EItemUpdateStatus::UploadingPreviewFile => WorkshopUploadPhase::UploadingPreview,
                EItemUpdateStatus::CommittingChanges => WorkshopUploadPhase::Committing,
                // `publish` has reported the first phase already.
                _ => return None,
            };
        Some(WorkshopUploadProgress::new(
            phase,
            Some(Id(self.item)),
            bytes,
            total,
        ))
    }

    /// Gives whether the legal agreement is still to be accepted.
    async fn submit(
        &self,
        update: &Update,
        note: Option<impl AsText>,
        failed: &str,
    ) -> Result<bool> {
        let submitted = self
            .steam
            .call(move || self.steam.ugc.submit_item_update(update.handle, note));
        let answer = Steam::race(
            submitted,
            follow(self.steam, self.progress, || self.read_progress(update)),
        )
        .await?;
        explain(answer.m_eResult, failed)?;
        Ok(answer.m_bUserNeedsToAcceptWorkshopLegalAgreement != 0)
    }

    async fn run(&self, changes: &WorkshopItemChanges) -> Result<bool> {
        let Self {
            steam, app, item, ..
        } = *self;
        let (mut previews, mut children) = (Vec::new(), Vec::new());
        if changes.previews.is_some() || changes.children.is_some() {
            let include = WorkshopInclude {
                previews: true,
                children: true,
                ..Default::default()
            };
            let old = steam
                .within(PATIENCE, Query::of_ids(steam, &mut [item])?.run(&include))
                .await?
                .items
                .pop();
            // An item that is brand new may not be found yet, and then has nothing to replace.
            if let Some(old) = old {
                (previews, children) = (
                    old.previews.unwrap_or_default(),
                    old.children.unwrap_or_default(),
                );
            }
        }
        let update = Update::start(steam, app, item)?;
        update.set_all(changes, &previews)?;
        let needs_agreement = self
            .submit(
                &update,
                changes.change_note.as_ref(),
                "the item was not uploaded",
            )
            .await?;
        let rest = self.finish(changes, &children).await;
        rest.map(|()| needs_agreement)
            .map_err(|error| error.hint("The item itself has been uploaded."))
    }

    /// What Steam takes only in calls of its own.
    async fn finish(&self, changes: &WorkshopItemChanges, old_children: &[Id]) -> Result<()> {
        for (language, texts) in changes.translations.iter().flat_map(|record| &record.0) {
            let update = Update::start(self.steam, self.app, self.item)?;
            update.set_texts(Some(language), &texts.title, &texts.description)?;
            self.submit(
                &update,
                None::<Text>,
                &format!("the texts in {language} were not uploaded"),
            )
            .await?;
        }
        if let Some(children) = &changes.children {
            dependencies::set_children(self.steam, self.item, old_children, children).await?;
        }
        match &changes.app_dependencies {
            Some(apps) => dependencies::set_apps(self.steam, self.item, apps).await,
            None => Ok(()),
        }
    }
}

#[manager("workshop")]
impl Publishing {
    /// Creates a Workshop item or updates one, and uploads its files. Steam cannot cancel an upload, so an
    /// aborted one continues.
    ///
    /// If it fails after the item was created, `error.details.itemId` has the id. Pass that to the next try,
    /// so that no duplicate is made.
    ///
    /// @throws `NotFound` if a local file or folder is missing.
    /// @throws `AccessDenied` if the player does not own the game or the item.
    /// @throws `LimitExceeded` if the cloud quota has no room for the previews.
    /// @throws `InvalidParam` if the item is another game's, or file transfer is not enabled in Steamworks.
    /// @throws `FileNotFound` if the item has been deleted, or Steam cannot read a file.
    /// @throws `InsufficientPrivilege` or `Banned` if the account is barred from uploading.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const { needsLegalAgreement, url } = await steam.workshop.publish({
    ///   title: 'Moon track',
    ///   contentFolder: 'mods/moon',
    ///   previewFile: 'mods/moon.png',
    ///   visibility: 'public',
    /// })
    /// if (needsLegalAgreement) steam.overlay.openWebPage(url)
    /// ```
    #[guarded]
    #[no_timeout]
    pub async fn publish(
        steam: &Steam,
        mut item: WorkshopItemChanges,
        progress: Progress<WorkshopUploadProgress>,
    ) -> Result<PublishedWorkshopItem> {
        let check = move |_: &Steam| item.check().map(|()| item);
        let item = steam.blocking(Lane::Workshop, check).await?;
        let app = item.consumer_app_id.unwrap_or(steam.app_id);
        let report = |phase, id| progress.report(WorkshopUploadProgress::new(phase, id, 0, 0));
        let queue = steam.state::<State>().queue.clone();
        let turn = queue.turn().await;
        let (id, _turn) = match item.item_id {
            Some(Id(id)) => (id, turn),
            None => {
                report(WorkshopUploadPhase::Creating, None);
                let title = item.title.as_ref().map(ToString::to_string);
                let folder = item.content_folder.as_ref().map(ToString::to_string);
                create(steam, Identity(app, item.r#type, title, folder), turn).await?
            }
        };
        report(WorkshopUploadPhase::PreparingConfig, Some(Id(id)));
        let outcome = Upload {
            steam,
            app,
            item: id,
            progress: &progress,
        }
        .run(&item)
        .await;
        if outcome
            .as_ref()
            .err()
            .is_none_or(|error| error.code == "FileNotFound")
        {
            forget(steam, id);
        }
        let needs_legal_agreement =
            outcome.map_err(|error| error.with_details(FailedUpload { item_id: Id(id) }))?;
        report(WorkshopUploadPhase::Done, Some(Id(id)));
        Ok(PublishedWorkshopItem::new(id, needs_legal_agreement))
    }

    /// Creates an empty Workshop item, for a game that needs the id before the first upload. Pass the id to
    /// `publish`. Each call creates another item.
    ///
    /// @throws `AccessDenied` if the player does not own the game.
    /// @throws `InsufficientPrivilege` or `Banned` if the account is barred from uploading.
    /// @throws `NoConnection` if Steam is offline.
    #[guarded]
    pub async fn create(
        steam: &Steam,
        options: CreateWorkshopItemOptions,
    ) -> Result<PublishedWorkshopItem> {
        let app = options.consumer_app_id.unwrap_or(steam.app_id);
        let answer = steam
            .call(|| steam.ugc.create_item(app, options.r#type.into()))
            .await?;
        explain(answer.m_eResult, "the item was not created")?;
        Ok(PublishedWorkshopItem::new(
            answer.m_nPublishedFileId,
            answer.m_bUserNeedsToAcceptWorkshopLegalAgreement != 0,
        ))
    }

    /// Deletes one of the player's Workshop items permanently, without asking the player.
    ///
    /// @throws `AccessDenied` if the item is someone else's.
    /// @throws `NoConnection` if Steam is offline.
    #[guarded]
    pub async fn delete(steam: &Steam, item_id: Id) -> Result<()> {
        forget(steam, item_id.0);
        check(
            steam
                .call(|| steam.ugc.delete_item(item_id.0))
                .await?
                .m_eResult,
            "the item was not deleted",
        )
    }
}
