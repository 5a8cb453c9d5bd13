//! What a definition costs, in hundredths of the player's currency.

use super::{
    definition::{Definition, Kind, Parsed, number, parts},
    schema::Schema,
};
use std::{collections::HashMap, ops::Range};

pub struct Wallet {
    pub currency: String,
    /// For a price that is given only in dollars.
    pub per_dollar: f64,
}

impl Default for Wallet {
    fn default() -> Self {
        Self {
            currency: "USD".into(),
            per_dollar: 1.0,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Price {
    pub current: u64,
    pub base: u64,
}

/// By currency.
type Amounts = HashMap<String, u64>;

pub struct PriceList {
    base: Amounts,
    sales: Vec<(Range<String>, Amounts)>,
}

/// Whether it is a time like `20130607T080000Z`.
pub fn is_stamp(text: &str) -> bool {
    let shape = "00000000T000000Z";
    text.len() == shape.len()
        && text.bytes().zip(shape.bytes()).all(|(it, like)| {
            if like == b'0' {
                it.is_ascii_digit()
            } else {
                it == like
            }
        })
}

/// The US cents of one of Valve's price categories.
fn category_cents(category: u64) -> Parsed<u64> {
    let step = match category {
        0 | 25 | 75 => return Ok(category),
        1..=1000 => 50,
        1001..=2000 => 100,
        2001..=5000 => 500,
        _ => 1000,
    };
    let is_listed = category <= 10_000 && category.is_multiple_of(step);
    if is_listed {
        Ok(category - 1)
    } else {
        Err(format!(
            "VLV{category} is not one of Valve's price categories"
        ))
    }
}

fn amounts(list: &str) -> Parsed<Amounts> {
    let read = |text: &str| {
        let split = text
            .split_at_checked(3)
            .filter(|(code, _)| code.bytes().all(|byte| byte.is_ascii_alphabetic()));
        let (code, amount) = split.ok_or_else(|| format!("'{text}' is not a price like USD250"))?;
        let amount = number::<u32>(amount)?.into();
        match code.to_uppercase() {
            code if code == "VLV" => Ok(("USD".to_owned(), category_cents(amount)?)),
            code => Ok((code, amount)),
        }
    };
    parts(list, ',').map(read).collect()
}

fn sale(text: &str) -> Parsed<(Range<String>, Amounts)> {
    let split = text
        .split_at_checked(33)
        .and_then(|(times, list)| Some((times.split_once('-')?, list)));
    let ((first, second), list) = split
        .filter(|((first, second), _)| is_stamp(first) && is_stamp(second))
        .ok_or_else(|| {
            format!("'{text}' does not start with two times like 20130607T080000Z-20130606T080000Z")
        })?;
    Ok((
        first.min(second).to_owned()..first.max(second).to_owned(),
        amounts(list)?,
    ))
}

impl PriceList {
    pub fn parse(text: &str) -> Parsed<Self> {
        let mut parts = parts(text, ';');
        let (Some("1"), Some(base)) = (parts.next(), parts.next()) else {
            return Err(format!("'{text}' is not like 1;USD250,EUR095 or 1;VLV100"));
        };
        Ok(Self {
            base: amounts(base)?,
            sales: parts.map(sale).collect::<Parsed<_>>()?,
        })
    }

    fn at(&self, now: &String, wallet: &Wallet) -> Option<Price> {
        let base = wallet.amount(&self.base)?;
        let sale = self.sales.iter().find(|(times, _)| times.contains(now));
        Some(Price {
            current: sale
                .and_then(|(_, amounts)| wallet.amount(amounts))
                .unwrap_or(base),
            base,
        })
    }
}

impl Wallet {
    /// Rounds up to what Steam can charge.
    fn round(&self, amount: u64) -> u64 {
        let step = match self.currency.as_str() {
            "CLP" | "COP" | "IDR" | "INR" | "JPY" | "KZT" | "TWD" | "UAH" | "UYU" => 100,
            "CRC" => 500,
            "KRW" => 1000,
            "VND" => 50_000,
            _ => 1,
        };
        amount.div_ceil(step).saturating_mul(step)
    }

    fn amount(&self, amounts: &Amounts) -> Option<u64> {
        let converted = || {
            amounts
                .get("USD")
                .map(|&cents| self.round((cents as f64 * self.per_dollar).round() as u64))
        };
        amounts.get(&self.currency).copied().or_else(converted)
    }
}

/// Prices at one time, each worked out once.
pub struct Pricing<'a> {
    pub schema: &'a Schema,
    pub wallet: &'a Wallet,
    pub now: String,
    pub known: HashMap<i32, Option<Price>>,
}

impl Pricing<'_> {
    /// `None` if it is not for sale.
    pub fn of(&mut self, id: i32) -> Option<Price> {
        if let Some(&price) = self.known.get(&id) {
            return price;
        }
        let price = self.work_out(self.schema.definitions.get(&id)?);
        self.known.insert(id, price);
        price
    }

    fn work_out(&mut self, definition: &Definition) -> Option<Price> {
        let list = definition
            .price
            .as_ref()
            .filter(|_| !definition.is_generator())?;
        if definition.kind != Kind::Bundle || definition.flag("use_bundle_price") {
            return list.at(&self.now, self.wallet);
        }
        let mut sum = Price::default();
        for &(id, count) in definition.bundle.iter().filter(|(_, count)| *count > 0) {
            let price = self.of(id).unwrap_or_default();
            sum.current = sum
                .current
                .saturating_add(price.current.saturating_mul(count.into()));
            sum.base = sum
                .base
                .saturating_add(price.base.saturating_mul(count.into()));
        }
        let percent = 100
            - u64::from(
                definition
                    .number("purchase_bundle_discount")
                    .unwrap_or(0)
                    .min(100),
            );
        Some(Price {
            current: self.wallet.round(sum.current.saturating_mul(percent) / 100),
            ..sum
        })
    }
}
