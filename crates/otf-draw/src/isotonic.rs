//! Places things on a line, in order and apart, as near as possible to where they want to be.

/// What one thing asks for.
#[derive(Clone, Copy)]
pub(crate) struct Wish {
    pub(crate) position: f64,
    /// What the square of the distance from `position` costs. It is positive.
    pub(crate) weight: f64,
    /// The least distance from the previous thing.
    pub(crate) distance: f64,
}

/// Neighbours that are as close as they may be, and so move as one.
struct Pool {
    count: usize,
    weight: f64,
    /// How far they are from where they would be if all things were packed from 0 on.
    shift: f64,
}

/// The positions of least cost, by pooling adjacent violators.
pub(crate) fn spread(wishes: &[Wish]) -> impl Iterator<Item = f64> {
    let packed = wishes.iter().scan(0.0, |sum, wish| {
        *sum += wish.distance;
        Some(*sum)
    });
    let mut pools = Vec::<Pool>::with_capacity(wishes.len());
    for (wish, packed) in wishes.iter().zip(packed.clone()) {
        let mut pool = Pool { count: 1, weight: wish.weight, shift: wish.position - packed };
        while let Some(previous) = pools.pop_if(|previous| previous.shift > pool.shift) {
            pool.count += previous.count;
            pool.weight += previous.weight;
            pool.shift += (previous.shift - pool.shift) * previous.weight / pool.weight;
        }
        pools.push(pool);
    }
    let shifts = pools.into_iter().flat_map(|pool| std::iter::repeat_n(pool.shift, pool.count));
    shifts.zip(packed).map(|(shift, packed)| shift + packed)
}
