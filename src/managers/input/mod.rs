mod actions;
mod controllers;
mod feedback;
mod handover;
mod lock;
mod origins;
mod poll;
mod sets;
mod state;
mod triggers;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    poll::Polling::PART,
    controllers::Controllers::PART,
    sets::Sets::PART,
    origins::Origins::PART,
    feedback::Feedback::PART,
    triggers::Triggers::PART,
];

/// Has Steam fill an array of the size that its header states, and keeps as many items as it says it wrote.
fn filled<T: Copy + Default, const N: usize>(
    fill: impl FnOnce(*mut T) -> i32,
) -> impl Iterator<Item = T> + Clone {
    let mut items = [T::default(); N];
    let count = fill(items.as_mut_ptr());
    items.into_iter().take(usize::try_from(count).unwrap_or(0))
}
