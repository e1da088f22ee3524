// tuned: 5,000 u32 keys in 1,000 bins, 2 choices in groups.
// If they are distinct and chosen without knowledge of the function,
// no bin gets more than 36, except with probability 2^-20.0.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PLAN: hashfam_core::Plan = {
    use hashfam_core::{KeyKind, Layer, Plan, Shape, Spread};
    let shape = Shape::new(KeyKind::U32, 1000).with_keys(5000).with_choices(2, Spread::Groups);
    let layers = [
        Layer::biased(32, 22, 288),
    ];
    let Ok(plan) = Plan::new(shape, &layers) else { panic!("not a valid plan") };
    plan
};
