// The uses that witness.py cannot derive, because their declarations name private types.

fn remeasure(
    auto: &mut unifront_core::Auto<f32, 2, 2, 0, 8>,
    lean: &mut unifront_core::Lean<f32, 2, 2, 0, 8>,
    noisy_auto: &mut unifront_core::NoisyAuto<f64, 2, 2, 0, 8>,
    noisy_lean: &mut unifront_core::NoisyLean<f64, 2, 2, 0, 8>,
) -> [(); 4] {
    [auto.remeasure(), lean.remeasure(), noisy_auto.remeasure(), noisy_lean.remeasure()]
}

fn guarantee(epsilon: &unifront_core::Epsilon<f32, 2, 2, 0, 8>) {
    let _: unifront_core::epsilon::Guarantee<'_, f32> = epsilon.guarantee();
}
