mod changes;
mod choices;
mod community;
mod dependencies;
mod item;
mod library;
mod publish;
mod query;
mod search;
mod server;
mod update;

use crate::runtime::*;
use std::{collections::HashSet, time::Duration};
use steam_abi::{AsText, SteamParamStringArray_t};

pub const PARTS: &[Part] = &[
    search::Search::PART,
    library::Library::PART,
    library::Downloads::PART,
    community::Community::PART,
    publish::Publishing::PART,
    dependencies::Dependencies::PART,
];
pub const SERVER_PARTS: &[Part] = &[
    server::OnServer::PART,
    search::Search::PART,
    library::Downloads::PART,
];

type Tag = Text<1, 255>;
/// Steam's name for a language, such as `german`.
type Language = Text<1, 32>;

/// Far above any real list. A larger count is a corrupt answer.
const MAX_COUNT: u32 = 1 << 20;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

/// In their order, without repeats.
fn distinct(ids: &[Id]) -> Vec<u64> {
    let mut seen = HashSet::new();
    ids.iter()
        .map(|id| id.0)
        .filter(|&id| seen.insert(id))
        .collect()
}

/// Lends tags in the form that Steam takes them.
fn with_tag_array(tags: &[Tag], work: impl FnOnce(&SteamParamStringArray_t) -> bool) -> bool {
    let mut pointers: Vec<_> = tags.iter().map(|tag| tag.as_text().as_ptr()).collect();
    work(&SteamParamStringArray_t {
        m_ppStrings: pointers.as_mut_ptr(),
        m_nNumStrings: pointers.len() as i32,
    })
}

/// For Steam's setters, which say only yes or no.
fn accepted(is_accepted: bool, name: &str) -> Result<()> {
    if is_accepted {
        Ok(())
    } else {
        Err(Error::refused(format!(
            "Steam did not accept {name}, and gave no reason."
        )))
    }
}

/// Sets an option that may be absent.
fn set<T>(value: &Option<T>, name: &str, setter: impl FnOnce(&T) -> bool) -> Result<()> {
    accepted(value.as_ref().is_none_or(setter), name)
}

/// Reports each new value of `read`, for as long as it is awaited.
async fn follow<T, R>(steam: &Steam, progress: &Progress<T>, read: impl Fn() -> Option<T>) -> R
where
    T: ToJs + Clone + PartialEq + Send + Sync + 'static,
{
    let mut last = None;
    loop {
        if let Some(now) = read().filter(|now| last.as_ref() != Some(now)) {
            progress.report(last.insert(now).clone());
        }
        steam.sleep(PROGRESS_INTERVAL).await;
    }
}
