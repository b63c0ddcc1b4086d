//! Putting named formulas after those that they use.

use crate::problem::formula::Formula;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    Open,
    Done,
}

/// The names that have a formula and that `roots` need, each after those that it uses.
/// The error is a cycle, which ends with the name that it starts with.
pub(super) fn needed(
    formulas: &[Option<Formula>],
    roots: impl IntoIterator<Item = usize>,
) -> Result<Vec<usize>, Vec<usize>> {
    let mut visits = vec![Visit::Waiting; formulas.len()];
    let mut order = Vec::new();
    let mut path = Vec::new();
    for root in roots {
        let mut next = Some(root);
        loop {
            match next.map(|name| (name, visits[name], &formulas[name])) {
                Some((name, Visit::Waiting, Some(formula))) => {
                    visits[name] = Visit::Open;
                    path.push((name, formula.names()));
                }
                Some((name, Visit::Open, _)) => {
                    let open = path.iter().map(|(name, _)| *name);
                    return Err(open.skip_while(|&other| other != name).chain([name]).collect());
                }
                Some(_) => {}
                None => {
                    if let Some((name, _)) = path.pop() {
                        visits[name] = Visit::Done;
                        order.push(name);
                    }
                }
            }
            let Some((_, uses)) = path.last_mut() else { break };
            next = uses.next();
        }
    }
    Ok(order)
}
