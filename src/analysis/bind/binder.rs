//! Decides where each name gets its value, and what unit a bare number is in.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::load::{self, Clash, Expected, Loaded};
use super::{Basis, Bound, Defined, From, Precision, Rules, Supply, Unused, strays};
use crate::diagnostic::{Diagnostic, Error, Result, Span, Spanned, Written};
use crate::formula::{Body, Entry, Formula, Kind, Name, Slot};
use crate::model::{Data, Definition, Given, Input, Quantity, Rulebook};
use crate::workspace::Workspace;

/// Binds inputs to the versions that one piece of work compares.
pub(crate) struct Binder<'a> {
    pub workspace: &'a Workspace,
    pub sides: Vec<Arc<Rules>>,
    /// The rules that each `under` names, loaded when first needed.
    unders: RefCell<HashMap<String, Arc<Rules>>>,
}

/// One candidate for a name's value.
enum Offer<'a> {
    Written(From, &'a Input),
    Rows(Slot, &'a Kind, &'a Span),
}

impl<'a> Binder<'a> {
    pub fn new(
        workspace: &'a Workspace,
        rulebooks: impl IntoIterator<Item = Rulebook>,
    ) -> Result<Self> {
        let mut faults = Error::default();
        let sides = rulebooks
            .into_iter()
            .filter_map(|rulebook| faults.keep(Rules::new(workspace, rulebook)))
            .map(Arc::new)
            .collect();
        faults.or(Self {
            workspace,
            sides,
            unders: RefCell::default(),
        })
    }

    /// One with a further side, which comes first.
    pub fn beside(&self, rulebook: Rulebook) -> Result<Self> {
        let first = Arc::new(Rules::new(self.workspace, rulebook)?);
        let sides = [first]
            .into_iter()
            .chain(self.sides.iter().cloned())
            .collect();
        Ok(Self {
            workspace: self.workspace,
            sides,
            unders: self.unders.clone(),
        })
    }

    /// The files that the sides' rules come from, and those of any `under` that has been needed.
    pub fn files(&self) -> Vec<String> {
        let unders = self.unders.borrow();
        let versions = self
            .sides
            .iter()
            .chain(unders.values())
            .flat_map(|rules| rules.rulebook.versions());
        let files = versions
            .flat_map(|version| &version.lineage)
            .map(|header| header.file().to_owned());
        files.chain(["rulediff.yaml".to_owned()]).collect()
    }

    /// Binds the first two sides, each to its own supply.
    pub fn bind_both(&self, old: &Supply, new: &Supply) -> Result<(Bound, Bound)> {
        Error::both(self.bind(0, old), self.bind(1, new))
    }

    pub fn bind(&self, side: usize, supply: &Supply) -> Result<Bound> {
        let rules = &self.sides[side];
        let mut bound = Bound {
            rules: Arc::clone(rules),
            program: rules.program.clone(),
            shapes: IndexMap::new(),
            bases: rules
                .defined
                .iter()
                .map(|(name, defined)| (name.clone(), own_basis(defined.quantity())))
                .collect(),
            unused: Vec::new(),
            files: rules.files.clone(),
            warnings: rules.warnings.clone(),
            case_file: supply.case.files.first().cloned(),
        };
        let mut faults = Error::default();
        let helpers = strays::read_by_formulas(&supply.case)?;
        let bridged = supply.bridged(&rules.rulebook);
        let given = supply
            .case
            .inputs
            .keys()
            .chain(supply.sets.keys())
            .chain(supply.varied.keys());
        for name in given
            .chain(bridged.keys().copied())
            .collect::<IndexSet<_>>()
        {
            let defined = rules.defined.get(name);
            let overrides = supply
                .shared(name)
                .into_iter()
                .chain(bridged.get(name).map(|(_, input)| *input))
                .any(|input| input.overrides);
            if defined.map_or_else(
                || helpers.contains(name),
                |defined| defined.is_input() || overrides,
            ) {
                faults.keep(self.supply(&mut bound, supply, name));
            } else {
                bound.unused.push(Unused {
                    name: name.clone(),
                    overruled: defined.is_some(),
                });
            }
        }
        faults.keep(strays::check(self, &bound, supply));
        faults.or(())?;
        strays::drop_idle_helpers(&mut bound);
        let (shapes, faults) = bound.program.check();
        faults.or(Bound { shapes, ..bound })
    }

