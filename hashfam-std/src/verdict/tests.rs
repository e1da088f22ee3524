//! The verdict on simulated trials.

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::permutation::{Class, p_value_bound};
use super::*;

#[derive(Default)]
struct Trials {
    max_loads: Vec<u64>,
    costs: Vec<f64>,
    histogram: Vec<u64>,
}

impl Trials {
    fn run(trials: usize, mut loads: impl FnMut() -> Vec<u64>) -> Self {
        let mut all = Self::default();
        for _ in 0..trials {
            let loads = loads();
            let max = *loads.iter().max().unwrap();
            all.max_loads.push(max);
            all.costs
                .push(loads.iter().map(|load| load * load).sum::<u64>() as f64);
            all.histogram
                .resize(all.histogram.len().max(max as usize + 1), 0);
            loads
                .iter()
                .for_each(|&load| all.histogram[load as usize] += 1);
        }
        all
    }

    fn random(rng: &mut ChaCha8Rng, trials: usize, sizes: Sizes, choices: usize) -> Self {
        Self::run(trials, || {
            let mut loads = vec![0; sizes.bins() as usize];
            for _ in 0..sizes.keys() {
                let bins = (0..choices).map(|_| (rng.next_u64() % sizes.bins()) as usize);
                let bin = bins.min_by_key(|&bin| loads[bin]).unwrap();
                loads[bin] += 1;
            }
            loads
        })
    }

    fn sample(&self) -> Sample<'_> {
        Sample {
            max_loads: &self.max_loads,
            costs: &self.costs,
            histogram: &self.histogram,
        }
    }
}

fn sizes(keys: u64, bins: u64) -> Sizes {
    Sizes::new(keys, bins).unwrap()
}

fn decision(verdict: Verdict) -> (Outcome, Option<Test>) {
    assert!((0.0..=1.0).contains(&verdict.p_value), "{verdict:?}");
    (verdict.outcome, verdict.test)
}

#[test]
fn multiply_shift_is_worse_for_its_worst_trials_although_its_mean_is_better() {
    let (mut rng, sizes) = (ChaCha8Rng::seed_from_u64(1), sizes(4096, 4096));
    let family = Trials::run(4000, || {
        let (multiplier, mut loads) = (rng.next_u64() | 1, vec![0; 4096]);
        (0..4096).for_each(|key| loads[(multiplier.wrapping_mul(key) >> 52) as usize] += 1);
        loads
    });
    let control = Trials::random(&mut rng, 4000, sizes, 1);
    assert!(2 * family.max_loads.iter().sum::<u64>() < control.max_loads.iter().sum());

    let (family, control) = (family.sample(), control.sample());
    for (control, sizes, test) in [
        (Some(&control), Some(sizes), Test::WorstTrial),
        (None, Some(sizes), Test::WorstTrial),
        (Some(&control), None, Test::UpperTail),
    ] {
        assert_eq!(
            decision(judge(&family, control, sizes)),
            (Outcome::Worse, Some(test))
        );
    }
}

/// The tolerance is the level itself, with no allowance for noise: the tests are conservative.
#[test]
fn random_hashing_raises_false_alarms_no_more_often_than_stated() {
    const RUNS: usize = 1000;
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for (sizes, trials, choices, controlled) in [
        (sizes(32, 32), 25, 1, true),
        (sizes(32, 32), 25, 2, true),
        (sizes(300, 1000), 1, 1, false),
        (sizes(200, 3), 5, 1, false),
    ] {
        let p_values: Vec<f64> = (0..RUNS)
            .map(|_| {
                let [ours, control] =
                    [(); 2].map(|()| Trials::random(&mut rng, trials, sizes, choices));
                let control = controlled.then(|| control.sample());
                judge(
                    &ours.sample(),
                    control.as_ref(),
                    (choices == 1).then_some(sizes),
                )
                .p_value
            })
            .collect();
        for level in [FALSE_ALARM_RATE, 0.01, 0.05, 0.25, 0.5] {
            let alarms = p_values.iter().filter(|&&p_value| p_value <= level).count();
            assert!(
                alarms as f64 <= level * RUNS as f64,
                "{sizes:?}: {alarms} at {level}"
            );
        }
        assert!(
            p_values.iter().any(|&p_value| p_value < 0.9),
            "{sizes:?}: no test has power"
        );
    }
}

