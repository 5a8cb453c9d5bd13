use crate::runtime::*;

pub const PARTS: &[Part] = &[Friends::PART];

/// The player's profile and friends.
#[manager("friends")]
impl Friends {
    /// The name that the player goes by. It can be any text, so never use it as markup.
    pub fn get_persona_name(steam: &Steam) -> String {
        steam.friends.get_persona_name().unwrap_or_default()
    }
}
