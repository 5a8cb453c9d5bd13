//! Files that other players can download. Leaderboards use this for replays.

use super::{
    FileName, list,
    order::{self, Access, Job},
    size_of_existing, write,
};
use crate::runtime::*;
use std::time::{Duration, SystemTime};
use steam_abi::*;
use tokio::sync::oneshot;

const READ_CHUNK_BYTES: usize = 16 << 20;

#[derive(ToJs)]
pub struct TransferProgress {
    /// How many bytes have been transferred.
    bytes: usize,
    total_bytes: usize,
}

/// A shared file that was written only to be shared. The share outlives it, so dropping this frees the quota.
pub struct Shared {
    steam: Steam,
    name: FileName,
    pub id: UGCHandle_t,
}

impl Drop for Shared {
    fn drop(&mut self) {
        let (steam, name) = (self.steam.clone(), self.name.clone());
        self.steam.spawn(async move {
            // If this fails, the next share deletes the file.
            drop(order::change(&steam, &name.clone(), move |steam| delete(steam, &name)).await);
        });
    }
}

fn delete(steam: &Steam, name: &FileName) -> Result<()> {
    steam.remote_storage.file_delete(name);
    Ok(())
}

/// A crash leaves its file behind, in the quota that saves need.
fn delete_leftovers(steam: &Steam, prefix: &str) -> Result<()> {
    for file in list(steam) {
        if file.name.starts_with(prefix) && file.name.ends_with(".tmp") {
            delete(steam, &FileName(Text::from_steam(file.name)))?;
        }
    }
    Ok(())
}

/// `prefix` begins the temporary file's name. One caller at a time may use it.
pub async fn share_bytes(steam: &Steam, prefix: &'static str, bytes: Bytes) -> Result<Shared> {
    steam
        .blocking(Lane::Cloud, |steam| delete_leftovers(steam, prefix))
        .await?;
    let name = format!(
        "{prefix}-{}.tmp",
        SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_nanos()
    );
    let mut shared = Shared {
        steam: steam.clone(),
        name: FileName(Text::from_steam(name)),
        id: 0,
    };
    let work = |steam: Steam| async move {
        write(&steam, shared.name.clone(), bytes.0).await?;
        shared.id = share(&steam, shared.name.clone()).await?.0;
        Ok(shared)
    };
    steam.uninterrupted(work).await
}

/// Reading the last byte closes a download, under anyone else who is reading the same file.
#[derive(Default)]
struct Downloads(Queue);

pub async fn download_shared(
    steam: &Steam,
    Id(id): Id,
    progress: Progress<TransferProgress>,
) -> Result<Bytes> {
    let queue = steam.state::<Downloads>().0.clone();
    let turn = queue.turn().await;
    let work = |steam: Steam| async move {
        let _turn = turn;
        let download = steam.call(|| steam.remote_storage.ugc_download(id, 0));
        let answer = Steam::race(download, report_progress(&steam, id, &progress)).await?;
        check(answer.m_eResult, "the shared file was not downloaded")?;
        let size = answer.m_nSizeInBytes.max(0) as usize;
        let data = steam
            .blocking(Lane::SharedFiles, move |steam| {
                read_download(steam, id, size)
            })
            .await?;
        progress.report(TransferProgress {
            bytes: data.len(),
            total_bytes: data.len(),
        });
        Ok(Bytes(data))
    };
    steam.uninterrupted(work).await
}

fn read_download(steam: &Steam, id: UGCHandle_t, size: usize) -> Result<Vec<u8>> {
    let api = steam.remote_storage;
    let mut data = vec![0; size];
    for (index, part) in data.chunks_mut(READ_CHUNK_BYTES).enumerate() {
        let offset = (index * READ_CHUNK_BYTES) as u32;
        let read = api.ugc_read(
            id,
            part,
            offset,
            EUGCReadAction::ContinueReadingUntilFinished,
        );
        if usize::try_from(read) != Ok(part.len()) {
            api.ugc_read(id, &mut [0], 0, EUGCReadAction::Close);
            return Err(Error::io(
                "Steam handed over only a part of the shared file. Try again.",
            ));
        }
    }
    Ok(data)
}

async fn report_progress<T>(
    steam: &Steam,
    id: UGCHandle_t,
    progress: &Progress<TransferProgress>,
) -> T {
    loop {
        let (mut bytes, mut total) = (0, 0);
        if steam
            .remote_storage
            .get_ugc_download_progress(id, &mut bytes, &mut total)
            && total > 0
        {
            progress.report(TransferProgress {
                bytes: bytes.clamp(0, total) as usize,
                total_bytes: total as usize,
            });
        }
        steam.sleep(Duration::from_millis(100)).await;
    }
}

pub async fn share(steam: &Steam, name: FileName) -> Result<Id> {
    let job = Job::new(steam, &name.clone(), Access::Look, |steam| {
        begin_share(steam, name)
    });
    let turn = job.turn(steam).await;
    let (answer, turn) = job.finish(steam, turn).await?;
    // Later work waits while Steam uploads the file, but a save must not wait for ever.
    let hold_turn = async {
        steam.sleep(PATIENCE).await;
        drop(turn);
        std::future::pending().await
    };
    let answer = Steam::race(answer, hold_turn).await;
    answer.unwrap_or_else(|_| Err(Error::io("the share was abandoned.")))
}

/// Asks Steam at once, so that a sync call which follows cannot change the file first.
fn begin_share(steam: &Steam, name: FileName) -> Result<oneshot::Receiver<Result<Id>>> {
    size_of_existing(steam, &name)?;
    let (mut sender, receiver) = oneshot::channel();
    let asker = steam.clone();
    steam.spawn(async move {
        let shared = async { Some(ask_to_share(&asker, &name).await) };
        let abandoned = async {
            sender.closed().await;
            None
        };
        if let Some(outcome) = Steam::race(shared, abandoned).await {
            drop(sender.send(outcome));
        }
    });
    Ok(receiver)
}

async fn ask_to_share(steam: &Steam, name: &FileName) -> Result<Id> {
    let answer = steam.call(|| steam.remote_storage.file_share(name)).await?;
    check(answer.m_eResult, &format!("{name} was not shared"))?;
    Ok(Id(answer.m_hFile))
}
