//! The Web API's `IInventoryService`. Its lists are JSON inside a string.

use super::{
    definition::Definition,
    economy::{self, Economy, Stack},
    properties::Update,
};
use crate::{
    features::http::{Params, Reply, Route, params, result_of},
    prelude::*,
};
use serde_json::{Value, json};

pub const ROUTES: &[Route] = &[
    ("POST", "IInventoryService/AddItem/v1", add),
    ("GET", "IInventoryService/GetInventory/v1", get),
    ("POST", "IInventoryService/ConsumeItem/v1", consume),
    ("POST", "IInventoryService/ExchangeItem/v1", exchange),
    ("GET", "IInventoryService/GetItemDefs/v1", get_definitions),
    ("POST", "IInventoryService/ModifyItems/v1", modify),
];

/// The currency of this process's player.
pub fn wallet_currency(client: &Client) -> &str {
    &client.features.inventory.wallet.currency
}

fn item_json<'a>(app: u32, user: u64, stacks: impl IntoIterator<Item = &'a Stack>) -> String {
    let describe = |stack: &Stack| {
        let mut item = json!({
            "accountid": user.to_string(), "itemid": stack.id.to_string(), "quantity": stack.quantity,
            "originalitemid": stack.id.to_string(), "itemdefid": stack.definition.to_string(), "appid": app,
            "acquired": stack.acquired, "state": if stack.quantity == 0 { "removed" } else { "" }, "origin": stack.origin,
        });
        if !stack.tags.is_empty() {
            item["tags"] = Vec::from_iter(stack.tags.iter().cloned()).join(";").into();
        }
        if !stack.properties.is_empty() {
            item["dynamic_props"] = stack.properties.clone().into();
        }
        item
    };
    Value::from_iter(stacks.into_iter().map(describe)).to_string()
}

/// The items of an earlier answer, as they are now.
fn current_state(client: &Client, user: u64, answer: &str) -> Result<Vec<Stack>> {
    #[derive(Deserialize)]
    struct Answered {
        #[serde(deserialize_with = "params::id")]
        itemid: u64,
        #[serde(deserialize_with = "params::id")]
        itemdefid: u64,
    }

    let mut stacks = Vec::new();
    for item in serde_json::from_str::<Vec<Answered>>(answer)? {
        let removed = Stack {
            id: item.itemid,
            definition: item.itemdefid as i32,
            ..Stack::default()
        };
        stacks.push(economy::find(client, user, item.itemid)?.unwrap_or(removed));
    }
    Ok(stacks)
}

/// Makes a change, unless its `requestid` has been seen: then it lists the items that the first request touched.
fn change_once(
    client: &mut Client,
    params: &Params,
    work: impl FnOnce(&mut Economy) -> Result<()>,
) -> Result<Reply> {
    let (app, user) = (client.app_id, params.player(client)?);
    // 0 is the default, and stands for no id.
    let request = params
        .get::<u64>("requestid")?
        .filter(|&id| id != 0)
        .map(|id| id.to_string());
    let mut response = Value::Null;
    let outcome = economy::change(client, user, |economy| {
        let world = &economy.client.world;
        let sql = "SELECT items FROM inventory_requests WHERE app = ? AND user = ? AND request = ?";
        if let Some(items) = world.value::<String>(sql, (app, user, &request))? {
            let items = item_json(app, user, &current_state(economy.client, user, &items)?);
            response = json!({ "item_json": items, "replayed": true });
            return Ok(());
        }
        work(economy)?;
        let items = item_json(app, user, economy.touched.values());
        if let Some(request) = &request {
            world.run(
                "INSERT INTO inventory_requests VALUES (?, ?, ?, ?)",
                (app, user, request, &items),
            )?;
        }
        response = json!({ "item_json": items });
        Ok(())
    });
    match outcome {
        Err(error) if result_of(&error).is_some() => {
            response = json!({ "success": false, "error": error.message })
        }
        outcome => drop(outcome?),
    }
    Reply::service(EResult::OK, response)
}

