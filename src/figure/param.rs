//! A parameter's one declaration, which drives controls, attributes, links and validation.

use serde::Serialize;

use crate::{Error, Result, rule::abridged, value::Value};

#[derive(Debug, Clone, Copy)]
pub struct Param {
    /// camelCase. See `RESERVED` in the catalogue's tests for names that are taken.
    pub name: &'static str,
    label: &'static str,
    symbol: &'static str,
    unit: &'static str,
    kind: Kind,
    /// Its control starts folded away.
    advanced: bool,
    /// Units of this parameter that pass in one second of play.
    speed: Option<f64>,
    /// It goes back to its default when another file is loaded.
    per_file: bool,
    /// A preset that does not name it leaves it alone.
    sticky: bool,
    /// A change to any of these puts it back to its default.
    pub cleared_by: &'static [&'static str],
}

#[derive(Debug, Clone, Copy)]
enum Kind {
    Number {
        default: f64,
        range: [f64; 2],
        step: f64,
        integer: bool,
        log: bool,
    },
    /// (value, label) pairs, and the place of the default among them.
    Choice(&'static [(&'static str, &'static str)], usize),
    Boolean(bool),
    /// `empty` says what the empty list stands for, if it is allowed.
    List {
        default: &'static [f64],
        range: [f64; 2],
        longest: usize,
        empty: &'static str,
    },
}

impl Param {
    /// Makes a figure's random numbers; it gets the "New seed" button.
    pub const SEED: Self = Self::integer("seed", "Seed", 1, [0, u32::MAX]).advanced();

    const fn new(name: &'static str, label: &'static str, kind: Kind) -> Self {
        Self {
            name,
            label,
            symbol: "",
            unit: "",
            kind,
            advanced: false,
            speed: None,
            per_file: false,
            sticky: false,
            cleared_by: &[],
        }
    }

    /// Sliders and handles move by `step`; any number in the range can be typed.
    pub const fn number(
        name: &'static str,
        label: &'static str,
        default: f64,
        range: [f64; 2],
        step: f64,
    ) -> Self {
        Self::new(
            name,
            label,
            Kind::Number {
                default,
                range,
                step,
                integer: false,
                log: false,
            },
        )
    }

    /// A positive number whose slider moves by ratios.
    pub const fn log_number(
        name: &'static str,
        label: &'static str,
        default: f64,
        range: [f64; 2],
    ) -> Self {
        Self::number(name, label, default, range, 0.0).log()
    }

    pub const fn integer(
        name: &'static str,
        label: &'static str,
        default: u32,
        [min, max]: [u32; 2],
    ) -> Self {
        let (default, range) = (default as f64, [min as f64, max as f64]);
        Self::new(
            name,
            label,
            Kind::Number {
                default,
                range,
                step: 1.0,
                integer: true,
                log: false,
            },
        )
    }

    pub const fn choice(
        name: &'static str,
        label: &'static str,
        choices: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self::new(name, label, Kind::Choice(choices, 0))
    }

    pub const fn boolean(name: &'static str, label: &'static str, default: bool) -> Self {
        Self::new(name, label, Kind::Boolean(default))
    }

    pub const fn list(
        name: &'static str,
        label: &'static str,
        default: &'static [f64],
        range: [f64; 2],
        longest: usize,
    ) -> Self {
        Self::new(
            name,
            label,
            Kind::List {
                default,
                range,
                longest,
                empty: "",
            },
        )
    }

    /// Lets a list be empty, which then stands for `meaning`.
    pub const fn when_empty(mut self, meaning: &'static str) -> Self {
        if let Kind::List { empty, .. } = &mut self.kind {
            *empty = meaning;
        }
        self
    }

    /// A choice's default is its first, unless this names another place.
    pub const fn defaulting_to(mut self, place: usize) -> Self {
        if let Kind::Choice(_, default) = &mut self.kind {
            *default = place;
        }
        self
    }

    pub const fn log(mut self) -> Self {
        if let Kind::Number { log, .. } = &mut self.kind {
            *log = true;
        }
        self
    }

    pub const fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    pub const fn advanced(self) -> Self {
        Self {
            advanced: true,
            ..self
        }
    }

    /// Makes this the figure's time, with play and pause.
    pub const fn plays_at(self, speed: f64) -> Self {
        Self {
            speed: Some(speed),
            ..self
        }
    }

    pub const fn sticky(self) -> Self {
        Self {
            sticky: true,
            ..self
        }
    }

