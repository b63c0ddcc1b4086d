//! The figures of Tables 2 to 5 in Coello and Christiansen.

/// An example of the paper.
pub(super) struct Example {
    pub problem: &'static str,
    /// The number of its table of ideal vectors; the next has the compromises.
    pub table: u32,
    pub origin: Origin,
    /// The weight vectors of the first min-max method.
    pub directions: u32,
    /// The ideal vectors by Monte Carlo, Osyczka's system, and the GA with bits and with digits.
    pub ideals: [&'static [f64]; 4],
}

/// What a table's Lp is measured from.
pub(super) enum Origin {
    /// The ideal vector, by equation 19.
    Ideal(&'static [f64]),
    /// The objectives of this design. Each deviation is a share of the design's value.
    Design(&'static [f64]),
}

pub(super) const I_BEAM: Example = Example {
    problem: "i-beam",
    table: 2,
    // The paper prints 0.0059, but its Lp values need all the digits.
    origin: Origin::Ideal(&[127.46, 0.005_902_61]),
    directions: 10,
    ideals: [&[188.65, 0.008_49], &[316.85, 0.016_36], &[128.27, 0.005_91], &[127.46, 0.0059]],
};

pub(super) const MACHINING: Example = Example {
    problem: "machining",
    table: 4,
    // The first row for the GA with digits in Table 4, and not the ideal vector that Table 5 prints.
    origin: Origin::Design(&[1053.0, 0.002, 0.1]),
    directions: 15,
    ideals: [
        &[14.03, 56.15, 40.76, 3.48],
        &[13.02, 54.18, 51.14, 1.86],
        &[11.31, 63.88, 51.74, 3.70],
        &[11.28, 62.93, 53.43, 4.61],
    ],
};

/// A row of Tables 3 and 5: the method and its variant, its Lp on the I-beam, its Lp in machining,
/// and its speed, feed and depth there.
pub(super) type Compromise = (&'static str, &'static str, f64, f64, [f64; 3]);

#[rustfmt::skip]
pub(super) const COMPROMISES: [Compromise; 25] = [
    ("monte-carlo1",  "",                     3.837581, 1.385445, [914.37,  0.0030, 0.0969]),
    ("monte-carlo2",  "",                     3.525181, 1.279883, [1014.64, 0.0026, 0.0739]),
    ("osyczka",       "minmax",               3.350946, 1.889006, [1200.00, 0.0026, 0.0499]),
    ("osyczka",       "global-criterion",     3.350946, 1.889006, [1200.00, 0.0026, 0.0499]),
    ("osyczka",       "weighting-minmax",     3.350946, 1.889006, [1200.00, 0.0026, 0.0499]),
    ("osyczka",       "pure-weighting",       3.360191, 1.856245, [1200.00, 0.0016, 0.0496]),
    ("osyczka",       "normalized-weighting", 3.332501, 1.856245, [1200.00, 0.0016, 0.0496]),
    ("linear",        "binary",               3.042494, 2.944513, [1200.00, 0.0044, 0.0607]),
    ("linear",        "digits",               2.953417, 0.280571, [987.57,  0.0020, 0.1000]),
    ("lexicographic", "binary",               2.614093, 0.745638, [1200.00, 0.0020, 0.0657]),
    ("lexicographic", "digits",               2.572228, 0.295288, [1200.00, 0.0020, 0.0759]),
    ("vega",          "binary",               2.589958, 0.230000, [1200.00, 0.0020, 0.0781]),
    ("vega",          "digits",               3.736026, 0.064436, [1037.39, 0.0020, 0.1000]),
    ("nsga",          "binary",               3.714160, 0.586649, [1200.00, 0.0020, 0.0691]),
    ("nsga",          "digits",               4.210141, 0.411813, [959.16,  0.0020, 0.1000]),
    ("moga",          "binary",               2.743380, 0.184670, [1118.34, 0.0021, 0.0868]),
    ("moga",          "digits",               2.668388, 0.371517, [1200.00, 0.0020, 0.0740]),
    ("npga",          "binary",               2.909137, 0.122571, [1075.07, 0.0021, 0.0939]),
    ("npga",          "digits",               3.409632, 0.073782, [1094.35, 0.0020, 0.0927]),
    ("hajela",        "binary",               3.418376, 0.030583, [1045.55, 0.0020, 0.1000]),
    ("hajela",        "digits",               4.090622, 1.990499, [1200.00, 0.0034, 0.0556]),
    ("minmax1",       "binary",               2.603628, 0.063389, [1082.18, 0.0020, 0.0943]),
    ("minmax1",       "digits",               2.568096, 0.014317, [1049.50, 0.0020, 0.1000]),
    ("minmax2",       "binary",               2.653479, 0.291994, [992.77,  0.0020, 0.0989]),
    ("minmax2",       "digits",               2.567664, 0.000012, [1052.99, 0.0020, 0.1000]),
];
