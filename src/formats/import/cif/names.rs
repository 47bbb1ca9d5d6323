//! What a name means where it stands, and the instances that wait on that.

use std::iter::successors;

use super::errors::{Outcome, malformed, too_large};
use super::scopes::{ROOT, ScopeId, Scopes, Symbol};
use super::syntax::tree::{Form, Instance, Name, Parameter, Start};
use crate::diagnostic::{Diagnostic, Span, closest, code, counted};

/// How often a parameter may be handed on.
const MOST_HANDOVERS: usize = 200;

enum Found<'a> {
    Symbol(Symbol<'a>),
    /// The name leads through this instance, which is still empty.
    Unfilled(ScopeId),
}

impl<'a> Scopes<'a> {
    /// Fills every instance, and those that this brings.
    pub(super) fn instantiate(&mut self) -> Outcome<()> {
        let mut next = ROOT;
        while next < self.all.len() {
            let mut waiting = vec![next];
            while let Some(&scope) = waiting.last() {
                let own = &self.all[scope];
                let (Some(instance), None) = (own.instance, own.definition) else {
                    waiting.pop();
                    continue;
                };
                let name = &instance.definition;
                self.work.spend(waiting.len(), name.span)?;
                match self.find(name, own.container.unwrap_or(ROOT), 0)? {
                    Found::Unfilled(other) if waiting.contains(&other) => {
                        return Err(circular(name));
                    }
                    Found::Unfilled(other) => waiting.push(other),
                    Found::Symbol(symbol) => self.instantiate_one(scope, instance, symbol)?,
                }
            }
            next += 1;
        }
        (0..self.all.len()).try_for_each(|scope| self.check_arguments(scope))
    }

    fn instantiate_one(
        &mut self,
        scope: ScopeId,
        instance: &'a Instance,
        symbol: Symbol<'a>,
    ) -> Outcome<()> {
        let name = &instance.definition;
        let Symbol::Definition(definition, home) = symbol else {
            return Err(not_a(name, &symbol, "a definition"));
        };
        let mut containers = successors(Some(scope), |&it| self.all[it].container);
        if containers
            .any(|it| (self.all[it].definition).is_some_and(|it| std::ptr::eq(it, definition)))
        {
            return Err(circular(name));
        }
        let (wanted, given) = (definition.parameters.len(), instance.arguments.len());
        if wanted != given {
            let wanted = counted(wanted, "argument");
            let message = format!("{} takes {wanted}, not {given}", code(&name.text));
            let error = malformed(name.span, message, "give one for each parameter");
            return Err(error.label(definition.name.span, "defined here"));
        }
        self.fill(scope, instance, (definition, home))
    }

    fn check_arguments(&self, scope: ScopeId) -> Outcome<()> {
        let own = &self.all[scope];
        let (Some(instance), Some(definition)) = (own.instance, own.definition) else {
            return Ok(());
        };
        for ((name, parameter), argument) in definition.parameters.iter().zip(&instance.arguments) {
            let Form::Name(given) = &argument.form else {
                continue;
            };
            let symbol = self.resolve(given, own.container.unwrap_or(ROOT))?;
            let wanted = match (parameter, &symbol) {
                (Parameter::Algebraic(_), _) | (Parameter::Location, Symbol::Location(..)) => {
                    continue;
                }
                (&Parameter::Event(wanted), &Symbol::Event(event))
                    if wanted.is_none()
                        || wanted == self.events[event as usize].stated.controllable =>
                {
                    continue;
                }
                (Parameter::Input, &Symbol::Variable(variable))
                    if matches!(self.variables[variable].start, Start::Input) =>
                {
                    continue;
                }
                (Parameter::Component(wanted), _) => {
                    if let (Symbol::Definition(wanted, _), &Symbol::Component(given)) =
                        (self.resolve(wanted, scope)?, &symbol)
                        && (self.all[given].definition).is_some_and(|it| std::ptr::eq(it, wanted))
                    {
                        continue;
                    }
                    format!("an instance of {}", code(&wanted.text))
                }
                (Parameter::Event(Some(true)), _) => "a controllable event".into(),
                (Parameter::Event(Some(false)), _) => "an uncontrollable event".into(),
                (Parameter::Event(None), _) => "an event".into(),
                (Parameter::Location, _) => "a location".into(),
                (Parameter::Input, _) => "an input variable".into(),
            };
            let message = format!("{} is not {wanted}", code(&given.text));
            let error = malformed(given.span, message, "check the order of the arguments");
            return Err(error.label(name.span, "for this parameter"));
        }
        Ok(())
    }

