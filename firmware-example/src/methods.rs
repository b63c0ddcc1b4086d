//! The list of methods that the `methods` program and `measure` go through.

/// Calls a macro for each method, with its name, its alias, its settings for the I-beam, and the
/// flags that give `unifront run` the same settings and the alias's default sizes.
#[macro_export]
macro_rules! for_each_method {
    ($then:ident) => {{
        use unifront_core::*;
        $then!("auto", Auto, auto::Settings::new(), "--set memory=48");
        $then!("lean", Lean, lean::Settings::new(), "");
        $then!("uga", Uga, uga::Settings::new(), "--set population=40 --set memory=80");
        $then!("nsga2", Nsga2, nsga2::Settings::new(), "--set population=32");
    }};
}
