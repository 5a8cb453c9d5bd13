//! Valve's Workshop enums, as strings.

use crate::runtime::*;
use steam_abi::*;

/// The order of a Workshop search. Some also narrow it: `'acceptedForGame'`, `'notYetRated'` and those that
/// name people.
#[derive(Choice, Clone, Copy)]
#[js(steam = EUGCQuery)]
pub enum WorkshopRanking {
    #[js(steam = RankedByVote)]
    Votes,
    #[js(steam = RankedByPublicationDate)]
    Newest,
    #[js(steam = AcceptedForGameRankedByAcceptanceDate)]
    AcceptedForGame,
    #[js(steam = RankedByTrend)]
    Trend,
    #[js(steam = FavoritedByFriendsRankedByPublicationDate)]
    FavoritedByFriends,
    #[js(steam = CreatedByFriendsRankedByPublicationDate)]
    CreatedByFriends,
    #[js(steam = RankedByNumTimesReported)]
    Reports,
    #[js(steam = CreatedByFollowedUsersRankedByPublicationDate)]
    CreatedByFollowed,
    NotYetRated,
    #[js(steam = RankedByTotalVotesAsc)]
    FewestVotes,
    #[js(steam = RankedByVotesUp)]
    VotesUp,
    #[js(steam = RankedByTextSearch)]
    Relevance,
    #[js(steam = RankedByTotalUniqueSubscriptions)]
    Subscriptions,
    #[js(steam = RankedByPlaytimeTrend)]
    PlaytimeTrend,
    #[js(steam = RankedByTotalPlaytime)]
    Playtime,
    #[js(steam = RankedByAveragePlaytimeTrend)]
    AveragePlaytimeTrend,
    #[js(steam = RankedByLifetimeAveragePlaytime)]
    AveragePlaytime,
    #[js(steam = RankedByPlaytimeSessionsTrend)]
    SessionsTrend,
    #[js(steam = RankedByLifetimePlaytimeSessions)]
    Sessions,
    #[js(steam = RankedByLastUpdatedDate)]
    LastUpdated,
}

/// What a query looks for. `'items'` are ready-to-use and microtransaction ones. `'all'` is only for a user's lists.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = EUGCMatchingUGCType)]
pub enum WorkshopContentType {
    Items,
    #[js(steam = Items_Mtx)]
    MicrotransactionItems,
    #[js(steam = Items_ReadyToUse)]
    ReadyToUseItems,
    Collections,
    Artwork,
    Videos,
    Screenshots,
    #[js(steam = AllGuides)]
    Guides,
    WebGuides,
    IntegratedGuides,
    UsableInGame,
    ControllerBindings,
    GameManagedItems,
    All,
}

/// One of a player's lists of Workshop items. For another player, Steam shows only `'published'` and
/// `'favorited'`.
#[derive(Choice, Clone, Copy)]
#[js(steam = EUserUGCList)]
pub enum WorkshopUserList {
    Published,
    VotedOn,
    VotedUp,
    VotedDown,
    WillVoteLater,
    Favorited,
    Subscribed,
    #[js(steam = UsedOrPlayed)]
    Played,
    Followed,
}

#[derive(Choice, Clone, Copy)]
#[js(steam = EUserUGCListSortOrder)]
pub enum WorkshopUserListSort {
    #[js(steam = CreationOrderDesc)]
    Newest,
    #[js(steam = CreationOrderAsc)]
    Oldest,
    #[js(steam = TitleAsc)]
    Title,
    #[js(steam = LastUpdatedDesc)]
    LastUpdated,
    #[js(steam = SubscriptionDateDesc)]
    LastSubscribed,
    #[js(steam = VoteScoreDesc)]
    Votes,
    ForModeration,
}

/// The type of a Workshop item. `'community'` is the ordinary item, which players subscribe to.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = EWorkshopFileType)]
pub enum WorkshopItemType {
    Community,
    Microtransaction,
    Collection,
    Art,
    Video,
    Screenshot,
    Game,
    Software,
    Concept,
    WebGuide,
    IntegratedGuide,
    Merch,
    ControllerBinding,
    SteamworksAccessInvite,
    SteamVideo,
    #[js(steam = GameManagedItem)]
    GameManaged,
    Clip,
    Unknown,
}

#[derive(Choice, Clone, Copy)]
#[js(steam = ERemoteStoragePublishedFileVisibility)]
pub enum WorkshopVisibility {
    Public,
    FriendsOnly,
    Private,
    Unlisted,
    Unknown,
}

#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = EItemPreviewType)]
pub enum WorkshopPreviewType {
    Image,
    #[js(steam = YouTubeVideo)]
    Youtube,
    Sketchfab,
    #[js(steam = EnvironmentMap_HorizontalCross)]
    CubeMap,
    #[js(steam = EnvironmentMap_LatLong)]
    LatLongMap,
    Clip,
    Unknown,
}

/// A kind of mature content.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = EUGCContentDescriptorID)]
pub enum WorkshopContentDescriptor {
    NudityOrSexualContent,
    FrequentViolenceOrGore,
    AdultOnlySexualContent,
    GratuitousSexualContent,
    AnyMatureContent,
    Unknown,
}

/// Reads a list of descriptors. `fill` gives how many there are.
pub fn read_descriptors(
    fill: impl FnOnce(&mut [EUGCContentDescriptorID]) -> u32,
) -> Vec<WorkshopContentDescriptor> {
    let mut descriptors = [EUGCContentDescriptorID::default(); 32];
    let count = fill(&mut descriptors);
    descriptors
        .into_iter()
        .take(count as usize)
        .map(Into::into)
        .collect()
}
