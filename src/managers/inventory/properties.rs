//! Dynamic properties: small values that a game keeps on an item.

use super::{items::InventoryItem, results::change};
use crate::runtime::*;
use steam_abi::*;

const MAX_ITEMS: usize = 100;

type Name = Text<1, 1024>;
type Setting = Option<Either<Text<0, 1024>, Either<f64, bool>>>;

#[derive(FromJs)]
pub struct DynamicPropertyChanges {
    item_id: Id,
    /// The properties to set. `null` removes a property. A number with a fraction is stored as a 32-bit
    /// float.
    properties: Record<Name, Setting>,
}

fn check_one(name: &Name, setting: &Setting) -> Result<()> {
    if !name
        .as_str()
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    {
        return Err(Error::invalid(format!(
            "the property name {name} may have only ASCII letters, digits and '_'."
        )));
    }
    match setting {
        Some(Either::B(Either::A(number))) if number.abs() >= i64::MAX as f64 => {
            Err(Error::invalid(format!(
                "the property {name} must fit a 64-bit integer, but is {number:e}."
            )))
        }
        _ => Ok(()),
    }
}

fn set(
    steam: &Steam,
    update: SteamInventoryUpdateHandle_t,
    Id(item): Id,
    name: &Name,
    setting: &Setting,
) -> bool {
    let api = steam.inventory;
    match setting {
        None => api.remove_property(update, item, name),
        Some(Either::A(text)) => api.set_property_string(update, item, name, text),
        Some(Either::B(Either::B(flag))) => api.set_property_bool(update, item, name, *flag),
        Some(Either::B(Either::A(whole))) if whole.fract() == 0.0 => {
            api.set_property_int64(update, item, name, *whole as i64)
        }
        Some(Either::B(Either::A(number))) => {
            api.set_property_float(update, item, name, *number as f32)
        }
    }
}

#[manager("inventory")]
impl Properties {
    /// Sets or removes dynamic properties: values that the game stores on an item, such as a kill count. They
    /// are sent a hundred items at a time. Returns the changed items.
    ///
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if the player lacks an item, Steamworks does not
    /// allow clients to set a name, or an item's properties would exceed 1,024 bytes as JSON.
    /// @throws `NoConnection` if Steam is offline.
    #[lands]
    pub async fn set_dynamic_properties(
        steam: &Steam,
        mut changes: Vec<DynamicPropertyChanges>,
    ) -> Result<Vec<InventoryItem>> {
        changes.retain(|item| !item.properties.0.is_empty());
        changes
            .iter()
            .flat_map(|item| &item.properties.0)
            .try_for_each(|(name, setting)| check_one(name, setting))?;
        let hint = "The player must have the item, each name must be allowed for clients in Steamworks, \
                    and an item holds 1,024 bytes of properties. On the simulator, \
                    app.inventory.writableProperties allows a name.";
        let mut touched = Vec::new();
        for batch in changes.chunks(MAX_ITEMS) {
            let submit = |out: &mut _| {
                let update = steam.inventory.start_update_properties();
                let set_all = |item: &DynamicPropertyChanges| {
                    item.properties
                        .0
                        .iter()
                        .all(|(name, setting)| set(steam, update, item.item_id, name, setting))
                };
                update != k_SteamInventoryUpdateHandleInvalid
                    && batch.iter().all(set_all)
                    && steam.inventory.submit_update_properties(update, out)
            };
            touched.extend(change(steam, "the properties were not set", hint, submit).await?);
        }
        Ok(touched)
    }
}
