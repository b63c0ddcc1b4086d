//! What a problem takes from its evaluator.

use super::formula::Formula;
use super::spec::Problem;

impl Problem {
    /// The names of the evaluator's outputs.
    pub(crate) fn outputs(&self) -> &[String] {
        self.evaluator.as_ref().map_or(&[], |evaluator| &evaluator.outputs)
    }

    /// For each constraint, the places of the outputs that its formula depends on.
    pub(crate) fn outputs_of_constraints(&self) -> Vec<Vec<usize>> {
        let Some(formulas) = &self.formulas else {
            return vec![Vec::new(); self.constraints.len()];
        };
        let mut needs = vec![Vec::new(); formulas.names.len()];
        for output in 0..self.outputs().len() {
            needs[self.variables.len() + output].push(output);
        }
        let of = |formula: &Formula, needs: &[Vec<usize>]| {
            let mut outputs: Vec<usize> =
                formula.names().flat_map(|it| &needs[it]).copied().collect();
            outputs.sort_unstable();
            outputs.dedup();
            outputs
        };
        for (name, formula) in &formulas.steps {
            needs[*name] = of(formula, &needs);
        }
        formulas.constraints.iter().map(|formula| of(formula, &needs)).collect()
    }
}
