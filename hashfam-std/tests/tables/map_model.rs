//! Random operations on a `ChoiceMap` and on a `HashMap` give the same results.

use std::collections::HashMap;
use std::rc::Rc;

use hashfam_std::tables::ChoiceMap;
use hashfam_std::tables::map::Entry;
use proptest::prelude::*;

use crate::{Classed, seeded_cases};

const IDS: u32 = 300;

#[derive(Clone, Debug)]
enum Step {
    Insert(u32, u8),
    Remove(u32),
    Bump(u32),
    Toggle(u32),
    Extend(Vec<u32>),
    Retain(u32),
    Drain(usize),
    Reserve(usize),
    Shrink(usize),
    BumpAll,
    Clone,
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        100 => (0..IDS, any::<u8>()).prop_map(|(id, value)| Step::Insert(id, value)),
        60 => (0..IDS).prop_map(Step::Remove),
        30 => (0..IDS).prop_map(Step::Bump),
        30 => (0..IDS).prop_map(Step::Toggle),
        3 => prop::collection::vec(0..IDS, 0..100).prop_map(Step::Extend),
        3 => (1..6_u32).prop_map(Step::Retain),
        1 => (0..50_usize).prop_map(Step::Drain),
        2 => (0..500_usize).prop_map(Step::Reserve),
        5 => (0..40_usize).prop_map(Step::Shrink),
        2 => Just(Step::BumpAll),
        2 => Just(Step::Clone),
    ]
}

/// Keys and values each hold a share in `alive`, so its count shows a leak or an early drop.
struct Pair {
    map: ChoiceMap<(Classed, Rc<()>), (u64, Rc<()>)>,
    model: HashMap<u32, u64>,
    classes: u32,
    alive: Rc<()>,
}

impl Pair {
    fn apply(&mut self, step: Step) {
        let Self { map, model, .. } = self;
        let key = |id| (Classed::new(id, self.classes), self.alive.clone());
        let value = |number| (number, self.alive.clone());
        match step {
            Step::Insert(id, number) => assert_eq!(
                map.insert(key(id), value(number.into())).map(|old| old.0),
                model.insert(id, number.into())
            ),
            Step::Remove(id) => assert_eq!(map.remove(&key(id)).map(|v| v.0), model.remove(&id)),
            Step::Bump(id) => assert_eq!(
                (map.entry(key(id))
                    .and_modify(|v| v.0 += 1)
                    .or_insert(value(0)))
                .0,
                *model.entry(id).and_modify(|v| *v += 1).or_default()
            ),
            Step::Toggle(id) => match map.entry(key(id)) {
                Entry::Occupied(entry) => assert_eq!(Some(entry.remove().0), model.remove(&id)),
                Entry::Vacant(entry) => {
                    assert_eq!(model.insert(id, entry.insert(value(7)).0), None)
                }
            },
            Step::Extend(ids) => {
                map.extend((0..).zip(&ids).map(|(n, &id)| (key(id), value(n))));
                model.extend(ids.into_iter().zip(0..));
            }
            Step::Retain(modulus) => {
                map.retain(|key, _| key.0.id % modulus != 0);
                model.retain(|id, _| id % modulus != 0);
            }
            Step::Drain(taken) => {
                for (key, value) in map.drain().take(taken) {
                    assert_eq!(model.remove(&key.0.id), Some(value.0));
                }
                model.clear();
            }
            Step::Reserve(more) => {
                map.reserve(more);
                assert!(map.capacity() >= map.len() + more);
            }
            Step::Shrink(least) => {
                let kept = least.min(map.capacity());
                map.shrink_to(least);
                assert!(map.capacity() >= kept);
            }
            Step::BumpAll => {
                map.iter_mut().for_each(|(k, v)| v.0 += u64::from(k.0.id));
                model.iter_mut().for_each(|(id, v)| *v += u64::from(*id));
            }
            Step::Clone => *map = map.clone(),
        }
        assert_eq!(map.len(), model.len());
        assert!(map.capacity() >= map.len());
        assert_eq!(Rc::strong_count(&self.alive), 1 + 2 * model.len());
    }

