//! The keys and values of rich presence and of lobbies.

use crate::runtime::*;

/// Keys to set, and with `null` to delete.
pub type Entries<K, V> = Record<K, Option<Either<V, f64>>>;

/// Steam keeps only text, and deletes a key that is set to none. Deletions come first, since they make room.
pub fn texts<K, V, const MAX: usize>(entries: Entries<K, V>) -> Vec<(K, Text<0, MAX>)>
where
    V: Into<Text<0, MAX>>,
{
    let text = |value: Option<Either<V, f64>>| match value {
        None => Text::default(),
        Some(Either::A(text)) => text.into(),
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
