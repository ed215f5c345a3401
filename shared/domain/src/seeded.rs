use proptest::test_runner::{Config, RngSeed};

/// Settings under which a property test tries the same cases on every run.
pub(crate) fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6962), failure_persistence: None, ..Config::default() }
}