    pub const fn per_file(self) -> Self {
        Self {
            per_file: true,
            ..self
        }
    }

    pub const fn cleared_by(self, cleared_by: &'static [&'static str]) -> Self {
        Self { cleared_by, ..self }
    }

    pub fn default(&self) -> Value {
        match self.kind {
            Kind::Number { default, .. } => Value::Number(default),
            Kind::Choice(choices, default) => Value::Text(choices[default].0.into()),
            Kind::Boolean(default) => Value::Boolean(default),
            Kind::List { default, .. } => Value::Numbers(default.into()),
        }
    }

    pub fn check(&self, value: Value) -> Result<Value> {
        let within = |[min, max]: [f64; 2], number: &f64| (min..=max).contains(number);
        let valid = match (self.kind, &value) {
            (Kind::Number { range, integer, .. }, Value::Number(number)) => {
                within(range, number) && (!integer || number.fract() == 0.0)
            }
            (Kind::Choice(choices, _), Value::Text(text)) => {
                choices.iter().any(|choice| choice.0 == text)
            }
            (Kind::Boolean(_), Value::Boolean(_)) => true,
            (
                Kind::List {
                    range,
                    longest,
                    empty,
                    ..
                },
                Value::Numbers(numbers),
            ) => {
                (usize::from(empty.is_empty())..=longest).contains(&numbers.len())
                    && numbers.iter().all(|number| within(range, number))
            }
            _ => false,
        };
        if valid {
            Ok(value)
        } else {
            Err(self.refuse(self.allowed(), &value))
        }
    }

    /// Reads the text of an attribute, a link or a text box.
    pub fn parse(&self, text: &str) -> Result<Value> {
        let text = text.trim();
        let number = |text: &str| text.replace('−', "-").parse().ok();
        let value = match self.kind {
            Kind::Number { .. } => number(&with_decimal_point(text)).map(Value::Number),
            Kind::Choice(..) => None,
            // An attribute with no value means true, as elsewhere in HTML.
            Kind::Boolean(_) if text.is_empty() => Some(Value::Boolean(true)),
            Kind::Boolean(_) => text.to_ascii_lowercase().parse().ok().map(Value::Boolean),
            Kind::List { .. } => {
                let items = text
                    .trim_matches(['[', ']'])
                    .split([',', ';', ' '])
                    .filter(|item| !item.is_empty());
                items.map(number).collect::<Option<_>>().map(Value::Numbers)
            }
        };
        self.check(value.unwrap_or_else(|| Value::Text(text.into())))
    }

    /// The error for a value that is not `allowed`.
    pub fn refuse(&self, allowed: impl Into<String>, got: &Value) -> Error {
        Error::Invalid {
            name: self.name.into(),
            allowed: allowed.into(),
            got: abridged(&got.describe()),
        }
    }

    fn allowed(&self) -> String {
        match self.kind {
            Kind::Number {
                range: [min, max],
                integer: true,
                ..
            } => format!("a whole number from {min} to {max}"),
            Kind::Number {
                range: [min, max], ..
            } => format!("a number from {min} to {max}"),
            Kind::Choice(choices, _) => {
                let values: Vec<_> = choices.iter().map(|choice| choice.0).collect();
                format!("one of {}", values.join(", "))
            }
            Kind::Boolean(_) => "true or false".into(),
            Kind::List {
                range: [min, max],
                longest,
                empty,
                ..
            } => {
                let shortest = usize::from(empty.is_empty());
                format!("a list of {shortest} to {longest} numbers, each from {min} to {max}")
            }
        }
    }

    /// The nearest round value in range.
    pub fn snapped(&self, value: f64) -> f64 {
        let Kind::Number {
            range: [min, max],
            step,
            ..
        } = self.kind
        else {
            return value;
        };
        let value = value.clamp(min, max);
        // Going through decimal text leaves 0.3 where arithmetic leaves 0.30000000000000004.
        let text = if step > 0.0 {
            format!("{:.10}", (value / step).round() * step)
        } else {
            format!("{value:.1e}")
        };
        (text.parse().unwrap_or(value) + 0.0).clamp(min, max)
    }

    /// Where some presses of an arrow key lead from `value`.
    pub fn stepped(&self, value: f64, presses: f64) -> f64 {
        const RATIO: f64 = 1.1;
        match self.kind {
            Kind::Number {
                log: true, integer, ..
            } if !integer || value >= 100.0 => self.snapped(value * libm::pow(RATIO, presses)),
            Kind::Number { step, .. } => self.snapped(value + presses * step),
            _ => value,
        }
    }
}

