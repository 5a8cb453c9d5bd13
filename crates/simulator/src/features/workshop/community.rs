//! Votes, favourites, playtime, dependencies and the app's own EULA.

use super::{
    items::{self, DOWN, FAVORITE, UP, edit_own, has_mark, set_mark, with_item},
    rows::fill_list,
};
use crate::prelude::*;

const MAX_TRACKED_PER_CALL: usize = 100;

/// `None` takes the vote back.
pub fn set_vote(client: &Client, user: u64, item: u64, is_up: Option<bool>) -> Result<()> {
    set_mark(client, user, item, UP, is_up == Some(true))?;
    set_mark(client, user, item, DOWN, is_up == Some(false)).map(drop)
}

fn set_favorite(
    client: &mut Client,
    id: u64,
    is_set: bool,
) -> Result<ApiCall<UserFavoriteItemsListChanged_t>> {
    let result = with_item(client, id, |_| {
        set_mark(client, client.user, id, FAVORITE, is_set).map(|_| EResult::OK)
    })?;
    Ok(client.answer(UserFavoriteItemsListChanged_t {
        m_nPublishedFileId: id,
        m_eResult: result,
        m_bWasAddRequest: is_set.into(),
    }))
}

pub fn stop_tracking(client: &mut Client, only: Option<&[u64]>) -> Result<()> {
    let tracked = &mut client.features.workshop.session.tracked;
    let ended: Vec<_> = tracked
        .extract_if(|item, _| only.is_none_or(|ids| ids.contains(item)))
        .collect();
    let sql = "INSERT INTO workshop_sessions SELECT id, ?2, ?3, ?3 - ?4 FROM workshop_items WHERE id = ?1";
    ended.into_iter().try_for_each(|(item, since)| {
        client
            .world
            .run(sql, (item as i64, client.user, client.now(), since))
            .map(drop)
    })
}

fn check_tracking(client: &Client, count: usize) -> EResult {
    match count {
        _ if !client.online => EResult::NoConnection,
        1..=MAX_TRACKED_PER_CALL => EResult::OK,
        _ => EResult::InvalidParam,
    }
}

fn answer_stop(
    client: &mut Client,
    only: Option<&[u64]>,
) -> Result<ApiCall<StopPlaytimeTrackingResult_t>> {
    let result = check_tracking(client, only.map_or(1, <[_]>::len));
    if result == EResult::OK {
        stop_tracking(client, only)?;
    }
    Ok(client.answer(Callback::with_result(result)))
}

fn set_member<T: PartialEq>(list: &mut Vec<T>, member: T, is_member: bool) -> Result<EResult> {
    if is_member && list.contains(&member) {
        return Ok(EResult::DuplicateRequest);
    }
    list.retain(|other| *other != member);
    list.extend(is_member.then_some(member));
    Ok(EResult::OK)
}

impl Ugc {
    pub fn set_user_item_vote(
        client: &mut Client,
        id: u64,
        is_up: bool,
    ) -> Result<ApiCall<SetUserItemVoteResult_t>> {
        let result = with_item(client, id, |_| {
            set_vote(client, client.user, id, Some(is_up)).map(|()| EResult::OK)
        })?;
        Ok(client.answer(SetUserItemVoteResult_t {
            m_nPublishedFileId: id,
            m_eResult: result,
            m_bVoteUp: is_up.into(),
        }))
    }

    pub fn get_user_item_vote(
        client: &mut Client,
        id: u64,
    ) -> Result<ApiCall<GetUserItemVoteResult_t>> {
        Ok(client.answer(GetUserItemVoteResult_t {
            m_nPublishedFileId: id,
            m_eResult: with_item(client, id, |_| Ok(EResult::OK))?,
            m_bVotedUp: has_mark(client, client.user, id, UP)?.into(),
            m_bVotedDown: has_mark(client, client.user, id, DOWN)?.into(),
            m_bVoteSkipped: 0,
        }))
    }

    pub fn add_item_to_favorites(
        client: &mut Client,
        _app: u32,
        id: u64,
    ) -> Result<ApiCall<UserFavoriteItemsListChanged_t>> {
        set_favorite(client, id, true)
    }

    pub fn remove_item_from_favorites(
        client: &mut Client,
        _app: u32,
        id: u64,
    ) -> Result<ApiCall<UserFavoriteItemsListChanged_t>> {
        set_favorite(client, id, false)
    }

    pub fn start_playtime_tracking(
        client: &mut Client,
        ids: &mut [u64],
    ) -> Result<ApiCall<StartPlaytimeTrackingResult_t>> {
        let (result, now) = (check_tracking(client, ids.len()), client.now());
        for &id in ids.iter().filter(|_| result == EResult::OK) {
            client
                .features
                .workshop
                .session
                .tracked
                .entry(id)
                .or_insert(now);
        }
        Ok(client.answer(Callback::with_result(result)))
    }

