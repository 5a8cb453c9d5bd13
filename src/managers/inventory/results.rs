//! The life of Steam's result handles. Each is read and destroyed in one place, whether or not anyone still waits.

use super::{items::InventoryItem, known, reading};
use crate::runtime::*;
use std::collections::{HashMap, HashSet};
use steam_abi::*;
use tokio::sync::oneshot;

pub enum Purpose {
    All,
    Some(Vec<u64>),
    Change,
    Proof,
    /// Another player's proof, which says nothing of this player's inventory.
    Verify(Id),
}

pub struct Answer {
    pub items: Vec<InventoryItem>,
    pub time: Time,
    pub is_expired: bool,
    pub proof: Vec<u8>,
}

#[derive(ToJs, Clone)]
pub struct ReceivedItems {
    items: Vec<InventoryItem>,
}

struct Request {
    purpose: Purpose,
    failed: &'static str,
    /// Steam has said that the answer is newer than the last.
    is_fresh: bool,
    sender: oneshot::Sender<Result<Answer>>,
}

#[derive(Default)]
struct Requests {
    pending: HashMap<SteamInventoryResult_t, Request>,
    /// Destroyed already, though their callback may yet come.
    settled_early: HashSet<SteamInventoryResult_t>,
}

/// Runs `start`, which gives a result handle, and waits for the result. `failed` says what did not work.
pub async fn request(
    steam: &Steam,
    purpose: Purpose,
    failed: &'static str,
    start: impl FnOnce(&mut SteamInventoryResult_t) -> bool,
) -> Result<Answer> {
    let (sender, receiver) = oneshot::channel();
    {
        // Locked across the call, so that its result cannot be taken for an unrequested one.
        let mut requests = steam.state::<Requests>();
        let mut handle = k_SteamInventoryResultInvalid;
        if !start(&mut handle) || handle == k_SteamInventoryResultInvalid {
            return Err(Error::unexplained(steam, failed)
                .hint("Is the Inventory Service enabled for the app?"));
        }
        // A proof needs no server, so its result may never be pending, and then may get no callback.
        if let Purpose::Verify(_) = purpose
            && let status = steam.inventory.get_result_status(handle)
            && status != EResult::Pending
        {
            requests.settled_early.insert(handle);
            return settle(steam, handle, status, &purpose, failed, false);
        }
        requests.settled_early.remove(&handle);
        requests.pending.insert(
            handle,
            Request {
                purpose,
                failed,
                is_fresh: false,
                sender,
            },
        );
    }
    // A watch keeps the pump polling quickly while the answer is due.
    let mut hurry = steam.watch(|_: &SteamInventoryResultReady_t| None);
    let answer = async {
        receiver
            .await
            .unwrap_or_else(|_| Err(Error::io("Steam dropped the request. Try again.")))
    };
    Steam::race(answer, hurry.next()).await
}

/// Steam carries out a change whose caller has given up, so the next must not pick the same stacks meanwhile.
pub async fn wait_for_abandoned(steam: &Steam) {
    let is_abandoned = |request: &Request| {
        matches!(request.purpose, Purpose::Change) && request.sender.is_closed()
    };
    let started = std::time::Instant::now();
    // One that Steam never answers holds up later calls only briefly.
    while steam.state::<Requests>().pending.values().any(is_abandoned)
        && started.elapsed().as_secs() < 5
    {
        steam.give_way().await;
    }
}

/// For a call that changes the inventory. `hint` is added where Steam did not like the request itself.
pub async fn change(
    steam: &Steam,
    failed: &'static str,
    hint: &str,
    start: impl FnOnce(&mut SteamInventoryResult_t) -> bool,
) -> Result<Vec<InventoryItem>> {
    match request(steam, Purpose::Change, failed, start).await {
        Ok(answer) => Ok(answer.items),
        Err(error) if ["Fail", "InvalidParam", "AccessDenied"].contains(&error.code) => {
            Err(error.hint(hint))
        }
        Err(error) => Err(error),
    }
}

