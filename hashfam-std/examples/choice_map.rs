//! Totals orders by customer in a growing map, and joins a list against it in batches.
//!
//! `cargo run -p hashfam-std --example choice_map`

use hashfam_std::tables::{ChoiceMap, ChoiceSet};

fn main() {
    // The IDs differ only in their high bits, which defeats many fast hash functions.
    let customer = |number: u64| number << 32;
    let orders = (0..300_000).map(|order| (customer(order % 100_000), order % 97));

    let mut spent = ChoiceMap::<u64, u64>::new();
    for (customer, price) in orders {
        *spent.entry(customer).or_default() += price;
    }

    let mailing_list: ChoiceSet<u64> = (90_000..110_000).map(customer).collect();
    let totals: Vec<&u64> = spent.get_batch(&mailing_list).flatten().collect();
    let (buyers, total) = (totals.len(), totals.into_iter().sum::<u64>());
    println!("{buyers} of {} spent {total}", mailing_list.len());

    let stats = spent.load_stats();
    let percent = 100.0 * stats.load_factor();
    println!("{} keys fill {percent:.0}% of the slots", stats.keys);
    println!("buckets by load: {:?}", stats.histogram);
}
