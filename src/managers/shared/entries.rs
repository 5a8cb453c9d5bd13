//! The keys and values of rich presence and of lobbies.

use crate::runtime::*;

/// Keys to set, and with `null` to delete.
pub type Entries<K, const MAX: usize> = Record<K, Option<Either<Text<0, MAX>, f64>>>;

/// Steam keeps only text, and deletes a key that is set to none. Deletions come first, since they make room.
pub fn texts<K, const MAX: usize>(entries: Entries<K, MAX>) -> Vec<(K, Text<0, MAX>)> {
    let text = |value| match value {
        None => Text::default(),
        Some(Either::A(text)) => text,
        // Adding zero turns -0 into 0.
        Some(Either::B(number)) => Text::from_steam(f64::to_string(&(number + 0.0))),
    };
    let mut entries: Vec<_> = entries
        .0
        .into_iter()
        .map(|(key, value)| (key, text(value)))
        .collect();
    entries.sort_by_key(|(_, value)| !value.as_str().is_empty());
    entries
}