    /// The kind of a bare number for `name`, as in a column whose header gives no unit.
    pub fn bare_kind(&self, name: &Name, supply: &Supply) -> Result<Option<Kind>> {
        let meanings = self.meanings(name, supply, supply.under(name))?;
        let kinds: Vec<_> = meanings
            .iter()
            .filter_map(|(rules, _)| Some((rules, rules.shapes.get(name)?.kind()?)))
            .collect();
        match kinds.iter().find(|(_, kind)| *kind != kinds[0].1) {
            Some((other, _)) => Err(ambiguous(name, kinds[0].0, other).into()),
            None => Ok(kinds.first().map(|(_, kind)| (*kind).clone())),
        }
    }

    /// What a shared value for `name` could be read as: what `under` has, or else what each side
    /// that takes the value has.
    fn meanings(
        &self,
        name: &Name,
        supply: &Supply,
        under: Option<&Written>,
    ) -> Result<Vec<(Arc<Rules>, Expected)>> {
        let meaning = |rules: &Arc<Rules>| Some((Arc::clone(rules), rules.expected(name)?));
        if let Some(settled) = under
            .map(|under| self.under(under))
            .transpose()?
            .as_ref()
            .and_then(meaning)
        {
            return Ok(vec![settled]);
        }
        let takes = |rules: &&Arc<Rules>| {
            let input = rules.defined.get(name).is_some_and(Defined::is_input);
            let replaced = !supply.sets.contains_key(name)
                && !supply.varied.contains_key(name)
                && supply
                    .bridged(&rules.rulebook)
                    .get(name)
                    .is_some_and(|(_, input)| matches!(input.given, Given::Data(_)));
            !replaced && (input || supply.shared(name).is_some_and(|shared| shared.overrides))
        };
        Ok(self
            .sides
            .iter()
            .filter(takes)
            .filter_map(meaning)
            .collect())
    }

    fn under(&self, under: &Written) -> Result<Arc<Rules>> {
        if let Some(rules) = self.unders.borrow().get(&under.value) {
            return Ok(Arc::clone(rules));
        }
        let rules = match self
            .sides
            .iter()
            .find(|side| side.rulebook.main.reference == under.value)
        {
            Some(side) => Arc::clone(side),
            None => Arc::new(Rules::new(
                self.workspace,
                self.workspace.rulebook(&self.workspace.resolve(under)?)?,
            )?),
        };
        self.unders
            .borrow_mut()
            .insert(under.value.clone(), Arc::clone(&rules));
        Ok(rules)
    }

    /// Gives `name` the value that wins.
    fn supply(&self, bound: &mut Bound, supply: &Supply, name: &Name) -> Result<()> {
        let shared = match (supply.varied.get_full(name), supply.sets.get(name)) {
            (Some((slot, _, varied)), _) => Some(Offer::Rows(slot, &varied.kind, &varied.span)),
            (None, Some(set)) => Some(Offer::Written(From::Set, set)),
            (None, None) => supply
                .case
                .inputs
                .get(name)
                .map(|input| Offer::Written(From::Case, input)),
        };
        let Some(&(bridge, input)) = supply.bridged(&bound.rules.rulebook).get(name) else {
            return shared.map_or(Ok(()), |offer| self.enter(bound, supply, name, name, offer));
        };
        let bridge = Offer::Written(
            From::Bridge(format!("{}@{}", bridge.instrument, bridge.version)),
            input,
        );
        let converts =
            matches!(&input.given, Given::Formula(text) if Formula::parse(text)?.reads(name));
        match shared {
            Some(offer) if converts => {
                let key = Name::new(&format!("shared {name}"));
                self.enter(bound, supply, name, &key, offer)?;
                self.enter(bound, supply, name, name, bridge)?;
                if let Body::Formula { links, .. } = &mut bound.program.entries[name].body {
                    *links = BTreeMap::from([(name.clone(), key)]);
                }
                Ok(())
            }
            None if converts => Err(Diagnostic::error(format!(
                "this converts the case's shared `{name}`, but there is none"
            ))
            .code("missing-input")
            .at(&input.span)
            .hint(format!("add `{name}` to the case's `inputs`"))
            .into()),
            None | Some(Offer::Written(From::Case, _)) => {
                self.enter(bound, supply, name, name, bridge)
            }
            Some(offer) => self.enter(bound, supply, name, name, offer),
        }
    }

