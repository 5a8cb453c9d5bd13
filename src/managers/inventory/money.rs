//! Prices as text.

/// The symbols that name one currency alone. Any other is written with its code.
const SYMBOLS: &[(&str, &str)] = &[
    ("AUD", "A$"),
    ("BRL", "R$"),
    ("CAD", "CA$"),
    ("CNY", "CN¥"),
    ("EUR", "€"),
    ("GBP", "£"),
    ("HKD", "HK$"),
    ("ILS", "₪"),
    ("INR", "₹"),
    ("JPY", "¥"),
    ("KRW", "₩"),
    ("MXN", "MX$"),
    ("NZD", "NZ$"),
    ("PHP", "₱"),
    ("TWD", "NT$"),
    ("USD", "$"),
    ("VND", "₫"),
];

/// Steam charges only whole amounts of these.
const WHOLE: &[&str] = &[
    "CLP", "COP", "CRC", "IDR", "INR", "JPY", "KRW", "KZT", "TWD", "UAH", "UYU", "VND",
];

pub fn format(hundredths: u64, currency: &str) -> String {
    let symbol = SYMBOLS.iter().find(|(code, _)| *code == currency);
    let mut text = symbol.map_or_else(
        || format!("{currency} "),
        |(_, symbol)| (*symbol).to_owned(),
    );
    let (units, cents) = ((hundredths / 100).to_string(), hundredths % 100);
    for (index, digit) in units.chars().enumerate() {
        if index > 0 && (units.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    if cents == 0 && WHOLE.contains(&currency) {
        text
    } else {
        format!("{text}.{cents:02}")
    }
}
