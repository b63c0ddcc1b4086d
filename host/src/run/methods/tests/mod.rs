//! What ask, tell and snapshots promise, held against every method.

mod earlier;
mod forged;
mod stored;

use std::collections::VecDeque;

use unifront_core::internal::{Random, Terms, restore, save_to_slice, slice_reader, snapshot_len};
use unifront_core::{Constraint, Error, Objective, SnapshotError, Variable};

use super::{Entry, Request, Started, all, find};

const PROBLEM: Terms<'static, f32> = Terms {
    variables: &[
        Variable::real(0.01, 4.0).log().start(1.0),
        Variable::integer(-3.0, 9.0),
        Variable::listed(&[0.5, 1.0, 4.0]),
        Variable::real(-1.0, 1.0),
    ],
    objectives: &[Objective::Minimize, Objective::Maximize],
    constraints: &[Constraint::at_most(9.0)],
    rules: None,
    aid: None,
};

/// A run that keeps some candidates outstanding, and tells them in a seeded order.
struct Harness {
    optimizer: Started<'static, f32>,
    waiting: VecDeque<(u32, [f32; 4])>,
    order: Random,
}

impl Harness {
    fn new(entry: &Entry<f32>, seed: u64, pending: usize) -> Self {
        // Small populations reach their later phases sooner.
        let memory = if entry.usual_budget.is_some() { "16" } else { "48" };
        let small = [("population", "12"), ("memory", memory)].into_iter();
        let settings: Vec<_> = small
            .filter(|(key, _)| entry.parameters.iter().any(|parameter| parameter.name == *key))
            .map(|(key, value)| (key.to_owned(), value.to_owned()))
            .collect();
        let optimizer =
            (entry.start)(PROBLEM, &Request { seed, front: 8, pending, settings: &settings })
                .unwrap();
        Self { optimizer, waiting: VecDeque::new(), order: Random::new(7) }
    }

    /// Asks for all that it can get, and tells one. False once the run has ended.
    fn step(&mut self) -> bool {
        let mut values = [0.0; 4];
        while let Ok(Some(id)) = self.optimizer.ask(&mut values) {
            self.waiting.push_back((id, values));
        }
        let Some((id, [a, n, v, y])) = self.waiting.remove(self.order.index(self.waiting.len()))
        else {
            assert_eq!(
                self.optimizer.ask(&mut values),
                Ok(None),
                "{} waits for nothing",
                self.optimizer.info().name
            );
            return false;
        };
        let measured = ([a * a + v + y * y, a + 0.1 * n - y.abs()], [a * v + n]);
        self.optimizer.tell(id, (y < 0.9).then_some((&measured.0, &measured.1))).unwrap();
        true
    }

    fn run_to(&mut self, evaluations: u32) {
        self.optimizer.set_budget(evaluations);
        while self.step() {}
    }

    fn snapshot(&self) -> Vec<u8> {
        let mut bytes = vec![0; snapshot_len(&*self.optimizer)];
        assert_eq!(save_to_slice(&*self.optimizer, &mut bytes), Ok(bytes.len()));
        bytes
    }