    /// Makes `offer` the entry at `key`. Only under its own name must it fit the rules' quantity.
    fn enter(
        &self,
        bound: &mut Bound,
        supply: &Supply,
        name: &Name,
        key: &Name,
        offer: Offer<'_>,
    ) -> Result<()> {
        let rules = Arc::clone(&bound.rules);
        let defined = rules.defined.get(name).filter(|_| key == name);
        let (from, input, span) = match &offer {
            Offer::Written(from, input) => (from.clone(), Some(*input), &input.span),
            Offer::Rows(_, _, span) => (From::Rows, None, *span),
        };
        let target = defined
            .map(|_| {
                rules
                    .expected(name)
                    .ok_or_else(|| computed_by_rows(name, span))
            })
            .transpose()?;
        let loaded = |body| Loaded {
            body,
            precision: Precision::Exact,
            file: None,
            warnings: Vec::new(),
        };
        let Loaded {
            body,
            precision,
            file,
            warnings,
        } = match offer {
            Offer::Rows(slot, kind, _) => match &target {
                Some(Expected::Single(Some(wanted))) if !kind.fits(wanted) => {
                    return Err(misfit(
                        &rules,
                        name,
                        &Clash {
                            found: kind.clone(),
                            wanted: wanted.clone(),
                        },
                    )
                    .at(span)
                    .into());
                }
                _ => loaded(Body::Varying(kind.clone(), slot)),
            },
            Offer::Written(
                _,
                Input {
                    given: Given::Formula(text),
                    ..
                },
            ) => loaded(Body::formula(Formula::parse(text)?)),
            Offer::Written(
                from,
                input @ Input {
                    given: Given::Data(data),
                    ..
                },
            ) => {
                let meanings = match from {
                    From::Bridge(_) => Vec::new(),
                    _ => self.meanings(name, supply, input.under.as_ref())?,
                };
                self.read(&rules, name, data, target.as_ref(), &meanings)?
            }
        };
        let overrides = defined.is_some_and(|defined| !defined.is_input());
        let mut entry =
            bound.program.entries.get(key).cloned().unwrap_or_else(|| {
                Entry::new(Spanned::new(name.clone(), span.clone()), Body::Faulty)
            });
        if let Some(Expected::Single(Some(kind))) = target {
            entry
                .kind
                .get_or_insert_with(|| Spanned::new(kind, entry.name.span.clone()));
        }
        entry.name.span = span.clone();
        bound.program.entries.insert(
            key.clone(),
            Entry {
                body,
                round: entry.round.filter(|_| !overrides),
                ..entry
            },
        );
        // An input that the rules call assumed stays so, unless the assumption was its default.
        let standing = bound
            .bases
            .get(key)
            .filter(|basis| basis.from == From::Nowhere)
            .and_then(|basis| basis.assumed.clone());
        let basis = Basis {
            from,
            overrides,
            source: input.and_then(|input| input.source.clone()),
            assumed: input.and_then(|input| input.assumed.clone()).or(standing),
            precision: if input.is_some_and(|input| input.exact) {
                Precision::Exact
            } else {
                precision
            },
            input: input.cloned(),
        };
        bound.bases.insert(key.clone(), basis);
        bound.files.extend(file);
        bound.warnings.extend(warnings);
        Ok(())
    }

