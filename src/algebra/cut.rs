//! α-cuts, made part by part.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::{
    Body, Budget, Guarded, Kept, Limited, Line, Model, Number, Part, Rank, Requirement, Scale,
    Supervised,
};

impl Model {
    /// What has at least `grade`, made crisp; with `None`, the support. A word reaches a grade in a
    /// composition just when it does in every part, so this stays lazy. A requirement also counts
    /// the paths below that grade, so where there is a choice it must be applied first.
    pub(crate) fn cut(&self, grade: Option<&Number>, budget: &Budget) -> Limited<Model> {
        if self.scale().is_crisp() {
            return Ok(self.clone());
        }
        let has_lines = || self.parts().iter().any(|it| it.requirement().is_some());
        let needs_all_paths = self.is_linked()
            && ((self.sees_state() && self.component().is_none())
                || (has_lines() && (!self.has_deterministic_parts() || self.is_void(budget)?)));
        let whole = match needs_all_paths {
            true => &Model::keeping(self.build(budget)?, &[self]),
            false => self,
        };
        let mut cutter = Cutter {
            grade,
            budget,
            blocks: FxHashMap::default(),
        };
        Ok(Model::of_parts(
            cutter.parts(whole.parts(), whole.is_symbolic())?,
        ))
    }
}

struct Cutter<'a> {
    grade: Option<&'a Number>,
    budget: &'a Budget,
    /// By address, so that a block that is there twice stays one component.
    blocks: FxHashMap<usize, Arc<Guarded>>,
}

impl Cutter<'_> {
    fn reaches(&self, own: &Number) -> bool {
        !own.is_zero() && self.grade.is_none_or(|least| own >= least)
    }

    /// Diagrams know states by number, so beside them it `keeps_states` that are out of reach.
    fn parts(&mut self, parts: &[Part], keeps_states: bool) -> Limited<Vec<Part>> {
        parts.iter().map(|it| self.part(it, keeps_states)).collect()
    }

    fn kept(&mut self, kept: &Kept, keeps_states: bool) -> Limited<Arc<Kept>> {
        let (parts, feedback) = (self.parts(&kept.parts, keeps_states)?, None);
        Ok(Kept { parts, feedback }.into())
    }

    fn part(&mut self, part: &Part, keeps_states: bool) -> Limited<Part> {
        Ok(part.with_body(match &part.body {
            _ if part.scale().is_crisp() && !part.sees_state() => part.body.clone(),
            Body::Plain(automaton, kept) => {
                let least = (self.grade)
                    .map_or(Rank::LEAST, |it| automaton.scale.rank(it).max(Rank::LEAST));
                let crisp = automaton.map_ranks(
                    Scale::default(),
                    |it| Rank::crisp(it >= least),
                    self.budget,
                )?;
                let kept = kept
                    .as_ref()
                    .map(|it| self.kept(it, keeps_states))
                    .transpose()?;
                match keeps_states {
                    true => Body::Plain(crisp, kept),
                    false => Body::Plain(crisp.accessible(self.budget)?, kept),
                }
            }
            Body::Guarded(guarded, has_marking) => {
                let address = Arc::as_ptr(guarded).addr();
                if !self.blocks.contains_key(&address) {
                    let crisp = guarded.map_grades(|own| i64::from(self.reaches(own)).into());
                    self.blocks.insert(address, crisp.into());
                }
                Body::Guarded(self.blocks[&address].clone(), *has_marking)
            }
            Body::Requirement(requirement) => {
                let crisp = |line: &Arc<Line>| {
                    let tolerance = i64::from(self.reaches(&line.tolerance)).into();
                    Arc::new(Line {
                        tolerance,
                        ..Line::clone(line)
                    })
                };
                let (name, lines) = (
                    requirement.name.clone(),
                    requirement.lines.iter().map(crisp).collect(),
                );
                Body::Requirement(Requirement { name, lines }.into())
            }
            Body::Supervised(whole, has_marking) => {
                let cut = Supervised {
                    parts: self.parts(&whole.parts, true)?,
                    permits: whole.permits.cut(self.grade),
                    alphabet: whole.alphabet.clone(),
                    kept: self.kept(&whole.kept, true)?,
                    size: whole
                        .size
                        .clone()
                        .filter(|_| self.reaches(&whole.permits.grades[0])),
                    sees_state: false,
                    is_detached: whole.sees_state || whole.is_detached,
                    ..**whole
                };
                Body::Supervised(cut.into(), *has_marking)
            }
        }))
    }
}