    fn compare_contents(&self) {
        let keys = Vec::from_iter((0..IDS).map(|id| (Classed::new(id, self.classes), Rc::new(()))));
        let expected = Vec::from_iter((0..IDS).map(|id| self.model.get(&id)));
        let singly = keys.iter().map(|key| self.map.get(key));
        assert_eq!(Vec::from_iter(singly.map(|v| v.map(|v| &v.0))), expected);
        let batch = self.map.get_batch(&keys);
        assert_eq!(Vec::from_iter(batch.map(|v| v.map(|v| &v.0))), expected);
        let entries = self.map.iter().map(|(key, value)| (key.0.id, value.0));
        assert_eq!(HashMap::from_iter(entries), self.model);

        let stats = self.map.load_stats();
        let in_buckets: usize = (0..).zip(&stats.histogram).map(|(load, n)| load * n).sum();
        assert!(stats.buckets == 0 || in_buckets + stats.spilled == self.model.len());
    }
}

proptest! {
    #![proptest_config(seeded_cases(150))]

    #[test]
    fn a_map_agrees_with_hash_map(
        seed: u64,
        classes in prop::sample::select(&[1, 40, IDS, IDS][..]),
        rounds in prop::collection::vec(prop::collection::vec(step(), 0..60), 0..12),
    ) {
        let alive = Rc::new(());
        let (map, model) = (ChoiceMap::with_seed(seed), HashMap::new());
        let mut pair = Pair { map, model, classes, alive };
        for steps in rounds {
            steps.into_iter().for_each(|step| pair.apply(step));
            pair.compare_contents();
        }
        drop(pair.map);
        assert_eq!(Rc::strong_count(&pair.alive), 1);
    }
}

#[test]
fn every_iterator_gives_every_entry() {
    let mut map = ChoiceMap::from_iter((0..100).map(|n| (n, -n)));
    map.values_mut().for_each(|value| *value *= 2);
    assert_eq!((map.keys().len(), map.keys().sum()), (100, 4950));
    assert_eq!(map.values().clone().sum::<i32>(), -9900);
    assert_eq!(map.clone().into_keys().sum::<i32>(), 4950);
    assert_eq!(map.clone().into_values().sum::<i32>(), -9900);
    assert_eq!(map.into_iter().filter(|(k, v)| *v == -2 * k).count(), 100);
}

#[test]
fn equality_ignores_order_and_functions() {
    let forward = ChoiceMap::from_iter((0..100).map(|n| (n, n)));
    let mut backward = ChoiceMap::with_seed(1);
    backward.extend(Vec::from_iter(&forward).into_iter().rev());
    assert_eq!(forward, backward);
    *backward.get_mut(&7).unwrap() = 8;
    assert_ne!(forward, backward);
    backward.remove(&7);
    assert_ne!(backward, forward);
}

#[test]
fn owned_keys_are_found_by_their_borrowed_forms() {
    let map = ChoiceMap::from_iter((0..100).map(|n| (n.to_string(), n)));
    assert_eq!(map["42"], 42);
    let found = Vec::from_iter(map.get_batch(["7", "seven"]));
    assert_eq!(found, [Some(&7), None]);
}

#[test]
fn a_batch_of_any_length_knows_how_much_is_left() {
    let map = ChoiceMap::from_iter((0..100).map(|n| (n, n)));
    for len in [0, 1, 63, 64, 65, 128, 200] {
        let keys = Vec::from_iter(0..len);
        let mut values = map.get_batch(&keys);
        for key in &keys {
            assert_eq!(values.size_hint(), (len - key, Some(len - key)));
            assert_eq!(values.next(), Some(map.get(key)));
        }
        assert_eq!((values.next(), values.next()), (None, None));
    }
}

#[test]
fn debug_shows_only_the_entries() {
    let mut map = ChoiceMap::with_capacity(100);
    map.insert(1, 'a');
    assert_eq!(format!("{map:?}"), "{1: 'a'}");
    let occupied = format!("{:?}", map.entry(1));
    assert_eq!(occupied, "Occupied(OccupiedEntry(1, 'a'))");
    assert_eq!(format!("{:?}", map.entry(2)), "Vacant(VacantEntry(2))");
}