    pub fn stop_playtime_tracking(
        client: &mut Client,
        ids: &mut [u64],
    ) -> Result<ApiCall<StopPlaytimeTrackingResult_t>> {
        answer_stop(client, Some(ids))
    }

    pub fn stop_playtime_tracking_for_all_items(
        client: &mut Client,
    ) -> Result<ApiCall<StopPlaytimeTrackingResult_t>> {
        answer_stop(client, None)
    }

    pub fn add_dependency(
        client: &mut Client,
        id: u64,
        child: u64,
    ) -> Result<ApiCall<AddUGCDependencyResult_t>> {
        let result = edit_own(client, id, |item| match items::load(client, child)? {
            None => Ok(EResult::FileNotFound),
            Some(_) if child == id => Ok(EResult::InvalidParam),
            Some(_) => set_member(&mut item.children, child, true),
        })?;
        Ok(client.answer(AddUGCDependencyResult_t {
            m_eResult: result,
            m_nPublishedFileId: id,
            m_nChildPublishedFileId: child,
        }))
    }

    pub fn remove_dependency(
        client: &mut Client,
        id: u64,
        child: u64,
    ) -> Result<ApiCall<RemoveUGCDependencyResult_t>> {
        let result = edit_own(client, id, |item| {
            set_member(&mut item.children, child, false)
        })?;
        Ok(client.answer(RemoveUGCDependencyResult_t {
            m_eResult: result,
            m_nPublishedFileId: id,
            m_nChildPublishedFileId: child,
        }))
    }

    pub fn add_app_dependency(
        client: &mut Client,
        id: u64,
        app: u32,
    ) -> Result<ApiCall<AddAppDependencyResult_t>> {
        let result = edit_own(client, id, |item| set_member(&mut item.apps, app, true))?;
        Ok(client.answer(AddAppDependencyResult_t {
            m_eResult: result,
            m_nPublishedFileId: id,
            m_nAppID: app,
        }))
    }

    pub fn remove_app_dependency(
        client: &mut Client,
        id: u64,
        app: u32,
    ) -> Result<ApiCall<RemoveAppDependencyResult_t>> {
        let result = edit_own(client, id, |item| set_member(&mut item.apps, app, false))?;
        Ok(client.answer(RemoveAppDependencyResult_t {
            m_eResult: result,
            m_nPublishedFileId: id,
            m_nAppID: app,
        }))
    }

    /// The call's result has the first 32. The rest follow as callbacks.
    pub fn get_app_dependencies(
        client: &mut Client,
        id: u64,
    ) -> Result<ApiCall<GetAppDependenciesResult_t>> {
        let found = items::Viewer::new(client)?.look_up(client, id)?;
        let (result, apps) = found.map_or_else(
            |result| (result, Vec::new()),
            |item| (EResult::OK, item.apps),
        );
        let part = |listed: &[u32]| {
            let mut ids = [0; 32];
            GetAppDependenciesResult_t {
                m_eResult: result,
                m_nPublishedFileId: id,
                m_nNumAppDependencies: fill_list(&mut ids, listed.iter().copied()),
                m_rgAppIDs: ids,
                m_nTotalNumAppDependencies: apps.len() as u32,
            }
        };
        let call = client.answer(part(&apps));
        apps.chunks(32)
            .skip(1)
            .for_each(|rest| client.post(part(rest)));
        Ok(call)
    }

    pub fn get_user_content_descriptor_preferences(
        client: &mut Client,
        out: &mut [EUGCContentDescriptorID],
    ) -> Result<u32> {
        Ok(fill_list(
            out,
            client
                .features
                .workshop
                .content_preferences
                .iter()
                .map(|&id| EUGCContentDescriptorID(id)),
        ))
    }

    pub fn show_workshop_eula(client: &mut Client) -> Result<bool> {
        Ok(client.features.workshop.settings.eula_version.is_some())
    }

    pub fn get_workshop_eula_status(client: &mut Client) -> Result<ApiCall<WorkshopEULAStatus_t>> {
        let Some(version) = client
            .features
            .workshop
            .settings
            .eula_version
            .filter(|_| client.online)
        else {
            let result = if client.online {
                EResult::InvalidParam
            } else {
                EResult::NoConnection
            };
            return Ok(client.answer(Callback::with_result(result)));
        };
        let sql =
            "SELECT accepted, at FROM workshop_eulas WHERE app = ? AND user = ? AND version = ?";
        let answered: Option<(u8, u32)> = client
            .world
            .row(sql, (client.app_id, client.user, version))?;
        let (accepted, time) = answered.unwrap_or_default();
        Ok(client.answer(WorkshopEULAStatus_t {
            m_eResult: EResult::OK,
            m_nAppID: client.app_id,
            m_unVersion: version,
            m_rtAction: time,
            m_bAccepted: accepted,
            m_bNeedsAction: answered.is_none().into(),
        }))
    }
}
