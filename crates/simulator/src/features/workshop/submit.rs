//! Creating, uploading and deleting. An upload is stored at once, whole or not at all; only its answer takes time.

use super::{
    items::{self, Item, Preview, edit_own, needs_agreement},
    updates::{PreviewSource, Update},
};
use crate::{features::licenses, prelude::*};
use std::{fs, io, path::Path, time::Instant};

const MAX_FOLDER_DEPTH: usize = 64;

pub struct Upload {
    started: Instant,
    call: SteamAPICall_t,
    /// Each with the bytes that it moves.
    phases: Vec<(EItemUpdateStatus, u64)>,
}

/// The paths of all files under `root`, with `/` between their parts.
fn list_files(root: &Path, prefix: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(root.join(prefix))? {
        let path = format!("{prefix}{}", entry?.file_name().to_string_lossy());
        let found = fs::metadata(root.join(&path))?;
        if found.is_file() {
            files.push(path);
        } else if found.is_dir() && prefix.matches('/').count() < MAX_FOLDER_DEPTH {
            list_files(root, &format!("{path}/"), files)?;
        } else {
            return Err(io::ErrorKind::InvalidInput.into());
        }
    }
    Ok(())
}

impl Update {
    fn preview_files(&self) -> impl Iterator<Item = &String> {
        let sources = self
            .changed_previews
            .values()
            .chain(self.added_previews.iter().map(|(_, source)| source));
        self.preview.iter().chain(sources.filter_map(|it| {
            if let PreviewSource::File(path) = it {
                Some(path)
            } else {
                None
            }
        }))
    }

    /// Gives the content's files and the previews' bytes. Steam cannot follow a relative path.
    fn inspect(&self, mut quota: u64) -> std::result::Result<(Vec<String>, u64), EResult> {
        let (mut files, mut preview_bytes) = (Vec::new(), 0);
        for path in self
            .content
            .iter()
            .chain(self.preview_files())
            .map(Path::new)
        {
            path.is_absolute()
                .then_some(())
                .ok_or(EResult::FileNotFound)?;
        }
        if let Some(folder) = &self.content {
            list_files(folder.as_ref(), "", &mut files).map_err(|_| EResult::FileNotFound)?;
        }
        for path in self.preview_files() {
            match fs::metadata(path).map_err(|_| EResult::FileNotFound)?.len() {
                ..16 => return Err(EResult::InvalidParam),
                size if size >= 1 << 20 || size > quota => return Err(EResult::LimitExceeded),
                size => (quota, preview_bytes) = (quota - size, preview_bytes + size),
            }
        }
        Ok((files, preview_bytes))
    }

    fn apply(&self, client: &Client, item: &mut Item, files: Vec<String>) -> Result<()> {
        item.updated_at = client.now();
        item.titles.extend(
            self.title
                .clone()
                .map(|title| (self.language.clone(), title)),
        );
        item.descriptions.extend(
            self.description
                .clone()
                .map(|text| (self.language.clone(), text)),
        );
        item.metadata = self.metadata.as_ref().unwrap_or(&item.metadata).clone();
        item.tags = self.tags.as_ref().unwrap_or(&item.tags).clone();
        item.visibility = self.visibility.unwrap_or(item.visibility);
        item.key_values.retain(|_| !self.clears_key_values);
        item.key_values.extend(self.key_values.iter().cloned());
        for &(descriptor, is_added) in &self.descriptors {
            item.descriptors.remove(&descriptor);
            item.descriptors.extend(is_added.then_some(descriptor));
        }
        if let Some(folder) = &self.content {
            item.replace_files(
                client,
                files
                    .into_iter()
                    .map(|path| Ok((path.clone(), fs::read(Path::new(folder).join(path))?))),
            )?;
            item.branches.clone_from(&self.branches);
        }
        if let Some(path) = &self.preview {
            item.preview = Some(store_preview(
                client,
                item,
                0,
                &PreviewSource::File(path.clone()),
            )?);
        }
        let mut previews = Vec::new();
        for (index, old) in std::mem::take(&mut item.previews).into_iter().enumerate() {
            match self.changed_previews.get(&index) {
                _ if self.removed_previews.contains(&index) => {}
                Some(source) => previews.push(store_preview(client, item, old.kind, source)?),
                None => previews.push(old),
            }
        }
        for (kind, source) in &self.added_previews {
            previews.push(store_preview(client, item, kind.0, source)?);
        }
        item.previews = previews;
        Ok(())
    }
}

