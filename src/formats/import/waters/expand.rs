//! Declares the names of a module and of its instances, and lists their automata and variables.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::{Context, EventName, Placed, Scope};
use super::lists::declared_twice;
use super::parse;
use super::syntax::{
    Binding, Component, Identifier, Instance, Item, Module, Parameter, Read, mistake, too_large,
};
use crate::diagnostic::{Diagnostic, code};
use crate::formats::import::reading::Bytes;
use crate::formats::model::ModelFile;

const MAX_INSTANCE_DEPTH: usize = 32;
/// What a component costs, beside its states and arcs.
const COMPONENT_STEPS: usize = 50;

/// A module that is being written out.
struct Site<'t> {
    file: &'t ModelFile,
    /// The outermost instance that it is part of.
    place: Option<Bytes>,
    depth: usize,
}

/// What an instance gives the parameters of its module.
struct Arguments<'t> {
    instance: &'t Instance,
    scope: &'t Scope,
    unused: FxHashMap<&'t str, &'t Binding>,
}

impl<'t> Arguments<'t> {
    fn take(&mut self, name: &str, parameter: Parameter) -> Read<Option<&'t Binding>> {
        let given = match parameter {
            Parameter::No => None,
            _ => self.unused.remove(name),
        };
        if given.is_none() && parameter == Parameter::Required {
            let module = code(&self.instance.module);
            let message = format!("{module} needs a value for its parameter {}", code(name));
            let help = "give the instance a binding for it";
            return Err(mistake(self.instance.name.span, message, help));
        }
        Ok(given)
    }
}

impl Context<'_, '_> {
    /// Goes on past a component that cannot be read, and gives the first such error.
    pub(super) fn expand(&mut self) -> Read<Option<Diagnostic>> {
        let (file, scope) = (self.reading.file, Scope::default());
        let module = self.module(file)?;
        self.declare(&module, &scope, None)?;
        let site = Site {
            file,
            place: None,
            depth: 0,
        };
        let mut obstacle = self.declare_aliases(&module, &scope).err();
        for item in module.components.chunks(1) {
            obstacle = obstacle.or(self.components(item, &scope, &site).err());
        }
        Ok(obstacle)
    }

    fn module(&mut self, file: &ModelFile) -> Read<Rc<Module>> {
        if let Some(known) = self.modules.get(&file.origin) {
            return Ok(known.clone());
        }
        let module = Rc::new(parse::module(&self.reading.of_neighbour(file))?);
        self.allow_for(&file.text);
        self.names.atoms.extend(module.atoms.iter().cloned());
        self.modules.insert(file.origin.clone(), module.clone());
        Ok(module)
    }

    fn declare(
        &mut self,
        module: &Module,
        scope: &Scope,
        mut arguments: Option<&mut Arguments>,
    ) -> Read<()> {
        let mut argument = |name: &str, parameter| match &mut arguments {
            Some(given) => Ok((given.take(name, parameter)?).map(|it| (it, given.scope))),
            None => Read::Ok(None),
        };
        for constant in &module.constants {
            let name = self.indexed_name(&constant.name, scope)?;
            let value = match argument(&name, constant.parameter)? {
                Some((binding, outer)) => (binding.value.clone(), outer.clone()),
                None => (constant.value.clone(), scope.clone()),
            };
            let full = format!("{}{name}", scope.prefix);
            if self.names.constants.insert(full, value).is_some() {
                return Err(declared_twice(constant.name.span, "constant", &name));
            }
        }
        for event in &module.events {
            let name = self.event_reference(&event.name, scope)?;
            let meaning = match argument(&name.text()[scope.prefix.len()..], event.parameter)? {
                Some((binding, outer)) => {
                    EventName::Several(self.references(&binding.events, outer)?)
                }
                None => {
                    let ranges = event.ranges.iter().map(|it| self.range(it, scope));
                    EventName::Declared(event.clone(), ranges.collect::<Read<_>>()?)
                }
            };
            self.declare_event(name, meaning)?;
        }
        Ok(())
    }

    fn declare_aliases(&mut self, module: &Module, scope: &Scope) -> Read<()> {
        for (alias, scope) in self.entries(&module.aliases, scope)? {
            let name = self.event_reference(&alias.name, &scope)?;
            let events = self.references(&alias.events, &scope)?;
            self.declare_event(name, EventName::Several(events))?;
        }
        Ok(())
    }

    fn components(&mut self, items: &[Item<Component>], scope: &Scope, site: &Site) -> Read<()> {
        for (component, scope) in self.entries(items, scope)? {
            match component {
                Component::Automaton(it) => {
                    let placed = self.placed(it, &it.name, scope, site)?;
                    self.automata.push(placed);
                }
                Component::Variable(it) => {
                    let placed = self.placed(it, &it.name, scope, site)?;
                    self.variables.push(placed);
                }
                Component::Instance(it) => self.instantiate(it, &scope, site)?,
            }
        }
        Ok(())
    }

    fn placed<T>(
        &mut self,
        declaration: &Rc<T>,
        name: &Identifier,
        scope: Scope,
        site: &Site,
    ) -> Read<Placed<T>> {
        self.spend(COMPONENT_STEPS, name.span)?;
        Ok(Placed {
            name: format!("{}{}", scope.prefix, self.indexed_name(name, &scope)?),
            declaration: declaration.clone(),
            scope,
            place: site.place.clone().unwrap_or(name.span.range()),
        })
    }

    fn instantiate(&mut self, instance: &Instance, scope: &Scope, site: &Site) -> Read<()> {
        let span = instance.name.span;
        self.spend(COMPONENT_STEPS + instance.bindings.len(), span)?;
        if site.depth == MAX_INSTANCE_DEPTH {
            return Err(too_large(
                span,
                format!("instances are nested more than {MAX_INSTANCE_DEPTH} deep"),
                "check that no module is an instance in itself, directly or through others",
            ));
        }
        let path = format!("{}.wmod", instance.module);
        let file = self.reading.neighbours.open(site.file, &path, span)?;
        let module = self.module(&file)?;
        let name = self.indexed_name(&instance.name, scope)?;
        let inner = Scope::of_instance(format!("{}{name}.", scope.prefix));
        let mut arguments = Arguments {
            instance,
            scope,
            unused: FxHashMap::default(),
        };
        for binding in &instance.bindings {
            if arguments.unused.insert(&binding.name, binding).is_some() {
                return Err(declared_twice(binding.span, "the binding", &binding.name));
            }
        }
        self.declare(&module, &inner, Some(&mut arguments))?;
        let mut bindings = instance.bindings.iter();
        if let Some(stray) = bindings.find(|it| arguments.unused.contains_key(&*it.name)) {
            let (module, name) = (code(&instance.module), code(&stray.name));
            let message = format!("{module} has no parameter {name}");
            let help = "remove the binding, or make that a parameter of the module";
            return Err(mistake(stray.span, message, help));
        }
        self.declare_aliases(&module, &inner)?;
        self.spend(module.aliases.len() + module.components.len(), span)?;
        let site = Site {
            file: &file,
            place: site.place.clone().or(Some(span.range())),
            depth: site.depth + 1,
        };
        self.components(&module.components, &inner, &site)
    }
}
