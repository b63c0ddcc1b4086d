//! One formula with only what it needs, to be worked out by itself.

use std::collections::{BTreeSet, HashMap};

use super::tree::{Formula, Formulas, Node};

/// Takes formulas out of a set.
pub(crate) struct Extractor<'a> {
    formulas: &'a Formulas,
    /// Each name's place among the steps.
    steps: HashMap<usize, usize>,
}

/// A formula as the one constraint of a set of its own.
#[derive(Clone, Debug)]
pub(crate) struct Extract {
    pub formulas: Formulas,
    /// The place that each of its inputs has in the whole set.
    pub inputs: Vec<usize>,
}

impl<'a> Extractor<'a> {
    pub(crate) fn new(formulas: &'a Formulas) -> Self {
        let steps = formulas.steps.iter().enumerate().map(|(step, (name, _))| (*name, step));
        Self { formulas, steps: steps.collect() }
    }

    pub(crate) fn extract(&self, formula: &Formula) -> Extract {
        let (mut inputs, mut steps) = (BTreeSet::new(), BTreeSet::new());
        let mut waiting: Vec<usize> = formula.names().collect();
        while let Some(name) = waiting.pop() {
            match self.steps.get(&name) {
                None => _ = inputs.insert(name),
                Some(&step) if steps.insert(step) => {
                    waiting.extend(self.formulas.steps[step].1.names());
                }
                Some(_) => {}
            }
        }
        let steps: Vec<_> = steps.into_iter().map(|step| &self.formulas.steps[step]).collect();
        let kept = || inputs.iter().copied().chain(steps.iter().map(|(name, _)| *name));
        let places: HashMap<usize, usize> = kept().zip(0..).collect();
        let renamed = |formula: &Formula| {
            let rename =
                |&node| if let Node::Name(at) = node { Node::Name(places[&at]) } else { node };
            Formula { nodes: formula.nodes.iter().map(rename).collect() }
        };
        let formulas = Formulas {
            names: kept().map(|name| self.formulas.names[name].clone()).collect(),
            inputs: inputs.len(),
            steps: steps.iter().map(|(name, formula)| (places[name], renamed(formula))).collect(),
            objectives: Vec::new(),
            constraints: vec![renamed(formula)],
        };
        Extract { formulas, inputs: inputs.into_iter().collect() }
    }
}