fn add(client: &mut Client, params: &Params) -> Result<Reply> {
    let definitions: Vec<i32> = params.list("itemdefid")?;
    if definitions.is_empty() {
        return Err(Error::invalid("Required parameter 'itemdefid' is missing"));
    }
    let quantities: Vec<u32> = params.list("itemquantity")?;
    change_once(client, params, |economy| {
        for (index, id) in definitions.into_iter().enumerate() {
            economy.grant(id, quantities.get(index).copied().unwrap_or(1), "external")?;
        }
        Ok(())
    })
}

#[derive(Deserialize)]
struct PropertyChange {
    #[serde(deserialize_with = "params::id")]
    itemid: u64,
    property_name: String,
    property_value_string: Option<String>,
    property_value_bool: Option<bool>,
    property_value_int: Option<Value>,
    property_value_float: Option<Value>,
    #[serde(default)]
    remove_property: bool,
}

impl PropertyChange {
    /// `None` removes the property.
    fn value(&self) -> Result<Option<Value>> {
        if self.remove_property {
            return Ok(None);
        }
        if let Some(number) = self
            .property_value_int
            .as_ref()
            .or(self.property_value_float.as_ref())
        {
            return Ok(Some(match number {
                Value::String(digits) => Value::Number(serde_json::from_str(digits)?),
                number => number.clone(),
            }));
        }
        let text = self.property_value_string.clone().map(Value::from);
        match text.or(self.property_value_bool.map(Value::from)) {
            Some(value) => Ok(Some(value)),
            None => Err(Error::invalid(format!(
                "'{}' has no value",
                self.property_name
            ))),
        }
    }
}

/// A server may set any property, also those that the game may not.
fn modify(client: &mut Client, params: &Params) -> Result<Reply> {
    params.need::<u32>("timestamp")?;
    let mut update = Update::new();
    for change in params.nested::<Vec<PropertyChange>>("updates")? {
        let value = change.value()?;
        update
            .entry(change.itemid)
            .or_default()
            .insert(change.property_name, value);
    }
    change_once(client, params, |economy| economy.set_properties(update))
}

fn get(client: &mut Client, params: &Params) -> Result<Reply> {
    let user = params.player(client)?;
    Reply::service(
        EResult::OK,
        json!({ "item_json": item_json(client.app_id, user, &economy::stacks(client, user)?) }),
    )
}

fn consume(client: &mut Client, params: &Params) -> Result<Reply> {
    let (item, quantity) = (params.need("itemid")?, params.need("quantity")?);
    change_once(client, params, |economy| {
        economy.take(item, quantity, true).map(drop)
    })
}

fn exchange(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, output) = (params.player(client)?, params.need("outputitemdefid")?);
    let materials: Vec<_> = params
        .list("materialsitemid")?
        .into_iter()
        .zip(params.list("materialsquantity")?)
        .collect();
    let touched =
        match economy::change(client, user, |economy| economy.exchange(output, &materials)) {
            // A refusal is only an empty list.
            Err(error) if result_of(&error).is_some() => {
                client.features.inventory.refusals.push(error.message);
                Vec::new()
            }
            outcome => outcome?,
        };
    Reply::service(
        EResult::OK,
        json!({ "item_json": item_json(client.app_id, user, &touched) }),
    )
}

fn get_definitions(client: &mut Client, params: &Params) -> Result<Reply> {
    let wanted: Vec<i32> = params.list("itemdefids")?;
    let describe = |definition: &Definition| {
        let typed = |text: &str| {
            text.parse::<bool>()
                .map_or_else(|_| text.into(), Value::from)
        };
        let mut fields = Value::from_iter(
            definition
                .fields
                .iter()
                .map(|(name, text)| (name.clone(), typed(text))),
        );
        (fields["appid"], fields["itemdefid"]) = (
            client.app_id.to_string().into(),
            definition.id.to_string().into(),
        );
        fields
    };
    let all = client.features.inventory.schema.definitions.values();
    let definitions = Value::from_iter(
        all.filter(|it| wanted.is_empty() || wanted.contains(&it.id))
            .map(describe),
    );
    Reply::service(
        EResult::OK,
        json!({ "itemdef_json": definitions.to_string() }),
    )
}