    /// Never an `Argument`.
    pub(super) fn resolve(&self, name: &Name, scope: ScopeId) -> Outcome<Symbol<'a>> {
        match self.find(name, scope, 0)? {
            Found::Symbol(symbol) => Ok(symbol),
            Found::Unfilled(_) => Err(circular(name)),
        }
    }

    pub(super) fn event(&self, name: &Name, scope: ScopeId) -> Outcome<u32> {
        match self.resolve(name, scope)? {
            Symbol::Event(event) => Ok(event),
            other => Err(not_a(name, &other, "an event")),
        }
    }

    /// One of this automaton's own.
    pub(super) fn location(&self, name: &Name, automaton: ScopeId) -> Outcome<u32> {
        match self.all[automaton].symbols.get(&*name.text) {
            Some(&(Symbol::Location(_, place), _)) => Ok(place),
            Some((other, _)) => Err(not_a(name, other, "a location of this automaton")),
            None => Err(self.unknown(name, &name.text, &[automaton], true)),
        }
    }

    fn around(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        successors(Some(scope), |&it| self.all[it].outer)
    }

    fn find(&self, name: &Name, from: ScopeId, handovers: usize) -> Outcome<Found<'a>> {
        let text = name.text.trim_start_matches(['^', '.']);
        // `^` starts at the top, and `.` at the nearest definition if there is one.
        let sought: Vec<_> = if name.text.starts_with('^') {
            vec![ROOT]
        } else if name.text.starts_with('.') {
            let instance = self
                .around(from)
                .find(|&it| self.all[it].instance.is_some());
            vec![instance.unwrap_or(ROOT)]
        } else {
            self.around(from).collect()
        };
        self.work
            .spend(1 + (sought.len() + text.len()) / 32, name.span)?;
        let mut parts = text.split('.');
        let mut last = parts.next().unwrap_or(text);
        let first = sought.iter().find_map(|&it| self.all[it].symbols.get(last));
        let mut symbol = match first {
            None => return Err(self.unknown(name, last, &sought, false)),
            Some((Symbol::Argument(..), _)) if handovers == MOST_HANDOVERS => {
                let message =
                    format!("this parameter is handed on more than {MOST_HANDOVERS} times");
                return Err(too_large(
                    name.span,
                    message,
                    "use fewer levels of definitions",
                ));
            }
            Some(&(Symbol::Argument(given, caller), _)) => {
                match self.find(given, caller, handovers + 1)? {
                    Found::Symbol(symbol) => symbol,
                    unfilled => return Ok(unfilled),
                }
            }
            Some((symbol, _)) => symbol.clone(),
        };
        for part in parts {
            let Symbol::Component(inner) = symbol else {
                let message = format!("{} is {}, which has no parts", code(last), what(&symbol));
                let help =
                    "only the name of a group, an automaton or an instance goes before a dot";
                return Err(malformed(name.span, message, help));
            };
            let own = &self.all[inner];
            if own.instance.is_some() && own.definition.is_none() {
                return Ok(Found::Unfilled(inner));
            }
            symbol = match own.symbols.get(part) {
                None => return Err(self.unknown(name, part, &[inner], true)),
                Some((Symbol::Argument(..), _)) => {
                    let message = format!(
                        "the parameter {} is used outside its definition",
                        code(part)
                    );
                    return Err(malformed(name.span, message, "name its argument instead"));
                }
                Some((symbol, _)) => symbol.clone(),
            };
            last = part;
        }
        Ok(Found::Symbol(symbol))
    }

    /// `part` is a slice of the name.
    fn unknown(&self, name: &Name, part: &str, sought: &[ScopeId], is_inner: bool) -> Diagnostic {
        let message = match sought {
            &[only] if is_inner => format!("{} has no {}", code(&self.all[only].name), code(part)),
            _ => format!("{} is not declared", code(part)),
        };
        let help = "declare it, import the file that does, or put its component's name and a dot before it";
        let mut names: Vec<_> = (sought.iter())
            .flat_map(|&it| self.all[it].symbols.keys().copied())
            .collect();
        if let Err(stopped) = self.work.spend(names.len(), name.span) {
            return stopped;
        }
        names.sort_unstable();
        let error = malformed(name.span, message, help);
        let Some(meant) = closest(part, names) else {
            return error;
        };
        // Where `$` signs were dropped, the part's place in the file is not known.
        if name.span.range().len() != name.text.len() {
            return error.help(format!("did you mean {}?", code(meant)));
        }
        let start = name.span.range().start + part.as_ptr().addr() - name.text.as_ptr().addr();
        error.did_you_mean(Span::new(name.span.file, start..start + part.len()), meant)
    }
}

fn what(symbol: &Symbol) -> &'static str {
    match symbol {
        Symbol::Component(_) => "a component",
        Symbol::Definition(..) => "a definition",
        Symbol::Type(..) | Symbol::Enumeration(_) => "a type",
        Symbol::Literal(..) => "a value of an enumeration",
        Symbol::Event(_) => "an event",
        Symbol::Location(..) => "a location",
        Symbol::Formula(_) => "a constant or an algebraic variable",
        Symbol::Variable(_) => "a variable",
        Symbol::Function => "a function",
        Symbol::Argument(..) => "a parameter",
    }
}

pub(super) fn not_a(name: &Name, symbol: &Symbol, wanted: &str) -> Diagnostic {
    let message = format!("{} is {}, not {wanted}", code(&name.text), what(symbol));
    let help = format!("name {wanted}; if an inner name hides it, start from the top with `^`");
    malformed(name.span, message, help)
}

pub(super) fn circular(name: &Name) -> Diagnostic {
    let message = format!("{} is defined in terms of itself", code(&name.text));
    malformed(name.span, message, "break the circle")
}
