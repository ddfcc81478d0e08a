//! Disjoint sets, by union-find with path halving (Tarjan and van Leeuwen, 1984).

/// Sets of the numbers below [`len`](Self::len). The least member of a set is its root.
#[derive(Default)]
pub(crate) struct DisjointSets {
    parents: Vec<usize>,
}

impl DisjointSets {
    /// Each number alone in its set.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    pub fn reserve(&mut self, more: usize) {
        self.parents.reserve(more);
    }

    /// Adds a set of one, and returns its member.
    pub fn add(&mut self) -> usize {
        self.parents.push(self.len());
        self.len() - 1
    }

    pub fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    pub fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// A value for each member, in the sets' own memory.
    pub fn into_filled(mut self, value: usize) -> Vec<usize> {
        self.parents.fill(value);
        self.parents
    }
}