    /// Takes over the outstanding candidates of a restored run.
    fn adopt(&mut self) {
        self.waiting.clear();
        for index in 0..self.optimizer.outstanding_len() {
            let mut values = [0.0; 4];
            self.waiting.push_back((self.optimizer.outstanding(index, &mut values), values));
        }
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<(), SnapshotError> {
        restore(&mut *self.optimizer, PROBLEM, &mut slice_reader(bytes))
    }
}

#[test]
fn a_run_resumed_again_and_again_equals_an_unbroken_one() {
    for entry in all() {
        let [mut unbroken, mut resumed] = [(); 2].map(|()| Harness::new(&entry, 1, 3));
        unbroken.run_to(900);
        resumed.optimizer.set_budget(900);
        while (0..7).all(|_| resumed.step()) {
            let bytes = resumed.snapshot();
            resumed.optimizer = Harness::new(&entry, 99, 3).optimizer;
            resumed.restore(&bytes).unwrap();
            assert_eq!(resumed.optimizer.outstanding_len(), resumed.waiting.len());
        }
        assert_eq!(unbroken.optimizer.progress().told, 900, "{}", entry.info.name);
        assert!(resumed.snapshot() == unbroken.snapshot(), "{}", entry.info.name);
    }
}

#[test]
fn a_wrong_tell_is_an_error_and_changes_nothing() {
    for entry in all() {
        let mut harness = Harness::new(&entry, 1, 1);
        harness.run_to(30);
        let before = harness.snapshot();
        assert_eq!(harness.optimizer.tell(29, None), Err(Error::AlreadyTold { id: 29 }));
        assert_eq!(harness.optimizer.tell(30, None), Err(Error::UnknownCandidate { id: 30 }));
        assert!(harness.snapshot() == before, "{}", entry.info.name);
    }
}

#[test]
fn a_method_runs_ahead_if_and_only_if_it_says_so() {
    for entry in all() {
        let mut harness = Harness::new(&entry, 1, 4);
        harness.optimizer.set_budget(600);
        let mut most = 0;
        while harness.step() {
            most = most.max(harness.waiting.len() + 1);
        }
        assert_eq!(most, if entry.info.runs_ahead { 4 } else { 1 }, "{}", entry.info.name);
    }
}

#[test]
fn a_finished_run_can_be_extended() {
    for entry in all() {
        let mut harness = Harness::new(&entry, 1, 2);
        harness.run_to(150);
        harness.run_to(400);
        assert_eq!(harness.optimizer.progress().told, 400, "{}", entry.info.name);
    }
}

#[test]
fn every_damaged_or_cut_snapshot_is_refused_and_the_run_is_kept() {
    let mut harness = Harness::new(&find("uga").unwrap(), 1, 1);
    harness.run_to(20);
    let old = harness.snapshot();
    harness.run_to(40);
    let kept = harness.snapshot();
    for at in 0..old.len() {
        assert_eq!(harness.restore(&old[..at]), Err(SnapshotError::TooShort { needed: old.len() }));
        let mut damaged = old.clone();
        damaged[at] ^= 1 << (at % 8);
        match (at, harness.restore(&damaged).unwrap_err()) {
            (0..4, SnapshotError::NotASnapshot) | (4..6, SnapshotError::Version { .. }) => {}
            (6..10, SnapshotError::TooShort { .. }) | (6.., SnapshotError::Damaged) => {}
            other => panic!("{other:?}"),
        }
    }
    assert!(harness.snapshot() == kept);
}

#[test]
fn a_snapshot_of_something_else_is_refused_with_the_reason() {
    let uga = find("uga").unwrap();
    let mut harness = Harness::new(&uga, 1, 1);
    let bytes = harness.snapshot();
    assert_eq!(
        Harness::new(&uga, 1, 2).restore(&bytes),
        Err(SnapshotError::OtherSize { name: "pending", found: 1 })
    );
    assert_eq!(
        Harness::new(&find("nsga2").unwrap(), 1, 1).restore(&bytes),
        Err(SnapshotError::OtherMethod)
    );

    const OTHERS: [Terms<'static, f32>; 3] = [
        Terms { constraints: &[Constraint::at_most(9.5)], ..PROBLEM },
        Terms { objectives: &[Objective::Minimize; 2], ..PROBLEM },
        Terms { variables: &[Variable::real(0.0, 1.0); 4], ..PROBLEM },
    ];
    for problem in OTHERS {
        let refusal = restore(&mut *harness.optimizer, problem, &mut slice_reader(&bytes));
        assert_eq!(refusal, Err(SnapshotError::OtherProblem));
    }

    let wide = Terms {
        variables: &[Variable::real(0f64, 1.0)],
        objectives: &[Objective::Minimize],
        constraints: &[],
        rules: None,
        aid: None,
    };
    let request = Request { seed: 1, front: 8, pending: 1, settings: &[] };
    let mut optimizer = (find("uga").unwrap().start)(wide, &request).unwrap();
    assert_eq!(
        restore(&mut *optimizer, wide, &mut slice_reader(&bytes)),
        Err(SnapshotError::OtherPrecision)
    );
}

#[test]
fn a_snapshot_is_at_most_40_bytes_more_than_the_optimiser() {
    for entry in all() {
        let harness = Harness::new(&entry, 1, 1);
        assert!(
            harness.snapshot().len() as u64
                <= (entry.size_on_chip)(&harness.optimizer.shape()) + 40
        );
    }
}
