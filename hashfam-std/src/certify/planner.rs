//! The loads that the planner aims at, and the plans that it answers with.

use hashfam_core::{Plan, Shape};
use libm::exp2;

use super::drafts::Drafter;
use super::terms::Question;
use super::{CertifyError, Terms, certify};
use crate::theory::{self, Sizes};

/// The load that fully random hashing would be certified: the least that the binomial tail and the
/// union bound allow, in floating point. Choices count as they do in a certificate.
///
/// Fails if the shape is out of range, or has more than 2^32 keys per bin.
pub fn fully_random(shape: Shape, terms: Terms) -> Result<u64, CertifyError> {
    let question = question(shape, terms)?;
    Ok(question.total_load(fully_random_per_choice(&question)?))
}

/// The plan with the smallest description that is certified for `max_load`, among those whose
/// proof has one step or two. However loose the bound, its independence is at least 2.
///
/// For byte keys the failure probability may be out of reach, whatever the plan: see
/// [`Certificate::meets_request`](super::Certificate::meets_request).
///
/// Fails with [`CertifyError::Unattainable`] if no plan is certified for the load, and with
/// [`CertifyError::Collisions`] if the bound would fail with probability 1.
pub fn smallest_plan(shape: Shape, terms: Terms, max_load: u64) -> Result<Plan, CertifyError> {
    let question = question(shape, terms)?;
    let drafter = Drafter::new(&question, shape.key_kind().bits());
    let (wanted, best) = (max_load, question.total_load(drafter.best_attainable()));
    if wanted < best {
        return Err(CertifyError::Unattainable { wanted, best });
    }
    let per_choice = if wanted >= question.keys {
        question.keys
    } else {
        wanted / question.choices_per_bin
    };
    let plan = checked(shape, terms, &drafter, per_choice)?;
    let certificate = certify(&plan, terms)?;
    if certificate.failure_log2 >= 0.0 && certificate.max_load < certificate.keys {
        return Err(CertifyError::Collisions);
    }
    Ok(plan)
}

pub(crate) fn tuned(shape: Shape, terms: Terms) -> Result<Plan, CertifyError> {
    let question = question(shape, terms)?;
    let drafter = Drafter::new(&question, shape.key_kind().bits());
    let random = fully_random_per_choice(&question)?;
    let excess = random.saturating_sub(question.keys.div_ceil(question.bins.fewest()));
    let target = random.saturating_add((excess / 10).max(1));
    checked(
        shape,
        terms,
        &drafter,
        target.max(drafter.best_attainable()),
    )
}

fn question(shape: Shape, terms: Terms) -> Result<Question, CertifyError> {
    // Only a plan shows that a shape is valid.
    let word_bits = Plan::poly(shape, 1)?.word_bits();
    Ok(Question::new(shape, word_bits, terms))
}

fn fully_random_per_choice(question: &Question) -> Result<u64, CertifyError> {
    let sizes = Sizes::new(question.keys, question.bins.fewest())?;
    let failure = exp2(question.failure.log2()).min(1f64.next_down());
    Ok(theory::union_bound_load(sizes, failure / f64::from(question.choices))? - 1)
}

/// The drafter's plan for an attainable load, once the exact checker agrees with it.
fn checked(
    shape: Shape,
    terms: Terms,
    drafter: &Drafter,
    per_choice: u64,
) -> Result<Plan, CertifyError> {
    let layers = drafter.smallest(per_choice).ok_or(CertifyError::Refuted)?;
    let plan = Plan::new(shape, &layers)?;
    let holds = certify(&plan, terms)?.max_load <= drafter.question().total_load(per_choice);
    holds.then_some(plan).ok_or(CertifyError::Refuted)
}
