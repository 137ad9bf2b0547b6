//! From a unit's spelling to a [`Unit`].
//!
//! ```text
//! unit   = factor { ("*" | "·" | "/" | "per") factor }
//! factor = ( symbol | "1" | "(" unit ")" ) [ "^" integer | "²" | "³" ]
//! ```

use std::collections::BTreeMap;

use super::{Ratio, Symbol, Unit, builtin, hints};
use crate::diagnostic::{Code, Diagnostic};
use crate::formula::{Kind, Name};
use crate::limits;

/// The built-in units, and those that a workspace declares.
#[derive(Clone, Debug, Default)]
pub(crate) struct Units {
    declared: BTreeMap<String, Unit>,
}

impl Units {
    /// Adds a unit: so many of another, or with no definition a new kind of thing to count.
    pub fn declare(
        &mut self,
        symbol: &str,
        definition: Option<(f64, Unit)>,
    ) -> Result<(), Diagnostic> {
        Name::parse(symbol)?;
        if self.kind(symbol).is_ok() || symbol == "per" {
            return Err(Diagnostic::error(format!("`{symbol}` is a unit already"))
                .hint("remove the declaration, or choose another symbol"));
        }
        let unit = match definition {
            None => builtin::of_base(symbol, symbol, 1, Ratio::ONE),
            Some((amount, of)) if amount.is_normal() && amount > 0.0 => {
                let scale = of.scale().with(Ratio::new(amount, 1.0), 1);
                Unit::from(Symbol {
                    text: symbol.to_owned(),
                    dimension: of.dimension(),
                    scale,
                })
            }
            Some(_) => {
                return Err(
                    Diagnostic::error(format!("`{symbol}` must be a positive amount"))
                        .hint("define it like `158.987 L`"),
                );
            }
        };
        self.declared.insert(symbol.to_owned(), unit);
        Ok(())
    }

    pub fn has(&self, symbol: &str) -> bool {
        self.declared.contains_key(symbol) || builtin::find(symbol).is_some()
    }

    /// Reads what may follow `unit:`, which is a unit or `text`, `date`, `boolean` or `number`.
    pub fn kind(&self, text: &str) -> Result<Kind, Diagnostic> {
        Ok(match text.trim() {
            "text" => Kind::Text,
            "date" => Kind::Date,
            "boolean" => Kind::Boolean,
            "number" => Kind::PURE,
            unit => Kind::Number(self.parse(unit, None)?),
        })
    }

    /// Reads a unit. `$` and `c` stand for `currency` and its cents.
    pub fn parse(&self, text: &str, currency: Option<&str>) -> Result<Unit, Diagnostic> {
        let mut reader = Reader {
            units: self,
            currency,
            whole: text,
            rest: text,
        };
        let unit = reader.product(0).map_err(|fault| {
            if fault.code.is_some() {
                fault
            } else {
                fault.coded(Code::Unit)
            }
        })?;
        if reader.rest.trim().is_empty() {
            Ok(unit)
        } else {
            Err(reader.malformed())
        }
    }

    fn symbol(&self, text: &str, currency: Option<&str>) -> Result<Unit, Diagnostic> {
        if let Some(unit) = self
            .declared
            .get(text)
            .cloned()
            .or_else(|| builtin::find(text))
        {
            return Ok(unit);
        }
        if let "$" | "c" | "¢" = text {
            let prefix = if text == "$" { "" } else { "c" };
            let unit = currency.and_then(|code| builtin::find(&format!("{prefix}{code}")));
            return unit.ok_or_else(|| {
                Diagnostic::error(format!("nothing says which currency `{text}` is")).hint(format!(
                    "write the currency's code, such as `{prefix}USD` or `{prefix}AUD`"
                ))
            });
        }
        let known = Vec::from_iter(builtin::spellings().chain(self.declared.keys().cloned()));
        Err(Diagnostic::error(format!("`{text}` is not a known unit"))
            .hint(hints::for_unknown(text, &known)))
    }
}

struct Reader<'a> {
    units: &'a Units,
    currency: Option<&'a str>,
    whole: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn product(&mut self, depth: usize) -> Result<Unit, Diagnostic> {
        limits::NESTING.check(depth)?;
        let mut unit = Unit::default();
        let mut sign = if self.eat(&["/", "per "]) { -1 } else { 1 };
        loop {
            let factor = self.factor(depth)?;
            unit = unit.joined(&factor, self.power()?.saturating_mul(sign))?;
            sign = if self.eat(&["/", "per "]) {
                -1
            } else if self.eat(&["*", "·"]) {
                1
            } else {
                return Ok(unit);
            };
        }
    }

    fn factor(&mut self, depth: usize) -> Result<Unit, Diagnostic> {
        if self.eat(&["("]) {
            let inner = self.product(depth + 1)?;
            return if self.eat(&[")"]) {
                Ok(inner)
            } else {
                Err(self.malformed())
            };
        }
        match self.take(|c| !c.is_whitespace() && !"*·/^()²³".contains(c)) {
            "" => Err(self.malformed()),
            "1" => Ok(Unit::default()),
            symbol => self.units.symbol(symbol, self.currency),
        }
    }

    fn power(&mut self) -> Result<i32, Diagnostic> {
        if self.eat(&["^"]) {
            let digits = self.take(|c| c.is_ascii_digit() || c == '-');
            return digits.parse().map_err(|_| self.malformed());
        }
        Ok([("²", 2), ("³", 3)]
            .into_iter()
            .find(|(mark, _)| self.eat(&[mark]))
            .map_or(1, |(_, power)| power))
    }

    fn eat(&mut self, tokens: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let after = tokens
            .iter()
            .find_map(|token| self.rest.strip_prefix(token));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self
            .rest
            .split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn malformed(&self) -> Diagnostic {
        Diagnostic::error(format!("`{}` cannot be read as a unit", self.whole.trim()))
            .coded(Code::Unit)
            .hint("join symbols with `/` and `*`, as in `EUR/m^2/year`")
    }
}
