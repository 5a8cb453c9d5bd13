//! The items and apps that an item needs.

use super::MAX_COUNT;
use crate::runtime::*;
use std::time::Duration;

use steam_abi::*;

/// How long the rest of a long list of apps may take to follow its first part.
const NEXT_PART_LIMIT: Duration = Duration::from_secs(5);

fn missing_from<'a, T: PartialEq + Copy>(
    list: &'a [T],
    other: &'a [T],
) -> impl Iterator<Item = T> + 'a {
    list.iter()
        .enumerate()
        .filter(|&(at, it)| !other.contains(it) && !list[..at].contains(it))
        .map(|(_, it)| *it)
}

pub async fn set_children(steam: &Steam, item: u64, current: &[Id], wanted: &[Id]) -> Result<()> {
    for Id(child) in missing_from(wanted, current).collect::<Vec<_>>() {
        let answer = steam
            .within(
                PATIENCE,
                steam.call(|| steam.ugc.add_dependency(item, child)),
            )
            .await?;
        check(
            answer.m_eResult,
            &format!("the dependency on item {child} was not added"),
        )?;
    }
    for Id(child) in missing_from(current, wanted).collect::<Vec<_>>() {
        let answer = steam
            .within(
                PATIENCE,
                steam.call(|| steam.ugc.remove_dependency(item, child)),
            )
            .await?;
        check(
            answer.m_eResult,
            &format!("the dependency on item {child} was not removed"),
        )?;
    }
    Ok(())
}

pub async fn set_apps(steam: &Steam, item: u64, wanted: &[u32]) -> Result<()> {
    let current = steam
        .within(
            PATIENCE,
            Dependencies::get_app_dependencies(steam, Id(item)),
        )
        .await?;
    for app in missing_from(wanted, &current).collect::<Vec<_>>() {
        let answer = steam
            .within(
                PATIENCE,
                steam.call(|| steam.ugc.add_app_dependency(item, app)),
            )
            .await?;
        check(
            answer.m_eResult,
            &format!("the dependency on app {app} was not added"),
        )?;
    }
    for app in missing_from(&current, wanted).collect::<Vec<_>>() {
        let answer = steam
            .within(
                PATIENCE,
                steam.call(|| steam.ugc.remove_app_dependency(item, app)),
            )
            .await?;
        check(
            answer.m_eResult,
            &format!("the dependency on app {app} was not removed"),
        )?;
    }
    Ok(())
}

#[manager("workshop")]
impl Dependencies {
    /// Returns the ids of the apps that a Workshop item needs, usually DLC. The items that it needs are its
    /// `children`.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_app_dependencies(steam: &Steam, item_id: Id) -> Result<Vec<u32>> {
        let mut parts = steam.watch(move |it: &GetAppDependenciesResult_t| {
            (it.m_nPublishedFileId == item_id.0).then_some(*it)
        });
        let mut part = steam
            .call(|| steam.ugc.get_app_dependencies(item_id.0))
            .await?;
        let mut apps = Vec::new();
        loop {
            check(part.m_eResult, "the dependencies were not looked up")?;
            let listed = { part.m_rgAppIDs }
                .into_iter()
                .take(part.m_nNumAppDependencies as usize);
            let new: Vec<_> = listed.filter(|app| !apps.contains(app)).collect();
            apps.extend(new);
            if apps.len() >= part.m_nTotalNumAppDependencies.min(MAX_COUNT) as usize {
                return Ok(apps);
            }
            part = steam
                .within(NEXT_PART_LIMIT, async { Ok(parts.next().await) })
                .await?;
        }
    }
}
