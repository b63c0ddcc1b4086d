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
        $then!("hga", Hga, hga::Settings::new(), "--set population=32");
        $then!("udep", Udep, udep::Settings::new(), "--set population=32 --set memory=64");
        $then!("epsilon", Epsilon, epsilon::Settings::new(), "");
        $then!("nsga2", Nsga2, nsga2::Settings::new(), "--set population=32");
        $then!("minmax1", Minmax1, minmax1::Settings::new(), "--set population=32");
        $then!("minmax2", Minmax2, minmax2::Settings::new(), "--set population=32");
        $then!("vega", Vega, vega::Settings::new(), "--set population=32");
        $then!("moga", Moga, moga::Settings::new(), "--set population=32");
        $then!("nsga", Nsga, nsga::Settings::new(), "--set population=32");
        $then!("npga", Npga, npga::Settings::new(), "--set population=32");
        $then!("hajela", Hajela, hajela::Settings::new(), "--set population=32");
        $then!(
            "lexicographic",
            Lexicographic,
            lexicographic::Settings::new(),
            "--set population=32"
        );
        $then!("linear", Linear, linear::Settings::new(), "--set population=32");
        $then!("monte-carlo1", MonteCarlo1, monte_carlo1::Settings::new(), "");
        $then!("monte-carlo2", MonteCarlo2, monte_carlo2::Settings::new(), "");
        $then!("osyczka", Osyczka, osyczka::Settings::new(), "");
    }};
}