#[test]
fn complete_separation_in_twenty_trials_is_flagged_with_or_without_ties() {
    let distinct: Vec<f64> = (0..40).map(f64::from).collect();
    let sample = |max_loads, costs| Sample {
        max_loads,
        costs,
        histogram: &[],
    };
    for (low, high, test) in [
        (
            sample(&[3; 20], &distinct[..20]),
            sample(&[3; 20], &distinct[20..]),
            Test::Cost,
        ),
        (
            sample(&[3; 20], &[1.0; 20]),
            sample(&[3; 20], &[2.0; 20]),
            Test::Cost,
        ),
    ] {
        assert_eq!(
            decision(judge(&high, Some(&low), None)),
            (Outcome::Worse, Some(test))
        );
        assert_eq!(
            decision(judge(&low, Some(&high), None)),
            (Outcome::Better, Some(test))
        );
        assert_eq!(
            decision(judge(&low, Some(&low), None)),
            (Outcome::Indistinguishable, None)
        );
    }
    let (low, high) = (sample(&[3; 20], &[1.0; 20]), sample(&[4; 20], &[1.0; 20]));
    assert_eq!(
        decision(judge(&low, Some(&high), None)),
        (Outcome::Better, Some(Test::MaxLoad))
    );
}

#[test]
fn one_trial_is_enough_under_one_choice() {
    let verdict = |loads: Vec<u64>| {
        let sizes = sizes(loads.iter().sum(), loads.len() as u64);
        decision(judge(
            &Trials::run(1, || loads.clone()).sample(),
            None,
            Some(sizes),
        ))
    };
    for even in [
        vec![1; 64],
        vec![100_000; 10],
        [1, 0].repeat(100),
        [7, 8].repeat(20),
    ] {
        assert_eq!(verdict(even), (Outcome::Better, Some(Test::PerfectlyEven)));
    }
    assert_eq!(
        verdict(vec![60, 1, 1, 2]),
        (Outcome::Worse, Some(Test::WorstTrial))
    );
    assert_eq!(
        verdict([2, 0].repeat(500)),
        (Outcome::Worse, Some(Test::BinCounts))
    );
    assert_eq!(
        verdict([0, 1, 1, 1, 2].repeat(200)),
        (Outcome::Better, Some(Test::BinCounts))
    );
}

#[test]
fn too_little_evidence_is_untested() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let [ours, control] = [1, 2].map(|choices| Trials::random(&mut rng, 5, sizes(99, 99), choices));
    let (nothing, one_bin) = (Trials::default(), Trials::run(9, || vec![5]));
    for verdict in [
        judge(&ours.sample(), None, None),
        judge(&ours.sample(), Some(&control.sample()), None),
        judge(&ours.sample(), Some(&nothing.sample()), None),
        judge(
            &nothing.sample(),
            Some(&nothing.sample()),
            Some(sizes(9, 9)),
        ),
        judge(&one_bin.sample(), None, Some(sizes(5, 1))),
    ] {
        assert_eq!(decision(verdict), (Outcome::Untested, None));
    }
}

#[test]
fn the_permutation_bound_is_never_below_the_enumerated_p_value() {
    const ITEMS: u32 = 14;
    let scores = [0.0, 0.25, 0.375, 1.0];
    let members: [u32; 4] = [0x001f, 0x01e0, 0x0e00, 0x3000];
    let classes = |subset: u32| -> [Class; 4] {
        std::array::from_fn(|class| Class {
            score: scores[class],
            size: members[class].count_ones().into(),
            chosen: (members[class] & subset).count_ones().into(),
        })
    };
    let sum = |subset| -> f64 {
        classes(subset)
            .iter()
            .map(|class| class.score * class.chosen as f64)
            .sum()
    };
    for chosen in [2, 7, 10] {
        let mut subsets: Vec<u32> = (0..1 << ITEMS).collect();
        subsets.retain(|subset| subset.count_ones() == chosen);
        subsets.sort_by(|&a, &b| sum(b).total_cmp(&sum(a)));
        let mut as_high = 0;
        for tied in subsets.chunk_by(|&a, &b| sum(a) == sum(b)) {
            as_high += tied.len();
            let exact = as_high as f64 / subsets.len() as f64;
            let bound = p_value_bound(&classes(tied[0]));
            assert!(
                (exact * (1.0 - 1e-12)..20.0 * exact).contains(&bound),
                "{bound} for {exact}"
            );
        }
    }
}

#[test]
fn names_are_stored_in_kebab_case() {
    let json = r#"{"outcome":"worse","p_value":0.0,"test":"worst-trial","false_alarm_rate":0.001}"#;
    let trials = Trials::run(1, || vec![2000, 0]);
    let verdict = judge(&trials.sample(), None, Some(sizes(2000, 2)));
    assert_eq!(serde_json::to_string(&verdict).unwrap(), json);
    assert_eq!(serde_json::from_str::<Verdict>(json).unwrap(), verdict);
}