/// Reads "0,5" as 0.5. "1,000" could mean two things, so it is left to be refused.
fn with_decimal_point(text: &str) -> String {
    match text.split_once(',') {
        Some((whole, part)) if part.len() != 3 || whole.trim_start_matches(['-', '−']) == "0" => {
            format!("{whole}.{part}")
        }
        _ => text.into(),
    }
}

impl Serialize for Param {
    fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        let text = |text: &str| Value::Text(text.into());
        let (mut range, mut step, mut log, mut empty, mut options) = (None, None, false, "", None);
        let kind = match self.kind {
            Kind::Number {
                range: bounds,
                step: size,
                integer,
                log: ratios,
                ..
            } => {
                (range, step, log) = (Some(bounds), Some(size).filter(|&size| size > 0.0), ratios);
                if integer { "integer" } else { "number" }
            }
            Kind::Choice(choices, _) => {
                options = Some(choices);
                "choice"
            }
            Kind::Boolean(_) => "boolean",
            Kind::List {
                range: bounds,
                empty: meaning,
                ..
            } => {
                (range, empty) = (Some(bounds), meaning);
                "list"
            }
        };
        let number = |number: Option<f64>| number.map_or(Value::Null, Value::Number);
        let column = |pick: fn(&(&'static str, &'static str)) -> &'static str| {
            options.map_or(Value::Null, |options| {
                Value::List(options.iter().map(pick).map(text).collect())
            })
        };
        out.collect_map([
            ("name", text(self.name)),
            ("kind", text(kind)),
            ("default", self.default()),
            ("min", number(range.map(|range| range[0]))),
            ("max", number(range.map(|range| range[1]))),
            ("choices", column(|choice| choice.0)),
            ("choiceLabels", column(|choice| choice.1)),
            ("label", text(self.label)),
            ("symbol", text(self.symbol)),
            ("unit", text(self.unit)),
            ("step", number(step)),
            ("log", Value::Boolean(log)),
            ("advanced", Value::Boolean(self.advanced)),
            ("speed", number(self.speed)),
            ("whenEmpty", text(empty)),
            ("perFile", Value::Boolean(self.per_file)),
            ("sticky", Value::Boolean(self.sticky)),
        ])
    }
}

#[cfg(test)]
impl Param {
    /// Both ends of the range, or every choice.
    pub fn extremes(&self) -> Vec<Value> {
        match self.kind {
            Kind::Number { range, .. } => range.map(Value::Number).into(),
            Kind::Choice(choices, _) => choices
                .iter()
                .map(|choice| Value::Text(choice.0.into()))
                .collect(),
            Kind::Boolean(_) => [false, true].map(Value::Boolean).into(),
            Kind::List {
                range: [min, max],
                longest,
                ..
            } => [vec![min], vec![min; longest], vec![max; longest]]
                .map(Value::Numbers)
                .into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATE: Param = Param::log_number("rate", "Rate", 1.0, [0.01, 5000.0]);

    #[test]
    fn typed_numbers_are_read_as_people_write_them() {
        for text in ["0.5", " 0,5 ", "5e-1", "+.5", "0,500"] {
            assert_eq!(RATE.parse(text), Ok(Value::Number(0.5)), "{text}");
        }
    }

    #[test]
    fn a_refusal_names_the_parameter_and_what_is_allowed() {
        for text in ["", "NaN", "inf", "9999", "1,000", "fast"] {
            let message = RATE.parse(text).unwrap_err().to_string();
            assert!(
                message.starts_with("rate must be a number from 0.01 to 5000; got "),
                "{message}"
            );
        }
    }

    #[test]
    fn one_key_press_always_moves_until_the_end_of_the_range() {
        for param in [RATE, Param::integer("n", "Inputs", 1, [1, 5000]).log()] {
            let mut value = param.snapped(0.0);
            while value < 5000.0 {
                let next = param.stepped(value, 1.0);
                assert!(
                    next > value && param.stepped(next, -1.0) < next,
                    "stuck at {value}"
                );
                value = next;
            }
        }
    }

    #[test]
    fn snapping_gives_round_numbers() {
        let share = Param::number("c", "Share", 0.5, [-1.0, 1.0], 0.1);
        assert_eq!(
            [0.29, 7.0, -0.01].map(|value| share.snapped(value).to_string()),
            ["0.3", "1", "0"]
        );
    }
}