    /// Reads `data` under each of its possible meanings, which must agree, in the units of `target`.
    fn read(
        &self,
        rules: &Rules,
        name: &Name,
        data: &Data,
        target: Option<&Expected>,
        meanings: &[(Arc<Rules>, Expected)],
    ) -> Result<Loaded> {
        let own = target
            .cloned()
            .or_else(|| rules.expected(name))
            .unwrap_or(Expected::Single(None));
        let first = meanings
            .first()
            .map_or_else(|| own.clone(), |(_, meaning)| own.in_units_of(meaning));
        let loaded = load::read(self.workspace, data, &first)?;
        for (other, meaning) in meanings
            .iter()
            .filter(|(_, meaning)| own.in_units_of(meaning) != first)
        {
            let again = load::read(self.workspace, data, &own.in_units_of(meaning));
            if again.is_ok_and(|again| !again.body.same_as(&loaded.body)) {
                return Err(ambiguous(name, &meanings[0].0, other)
                    .at(data.span())
                    .into());
            }
        }
        match target {
            Some(target) => Ok(loaded
                .converted(target)
                .map_err(|clash| misfit(rules, name, &clash).at(data.span()))?),
            None => Ok(loaded),
        }
    }
}

fn own_basis(quantity: &Quantity) -> Basis {
    let from = match quantity.definition {
        Definition::Input { default: None } => From::Nowhere,
        Definition::Input { default: Some(_) } => From::Default,
        Definition::Fixed(_) | Definition::Formula(_) => From::Rule,
    };
    let (source, assumed) = (quantity.source.clone(), quantity.assumed.clone());
    Basis {
        from,
        input: None,
        overrides: false,
        source,
        assumed,
        precision: Precision::Exact,
    }
}

fn computed_by_rows(name: &Name, span: &Span) -> Diagnostic {
    Diagnostic::error(format!(
        "`{name}` is computed for each row of a table, so it cannot be given"
    ))
    .code("shape")
    .at(span)
    .hint("change the table that it is computed from")
}

fn ambiguous(name: &Name, a: &Rules, b: &Rules) -> Diagnostic {
    let kind = |rules: &Rules| {
        rules
            .shapes
            .get(name)
            .and_then(|shape| shape.kind())
            .map(Kind::describe)
    };
    let (a_name, b_name) = (&a.rulebook.main, &b.rulebook.main);
    let message = match kind(a).zip(kind(b)) {
        Some((a, b)) => format!(
            "`{name}` is {a} under {a_name} but {b} under {b_name}, so a bare number could be either"
        ),
        None => format!(
            "the columns of `{name}` have different units under {a_name} and {b_name}, so a bare number could be either"
        ),
    };
    Diagnostic::error(message)
        .code("ambiguous-unit")
        .hint(format!(
            "write the unit, or say in the case whose units it uses: `under: {a_name}`"
        ))
}

fn misfit(rules: &Rules, name: &Name, Clash { found, wanted }: &Clash) -> Diagnostic {
    let defined = &rules.defined[name];
    let fault = Diagnostic::error(format!(
        "this `{name}` is {}, but in {} it is {}",
        found.describe(),
        defined.version,
        wanted.describe()
    ))
    .code("unit")
    .related(
        &defined
            .quantity()
            .unit
            .as_ref()
            .map_or(&defined.quantity().name.span, |unit| &unit.span)
            .clone(),
        "defined here",
    );
    match rules.program.bridging_factor(found, wanted, name) {
        Some(factor) => {
            let (sign, unit) = (if factor.divides { '/' } else { '*' }, &factor.unit);
            let by = factor
                .example
                .map_or_else(|| format!("… {unit}"), |example| example.to_string());
            fault.hint(format!(
                "give it in {wanted} or, if its meaning differs between versions, bridge it in the case:\n\
                 for:\n  {}:\n    {name}: {{formula: {name} {sign} {by}}}",
                defined.version
            ))
        }
        None => fault.hint(format!(
            "give a value that is {}, or change the quantity's `unit`",
            wanted.describe()
        )),
    }
}
