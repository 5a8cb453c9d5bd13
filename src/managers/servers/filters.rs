//! Turns the conditions of a list into Steam's filters.
//!
//! Those are pairs of an operation and its operand, in prefix notation. The operand of `and`, `or` and `nor`
//! is the number of all the pairs beneath it, and not of its direct children.

use super::address::AddressPattern;
use crate::runtime::*;
use std::ffi::c_char;
use steam_abi::MatchMakingKeyValuePair_t;

/// Each side of a pair has 256 bytes, with its NUL.
const MAX_OPERAND_BYTES: usize = 255;

type Pair = (&'static str, String);

/// Tags, which Steam takes as one text with commas between them.
#[derive(Default)]
pub struct Words(String);

impl FromJs for Words {
    const SHAPE: Shape = <Vec<Text>>::SHAPE;
    fn from_js(value: Value) -> Read<Self> {
        let texts = Vec::<Text<1>>::from_js(value)?;
        let words: Vec<_> = texts.iter().map(Text::as_str).collect();
        if let Some(word) = words.iter().find(|word| word.contains(',')) {
            return Err(Mismatch::because(format!(
                "has '{word}', but Steam takes a comma as the end of a tag"
            )));
        }
        let joined = words.join(",");
        if joined.len() > MAX_OPERAND_BYTES {
            return Err(Mismatch::because(format!(
                "must fit in {MAX_OPERAND_BYTES} bytes with its commas, but takes {}",
                joined.len()
            )));
        }
        Ok(Self(joined))
    }
}

#[derive(Default)]
pub struct Filters(Vec<Pair>);

impl Filters {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// An empty operand is a condition that was left out.
    fn add(&mut self, operation: &'static str, operand: &str) {
        if !operand.is_empty() {
            self.0.push((operation, operand.to_owned()));
        }
    }

    /// For an operation that has no operand, and no opposite of its own.
    fn add_flag(&mut self, operation: &'static str, wanted: Option<bool>) {
        let Some(wanted) = wanted else { return };
        if !wanted {
            self.add("nor", "1");
        }
        self.add(operation, "1");
    }

    fn add_beneath(&mut self, operation: &'static str, inner: Self) {
        if !inner.is_empty() {
            self.add(operation, &inner.0.len().to_string());
            self.0.extend(inner.0);
        }
    }

    /// Adds `or` or `nor` over some filters. `place` names them in an error.
    fn add_group(
        &mut self,
        operation: &'static str,
        members: &[ServerFilter],
        place: &str,
    ) -> Result<()> {
        let mut group = Self::default();
        for (index, member) in members.iter().enumerate() {
            let conditions = member.conditions();
            match conditions.0.len() {
                0 => {
                    return Err(Error::invalid(format!(
                        "{place}[{index}] must have at least one condition."
                    )));
                }
                1 => group.0.extend(conditions.0),
                _ => group.add_beneath("and", conditions),
            }
        }
        self.add_beneath(operation, group);
        Ok(())
    }

    pub fn to_steam(&self) -> Vec<MatchMakingKeyValuePair_t> {
        let convert = |(operation, operand): &Pair| MatchMakingKeyValuePair_t {
            m_szKey: fixed_text(operation),
            m_szValue: fixed_text(operand),
        };
        self.0.iter().map(convert).collect()
    }
}

fn fixed_text(text: &str) -> [c_char; MAX_OPERAND_BYTES + 1] {
    let mut buffer = [0; MAX_OPERAND_BYTES + 1];
    for (slot, byte) in buffer[..MAX_OPERAND_BYTES].iter_mut().zip(text.bytes()) {
        *slot = byte as c_char;
    }
    buffer
}

/// Declares a struct that has the conditions after its own fields.
macro_rules! with_conditions {
    ($(#[$about:meta])* pub struct $name:ident { $($own_fields:tt)* }) => {
        $(#[$about])*
        #[derive(FromJs)]
        pub struct $name {
            $($own_fields)*
            /// Only servers that are on this map.
            map: Option<Text<1, MAX_OPERAND_BYTES>>,
            /// Only servers that have all of these tags.
            #[js(default)]
            tags: Words,
            /// Only servers that have none of these tags.
            #[js(default)]
            without_tags: Words,
            /// Only servers whose game data has all of these. Game data is a list of tags that players cannot read.
            #[js(default)]
            game_data: Words,
            /// Only servers whose game data has at least one of these.
            #[js(default)]
            any_game_data: Words,
            /// Only servers whose game data has none of these.
            #[js(default)]
            without_game_data: Words,
            /// Only servers that players join at this IP address, or at this address and port.
            address: Option<AddressPattern>,
            /// Only servers that answer queries at this IP address, or at this address and port.
            query_address: Option<AddressPattern>,
            /// True for dedicated servers only, and false for those that run inside a player's game.
            dedicated: Option<bool>,
            /// True for servers with Valve Anti-Cheat only, and false for those without it.
            secure: Option<bool>,
            /// True for servers that run on Linux only, and false for the others.
            linux: Option<bool>,
            /// True for servers with a free place only, and false for full ones.
            has_room: Option<bool>,
            /// True for servers with a player only, and false for empty ones.
            has_players: Option<bool>,
        }

        impl $name {
            fn conditions(&self) -> Filters {
                let mut filters = Filters::default();
                if let Some(map) = &self.map {
                    filters.add("map", &map.as_str());
                }
                filters.add("gametagsand", &self.tags.0);
                filters.add("gametagsnor", &self.without_tags.0);
                filters.add("gamedataand", &self.game_data.0);
                filters.add("gamedataor", &self.any_game_data.0);
                filters.add("gamedatanor", &self.without_game_data.0);
                if let Some(address) = &self.address {
                    filters.add("gameaddr", &address.0);
                }
                if let Some(address) = &self.query_address {
                    filters.add("addr", &address.0);
                }
                filters.add_flag("dedicated", self.dedicated);
                filters.add_flag("secure", self.secure);
                filters.add_flag("linux", self.linux);
                filters.add_flag("notfull", self.has_room);
                match self.has_players {
                    Some(true) => filters.add("hasplayers", "1"),
                    Some(false) => filters.add("noplayers", "1"),
                    None => {}
                }
                filters
            }
        }
    };
}

/// Which of Steam's lists of servers to read. `'friends'` has the servers that friends are on, and `'spectator'`
/// those that can be watched.
#[derive(Choice, Clone, Copy, PartialEq)]
pub enum ServerListSource {
    Internet,
    Lan,
    Friends,
    Favorites,
    History,
    Spectator,
}

with_conditions! {
    /// Conditions on a server, which must all hold.
    pub struct ServerFilter {}
}

with_conditions! {
    /// Which servers to list. All the conditions must hold. The `'lan'` list takes none.
    pub struct ServerListOptions {
        /// Default: `'internet'`.
        #[js(default = ServerListSource::Internet)]
        pub source: ServerListSource,
        /// The game whose servers to list. Default: this game.
        pub app_id: Option<u32>,
        /// Stops once this many servers have answered. Default: no limit.
        pub max_results: Option<Int<1>>,
        /// Asks each server that did not answer once more, since a query can be lost. Default: false.
        #[js(default)]
        pub retry: bool,
        /// How many times to ping every server, from 1 to 5. The result has each server's lowest ping. Default: 1.
        #[js(default = Int(1))]
        pub ping_rounds: Int<1, 5>,
        /// Only servers that match at least one of these filters.
        #[js(default)]
        any_of: Vec<ServerFilter>,
        /// Only servers that match none of these filters.
        #[js(default)]
        none_of: Vec<ServerFilter>,
    }
}

impl ServerListOptions {
    pub fn filters(&self) -> Result<Filters> {
        let mut filters = self.conditions();
        filters.add_group("or", &self.any_of, "options.anyOf")?;
        filters.add_group("nor", &self.none_of, "options.noneOf")?;
        if self.source == ServerListSource::Lan && !filters.is_empty() {
            return Err(Error::invalid(
                "options has a condition, but Steam cannot filter the 'lan' list. Filter the result instead.",
            ));
        }
        Ok(filters)
    }
}
