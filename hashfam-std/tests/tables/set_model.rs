//! A `ChoiceSet` agrees with the standard library's sets.

use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

use hashfam_std::tables::ChoiceSet;
use proptest::prelude::*;

use crate::seeded_cases;

fn sorted<'a>(items: impl IntoIterator<Item = &'a u8>) -> Vec<u8> {
    let mut items = Vec::from_iter(items.into_iter().copied());
    items.sort_unstable();
    items
}

fn seeded(seed: u64, items: &BTreeSet<u8>) -> ChoiceSet<u8> {
    let mut set = ChoiceSet::with_seed(seed);
    set.extend(items);
    set
}

fn items() -> impl Strategy<Value = BTreeSet<u8>> {
    let sized = |most| prop::collection::btree_set(0..120_u8, 0..most);
    prop_oneof![sized(3), sized(100)]
}

proptest! {
    #![proptest_config(seeded_cases(100))]

    #[test]
    fn changes_agree_with_hash_set(
        seed: u64,
        steps in prop::collection::vec((0..100_u8, any::<u8>()), 0..400),
    ) {
        let (mut set, mut model) = (ChoiceSet::with_seed(seed), HashSet::new());
        for (action, item) in steps {
            match action {
                0 => {
                    set.retain(|&other| other > item / 4);
                    model.retain(|&other| other > item / 4);
                }
                1..15 => assert_eq!(set.remove(&item), model.remove(&item)),
                15..30 => assert_eq!(set.take(&item), model.take(&item)),
                30..45 => assert_eq!(set.replace(item), model.replace(item)),
                _ => assert_eq!(set.insert(item), model.insert(item)),
            }
        }
        let all = Vec::from_iter(0..=u8::MAX);
        assert!(set.contains_batch(&all).eq(all.iter().map(|item| model.contains(item))));
        assert_eq!(sorted(&set), sorted(&model));
        assert_eq!(HashSet::from_iter(set.drain()), model);
        assert!(set.is_empty() && !all.iter().any(|item| set.contains(item)));
    }

    #[test]
    fn set_algebra_agrees_with_btree_set(seed: u64, a in items(), b in items()) {
        let (x, y) = (seeded(seed, &a), seeded(!seed, &b));
        assert_eq!(sorted(x.union(&y)), sorted(a.union(&b)));
        assert_eq!(sorted(x.intersection(&y)), sorted(a.intersection(&b)));
        assert_eq!(sorted(x.difference(&y)), sorted(a.difference(&b)));
        assert_eq!(sorted(x.symmetric_difference(&y)), sorted(a.symmetric_difference(&b)));
        assert_eq!(&(&x | &y) - &(&x & &y), &x ^ &y);
        assert_eq!(x.is_disjoint(&y), a.is_disjoint(&b));
        assert_eq!((x.is_subset(&y), x.is_superset(&y)), (a.is_subset(&b), a.is_superset(&b)));
        assert_eq!(x == y, a == b);
    }
}

#[test]
fn insert_keeps_the_stored_item_and_replace_does_not() {
    let (first, second) = (Rc::new(1), Rc::new(1));
    let mut set = ChoiceSet::from([first.clone()]);
    set.insert(second.clone());
    assert!(Rc::ptr_eq(set.get(&1).unwrap(), &first));
    assert!(Rc::ptr_eq(&set.replace(second.clone()).unwrap(), &first));
    assert!(Rc::ptr_eq(set.get(&1).unwrap(), &second));
}
