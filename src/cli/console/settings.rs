//! The options that every command takes.

use std::time::Duration;

use clap::{Args, ValueEnum};

use crate::check;
use crate::model::{Engine, Limits, Number};
use crate::text::composed;

#[derive(Clone, Debug, Args)]
pub(crate) struct Settings {
    /// Print one JSON object a line for each query and assertion
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// How to print errors and warnings
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        value_name = "FORMAT"
    )]
    pub(crate) error_format: ErrorFormat,
    /// When to use colour; `auto` respects NO_COLOR and TERM=dumb
    #[arg(long, global = true, value_enum, default_value_t, value_name = "WHEN")]
    pub(crate) color: Color,
    /// Print symbols in ASCII, such as `eps` for the empty word
    #[arg(long, global = true)]
    pub(crate) ascii: bool,
    /// Override a top-level `let` of a number
    #[arg(long = "set", global = true, value_name = "NAME=NUMBER", value_parser = setting)]
    pub(crate) overrides: Vec<(String, Number)>,
    /// Whether to list states or work on sets of them; the answers are the same
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        value_name = "ENGINE"
    )]
    pub(crate) engine: Engine,
    /// The most states in one construction [default: 30000000, or 2000000 in a determinization]
    #[arg(long, global = true, value_name = "N", value_parser = count)]
    pub(crate) max_states: Option<usize>,
    /// The most memory, such as 500M or 2G [default: 3G, or 512M in `grade`]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub(crate) max_memory: Option<u64>,
    /// The longest that one file or prompt may take [default: 600, or 5 in `grade`]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ErrorFormat {
    #[default]
    Rich,
    Short,
    Json,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

impl Settings {
    pub(crate) fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            max_states: self.max_states,
            max_memory: self.max_memory.unwrap_or(default.max_memory),
            timeout: self.timeout.unwrap_or(default.timeout),
            engine: self.engine,
        }
    }

    pub(crate) fn check_options(&self) -> check::Options {
        check::Options {
            overrides: self.overrides.clone(),
            ..check::Options::default()
        }
    }

    pub(crate) fn has_color(&self, is_terminal: bool) -> bool {
        match self.color {
            Color::Auto => {
                understands_codes(is_terminal)
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
            choice => choice == Color::Always,
        }
    }
}

pub(super) fn understands_codes(is_terminal: bool) -> bool {
    is_terminal && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

fn setting(text: &str) -> Result<(String, Number), String> {
    let (name, value) = text
        .split_once('=')
        .ok_or("write a name and a number, such as n=6")?;
    let number = value
        .trim()
        .parse()
        .map_err(|error| format!("{error}; write one such as 6, 0.7 or 1/3"))?;
    Ok((composed(name.trim()), number))
}

fn count(text: &str) -> Result<usize, &'static str> {
    let number = Number::from_scientific(&text.trim_start_matches('+').replace('_', "")).ok();
    (number.and_then(|it| it.to_string().parse().ok()))
        .filter(|&count| count > 0)
        .ok_or("write a whole number above 0, such as 1000000")
}

/// A positive decimal times `unit`, rounded down.
fn scaled(text: &str, unit: u64) -> Option<u64> {
    let (top, bottom) = Number::from_scientific(text.trim()).ok()?.fraction();
    let product =
        top.parse::<u128>().ok()?.checked_mul(unit.into())? / bottom.parse::<u128>().ok()?;
    Some(u64::try_from(product).unwrap_or(u64::MAX)).filter(|&product| product > 0)
}

fn size(text: &str) -> Result<u64, &'static str> {
    let upper = text.to_uppercase();
    let short = upper
        .strip_suffix("IB")
        .or(upper.strip_suffix('B'))
        .unwrap_or(&upper);
    let unit = [('K', 10), ('M', 20), ('G', 30), ('T', 40)]
        .into_iter()
        .find(|&(letter, _)| short.ends_with(letter));
    let (digits, shift) = unit.map_or((short, 0), |(_, shift)| (&short[..short.len() - 1], shift));
    scaled(digits, 1 << shift).ok_or("write a size above 0, such as 500M or 2G")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    scaled(text, 1_000_000_000)
        .map(Duration::from_nanos)
        .ok_or("write a number of seconds above 0, such as 30 or 0.5")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_and_times_read_exactly() {
        assert_eq!(size("2G"), Ok(2 << 30));
        assert_eq!(size("1.5gib"), Ok(3 << 29));
        assert_eq!(size("4096"), Ok(4096));
        assert_eq!(seconds("0.25"), Ok(Duration::from_millis(250)));
        assert!(
            size("G").is_err()
                && size("-1M").is_err()
                && seconds("0").is_err()
                && count("0").is_err()
        );
    }
}