fn store_preview(
    client: &Client,
    item: &mut Item,
    kind: i32,
    source: &PreviewSource,
) -> Result<Preview> {
    let path = match source {
        PreviewSource::Video(id) => {
            return Ok(Preview {
                kind,
                source: id.clone(),
                ..Preview::default()
            });
        }
        PreviewSource::File(path) => Path::new(path),
    };
    item.previews_made += 1;
    let file_name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    let folder = format!("workshop/previews/{}/{}", item.id, item.previews_made);
    let source = format!("{folder}/{file_name}");
    fs::create_dir_all(client.world.dir().join(folder))?;
    fs::write(client.world.dir().join(&source), fs::read(path)?)?;
    Ok(Preview {
        kind,
        source,
        file_name,
    })
}

impl Ugc {
    pub fn create_item(
        client: &mut Client,
        app: u32,
        kind: EWorkshopFileType,
    ) -> Result<ApiCall<CreateItemResult_t>> {
        let mut item = Item {
            kind: kind.0,
            ..Item::new(client, client.user, app)
        };
        let result = match (client.online, licenses::owns(client, client.user, app)?) {
            (false, _) => EResult::NotLoggedOn,
            (_, false) => EResult::AccessDenied,
            _ => item.save(client).map(|()| EResult::OK)?,
        };
        Ok(client.answer(CreateItemResult_t {
            m_eResult: result,
            m_nPublishedFileId: item.id,
            m_bUserNeedsToAcceptWorkshopLegalAgreement: needs_agreement(client, client.user)?
                .into(),
        }))
    }

    pub fn submit_item_update(
        client: &mut Client,
        handle: u64,
        note: &str,
    ) -> Result<ApiCall<SubmitItemUpdateResult_t>> {
        use EItemUpdateStatus as Status;
        let Some(update) = client.features.workshop.session.updates.remove(&handle) else {
            return Ok(ApiCall::REFUSED);
        };
        let mut quota = 0;
        RemoteStorage::get_quota(client, &mut 0, &mut quota)?;
        let mut phases = vec![(Status::PreparingConfig, 0)];
        let result = edit_own(client, update.item, |item| {
            let (files, preview_bytes) = match update.inspect(quota) {
                _ if update.app != item.app => return Ok(EResult::InvalidParam),
                _ if !licenses::owns(client, client.user, item.app)? => {
                    return Ok(EResult::AccessDenied);
                }
                Err(result) => return Ok(result),
                Ok(found) => found,
            };
            update.apply(client, item, files)?;
            item.change_notes
                .extend(Some(note.to_owned()).filter(|note| !note.is_empty()));
            if update.content.is_some() {
                phases.extend([
                    (Status::PreparingContent, 0),
                    (Status::UploadingContent, item.size),
                ]);
            }
            phases.extend(
                (preview_bytes > 0).then_some((Status::UploadingPreviewFile, preview_bytes)),
            );
            phases.push((Status::CommittingChanges, 0));
            Ok(EResult::OK)
        })?;
        let answer = SubmitItemUpdateResult_t {
            m_eResult: result,
            m_bUserNeedsToAcceptWorkshopLegalAgreement: needs_agreement(client, client.user)?
                .into(),
            m_nPublishedFileId: update.item,
        };
        let latency = client.dispatch.latency;
        client.dispatch.latency += client.features.workshop.transfer_time;
        let call = client.answer(answer);
        client.dispatch.latency = latency;
        client.features.workshop.session.uploads.insert(
            handle,
            Upload {
                started: Instant::now(),
                call: call.0,
                phases,
            },
        );
        Ok(call)
    }

    pub fn get_item_update_progress(
        client: &mut Client,
        handle: u64,
        bytes: &mut u64,
        total: &mut u64,
    ) -> Result<EItemUpdateStatus> {
        let state = &client.features.workshop;
        let upload = state
            .session
            .uploads
            .get(&handle)
            .filter(|upload| client.dispatch.is_in_flight(upload.call));
        let now = upload.and_then(|upload| {
            let place = upload
                .started
                .elapsed()
                .div_duration_f64(state.transfer_time)
                * upload.phases.len() as f64;
            upload
                .phases
                .get(place as usize)
                .map(|&(status, size)| (status, (size as f64 * place.fract()) as u64, size))
        });
        let status;
        (status, *bytes, *total) = now.unwrap_or_default();
        Ok(status)
    }

    pub fn delete_item(client: &mut Client, id: u64) -> Result<ApiCall<DeleteItemResult_t>> {
        let result = items::with_item(client, id, |item| {
            if item.owner != client.user {
                return Ok(EResult::AccessDenied);
            }
            for rows in [
                "items WHERE id",
                "files WHERE item",
                "marks WHERE item",
                "sessions WHERE item",
            ] {
                client
                    .world
                    .run(&format!("DELETE FROM workshop_{rows} = ?"), [id])?;
            }
            Ok(EResult::OK)
        })?;
        Ok(client.answer(DeleteItemResult_t {
            m_eResult: result,
            m_nPublishedFileId: id,
        }))
    }
}