fn read(
    steam: &Steam,
    handle: SteamInventoryResult_t,
    status: EResult,
    purpose: &Purpose,
    failed: &str,
) -> Result<Answer> {
    let api = steam.inventory;
    let is_expired = status == EResult::Expired;
    if !is_expired {
        check(status, failed)?;
    }
    if let Purpose::Verify(owner) = purpose
        && !api.check_result_steam_id(handle, owner.0)
    {
        return Err(Error::like(
            EResult::AccessDenied,
            format!("the items are not those of player {}.", owner.0),
        ));
    }
    let proof = match purpose {
        Purpose::Proof => {
            reading::array(|buffer, length| api.serialize_result(handle, buffer, length))?
        }
        _ => Vec::new(),
    };
    let time = Time(api.get_result_timestamp(handle).into());
    Ok(Answer {
        items: InventoryItem::read_all(steam, handle)?,
        time,
        is_expired,
        proof,
    })
}

fn settle(
    steam: &Steam,
    handle: SteamInventoryResult_t,
    status: EResult,
    purpose: &Purpose,
    failed: &str,
    is_fresh: bool,
) -> Result<Answer> {
    let answer = read(steam, handle, status, purpose, failed);
    steam.inventory.destroy_result(handle);
    let mut answer = answer?;
    match purpose {
        Purpose::All => answer.items = known::note_all(steam, &answer.items, answer.time, is_fresh),
        Purpose::Proof if is_fresh => {
            drop(known::note_all(steam, &answer.items, answer.time, true))
        }
        Purpose::Some(ids) => known::note_some(steam, &answer.items, ids, answer.time),
        Purpose::Change => known::note_some(steam, &answer.items, &[], answer.time),
        Purpose::Proof | Purpose::Verify(_) => {}
    }
    Ok(answer)
}

#[manager("inventory")]
impl Results {
    #[on]
    fn full_update(steam: &Steam, update: &SteamInventoryFullUpdate_t) {
        if let Some(request) = steam
            .state::<Requests>()
            .pending
            .get_mut(&{ update.m_handle })
        {
            request.is_fresh = true;
        }
    }

    #[on]
    fn ready(steam: &Steam, ready: &SteamInventoryResultReady_t) {
        let (handle, status) = (ready.m_handle, ready.m_result);
        let mut requests = steam.state::<Requests>();
        if requests.settled_early.remove(&handle) {
            return;
        }
        let request = requests.pending.remove(&handle);
        drop(requests);
        if let Some(Request {
            purpose,
            failed,
            is_fresh,
            sender,
        }) = request
        {
            let unheard = sender.send(settle(steam, handle, status, &purpose, failed, is_fresh));
            // The caller has given up, but the player has the items all the same.
            if let (Purpose::Change, Err(Ok(Answer { items, .. }))) = (purpose, unheard)
                && !items.is_empty()
            {
                steam.raise(&ReceivedItems { items });
            }
        } else if let Ok(Answer { items, .. }) =
            settle(steam, handle, status, &Purpose::Change, "", false)
            && !items.is_empty()
        {
            steam.raise(&ReceivedItems { items });
        }
    }

    #[on]
    fn stopping(steam: &Steam, _: &Stopping) {
        let pending = std::mem::take(&mut steam.state::<Requests>().pending);
        pending
            .keys()
            .for_each(|&handle| steam.inventory.destroy_result(handle));
    }
}

#[manager("inventory")]
impl Arrivals {
    /// Emitted when items arrive that no pending call asked for, such as after a purchase has been paid. It
    /// is also emitted for a call that was aborted or timed out, with every stack that the call changed.
    #[event]
    fn items_received(_: &Steam, received: &ReceivedItems) -> Option<ReceivedItems> {
        Some(received.clone())
    }
}
