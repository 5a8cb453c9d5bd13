use crate::managers::shared::files::{FileName, MAX_CHUNK_BYTES, order, size_of_existing};
use crate::runtime::*;
use steam_abi::EResult;

/// The caller holds the file's turn: Steam refuses to read a file twice at once.
pub async fn read_part(
    steam: &Steam,
    name: &FileName,
    offset: usize,
    buffer: &mut [u8],
) -> Result<()> {
    let (api, length) = (steam.remote_storage, buffer.len() as u32);
    let answer = steam
        .call(|| api.file_read_async(name, offset as u32, length))
        .await?;
    check(answer.m_eResult, &format!("{name} was not read"))?;
    let is_whole =
        answer.m_cubRead == length && api.file_read_async_complete(answer.m_hFileReadAsync, buffer);
    if is_whole {
        Ok(())
    } else {
        Err(cut_short(name))
    }
}

fn cut_short(name: &FileName) -> Error {
    Error::io(format!(
        "Steam handed over only a part of {name}. Try again."
    ))
}

pub fn changed_meanwhile(name: &FileName) -> Error {
    Error::like(
        EResult::Busy,
        format!("{name} changed while it was being read. Read it again."),
    )
}

async fn read_whole(steam: &Steam, name: &FileName) -> Result<Bytes> {
    let mut data = vec![0; size_of_existing(steam, name)?];
    for (index, part) in data.chunks_mut(MAX_CHUNK_BYTES).enumerate() {
        read_part(steam, name, index * MAX_CHUNK_BYTES, part).await?;
    }
    Ok(Bytes(data))
}

#[manager("cloud")]
impl Reads {
    /// A whole file. A missing one is `NotFound`; an empty one is an empty Buffer.
    #[no_timeout]
    pub async fn read(steam: &Steam, name: FileName) -> Result<Bytes> {
        let turn = order::turn(steam, &name).await;
        let work = |steam: Steam| async move {
            let _turn = turn;
            // A sync write does not wait for its turn, and may have replaced the file under the read.
            for _ in 0..3 {
                let version = order::version(&steam, &name);
                let data = read_whole(&steam, &name).await;
                if version == order::version(&steam, &name) {
                    return data;
                }
            }
            Err(changed_meanwhile(&name))
        };
        steam.uninterrupted(work).await
    }

    /// Like `read`, but blocks.
    pub fn read_sync(steam: &Steam, name: FileName) -> Result<Bytes> {
        order::catch_up(steam, Some(&name));
        let mut data = vec![0; size_of_existing(steam, &name)?];
        let is_whole = data.is_empty()
            || usize::try_from(steam.remote_storage.file_read(&name, &mut data)) == Ok(data.len());
        if is_whole {
            Ok(Bytes(data))
        } else {
            Err(cut_short(&name))
        }
    }
}
