//! The graph of two choices, whose vertices are bins and whose edges are keys.

use serde::{Deserialize, Serialize};

use super::{
    counters::{SPARSE_ENTRY_BYTES, SparseMap, Zeroed},
    error::Result,
    trial::Trial,
};
use crate::theory::Sizes;

/// With this many keys, vertices and the ends of edges are still numbered in 32 bits.
pub(super) const MAX_GRAPH_KEYS: u64 = 1 << 29;

/// One trial's keys, seen as edges between their two candidate bins.
///
/// A round of peeling at degree t removes every bin that has at most t keys left, with those keys.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, Placement}, keys::KeySet};
///
/// let keys = KeySet::from_u64s(0..100)?;
/// let sparse = Experiment::new(&keys, 7).with_bins(10_000);
/// let report = sparse.with_placements([Placement::TwoChoice]).with_graph().run()?;
/// assert!(report.results[0].graphs.iter().all(|graph| graph.largest_component < 10));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Graph {
    /// The bins in the largest connected component.
    pub largest_component: u64,
    /// The rounds until peeling at degree 1 removes no more keys.
    pub peel_rounds: u64,
    /// The keys that are then left: the 2-core, which is empty if the graph is a forest.
    pub core_keys: u64,
    /// The least degree at which peeling removes every key.
    pub degeneracy: u64,
    /// The rounds that it takes at that degree.
    pub degeneracy_rounds: u64,
}

/// Whether most bins have no key, so that only the others are given vertices.
fn is_sparse(sizes: Sizes) -> bool {
    sizes.bins() > 4 * sizes.keys()
}

pub(super) fn memory(sizes: Sizes) -> u64 {
    let vertices = match is_sparse(sizes) {
        true => 2 * sizes.keys() * (20 + SPARSE_ENTRY_BYTES),
        false => sizes.bins() * 20,
    };
    16 * sizes.keys() + vertices
}

pub(super) fn measure(trial: &Trial) -> Result<Graph> {
    let sparse = is_sparse(trial.sizes);
    let mut edges = Zeroed::<[u32; 2]>::new(trial.sizes.keys())?;
    let mut vertex_of = SparseMap::default();
    trial.for_each_block(|block| {
        let ends = edges[block.start as usize..].as_flattened_mut();
        for (end, &bin) in ends.iter_mut().zip(&block.values) {
            let unused = vertex_of.len() as u32;
            *end = match sparse {
                true => *vertex_of.entry(bin).or_insert(unused),
                false => bin as u32,
            };
        }
        Ok(())
    })?;
    let vertices = match sparse {
        true => vertex_of.len(),
        false => trial.sizes.bins() as usize,
    };
    analyse(&edges, vertices, &|| trial.go_on())
}

fn analyse(edges: &[[u32; 2]], vertices: usize, go_on: &dyn Fn() -> Result<()>) -> Result<Graph> {
    let largest_component = largest_component(edges, vertices)?;
    go_on()?;
    let adjacency = Adjacency::new(edges, vertices)?;
    let mut degrees = adjacency.degrees();
    let peel_rounds = adjacency.peel(&mut degrees, 1);
    let core_keys = degrees.iter().map(|&ends| u64::from(ends)).sum::<u64>() / 2;
    let mut degeneracy = 1;
    while let Some(&least) = degrees.iter().filter(|&&degree| degree > 0).min() {
        go_on()?;
        degeneracy = least;
        adjacency.peel(&mut degrees, least);
    }
    drop(degrees);
    Ok(Graph {
        largest_component,
        peel_rounds,
        core_keys,
        degeneracy: degeneracy.into(),
        degeneracy_rounds: adjacency.peel(&mut adjacency.degrees(), degeneracy),
    })
}

/// Union by size with path halving.
fn largest_component(edges: &[[u32; 2]], vertices: usize) -> Result<u64> {
    let mut parents = Zeroed::<u32>::new(vertices as u64)?;
    let parents = &mut *parents;
    parents
        .iter_mut()
        .zip(0..)
        .for_each(|(parent, own)| *parent = own);
    let mut sizes = vec![1u32; vertices];
    for edge in edges {
        let [a, b] = edge.map(|end| {
            let mut vertex = end as usize;
            while parents[vertex] as usize != vertex {
                parents[vertex] = parents[parents[vertex] as usize];
                vertex = parents[vertex] as usize;
            }
            vertex
        });
        if a != b {
            let (small, large) = if sizes[a] < sizes[b] { (a, b) } else { (b, a) };
            parents[small] = large as u32;
            sizes[large] += sizes[small];
        }
    }
    Ok(sizes.into_iter().max().unwrap_or(0).into())
}

/// Vertex v's neighbours are `neighbours[starts[v]..starts[v + 1]]`. A loop appears twice.
struct Adjacency {
    starts: Zeroed<u32>,
    neighbours: Zeroed<u32>,
}

impl Adjacency {
    fn new(edges: &[[u32; 2]], vertices: usize) -> Result<Self> {
        let mut starts = Zeroed::<u32>::new(vertices as u64 + 1)?;
        let mut neighbours = Zeroed::new(2 * edges.len() as u64)?;
        for &end in edges.as_flattened() {
            starts[end as usize] += 1;
        }
        for vertex in 0..vertices {
            starts[vertex + 1] += starts[vertex];
        }
        // Each list is filled from its end, which leaves its start behind.
        for (from, to) in edges.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
            starts[from as usize] -= 1;
            neighbours[starts[from as usize] as usize] = to;
        }
        Ok(Self { starts, neighbours })
    }

    fn degrees(&self) -> Vec<u32> {
        self.starts
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .collect()
    }

    /// Peels at `threshold` for as long as that removes edges, and counts the rounds.
    fn peel(&self, degrees: &mut [u32], threshold: u32) -> u64 {
        let mut peeled: Vec<u32> = (0..degrees.len() as u32)
            .filter(|&vertex| (1..=threshold).contains(&degrees[vertex as usize]))
            .collect();
        let mut rounds = 0;
        while !peeled.is_empty() {
            rounds += 1;
            peeled
                .iter()
                .for_each(|&vertex| degrees[vertex as usize] = 0);
            for vertex in std::mem::take(&mut peeled) {
                let [start, end] = [0, 1].map(|next| self.starts[vertex as usize + next] as usize);
                for &neighbour in &self.neighbours[start..end] {
                    let degree = &mut degrees[neighbour as usize];
                    *degree = degree.saturating_sub(1);
                    if *degree == threshold {
                        peeled.push(neighbour);
                    }
                }
            }
            peeled.retain(|&vertex| degrees[vertex as usize] > 0);
        }
        rounds
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn figures(edges: &[[u32; 2]]) -> [u64; 5] {
        let graph = analyse(edges, 9, &|| Ok(())).unwrap();
        [
            graph.largest_component,
            graph.peel_rounds,
            graph.core_keys,
            graph.degeneracy,
            graph.degeneracy_rounds,
        ]
    }

    #[test]
    fn small_graphs_peel_as_they_do_on_paper() {
        let star = [[0, 1], [0, 2], [0, 3], [7, 8]];
        assert_eq!(figures(&star), [4, 1, 0, 1, 1]);
        let path = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5]];
        assert_eq!(figures(&path), [6, 3, 0, 1, 3]);
        let triangle_with_tail = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 4]];
        assert_eq!(figures(&triangle_with_tail), [5, 2, 3, 2, 1]);
        let clique_and_loop = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3], [5, 5]];
        assert_eq!(figures(&clique_and_loop), [4, 0, 7, 3, 1]);
    }
}
