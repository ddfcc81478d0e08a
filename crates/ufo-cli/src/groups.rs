//! Which masters of a glyph are edited together.

use font_io::{Family, Master, Space};
use kurbo::Point;
use outline_ops::{Contour, VariationModel};

/// Masters that are compatible, and must stay so.
pub struct Group {
    /// Indices among the glyph's masters.
    pub members: Vec<usize>,
    /// Their locations, if those form a variation model.
    pub locations: Option<Vec<Vec<f64>>>,
}

/// Every master of a glyph is in one group.
pub struct Grouping {
    pub groups: Vec<Group>,
    /// Two masters that should interpolate and do not.
    pub mismatch: Option<(usize, usize)>,
}

impl Grouping {
    pub fn independent(masters: &[Master]) -> Self {
        let alone = |master| Group { members: vec![master], locations: None };
        Self { groups: (0..masters.len()).map(alone).collect(), mismatch: None }
    }

    /// All masters if they are compatible. If not, those of each designspace in which they are.
    pub fn new(family: &dyn Family, masters: &[Master]) -> Self {
        // Compilers take an empty glyph in a master that is not the default as "no master here".
        let is_drawn = |&index: &usize| index == 0 || !masters[index].glyph.is_empty();
        let drawn: Vec<usize> = (0..masters.len()).filter(is_drawn).collect();
        let mismatch_in = |members: &[usize]| {
            let (&first, others) = members.split_first()?;
            let differs =
                |&&other: &&usize| !masters[first].glyph.interpolates_with(&masters[other].glyph);
            others.iter().find(differs).map(|&other| (first, other))
        };
        let spaces = &family.info().spaces;
        let members_in = |space: &Space, among: &[usize]| -> Vec<usize> {
            let is_in = |&index: &usize| space.location(masters[index].source).is_some();
            among.iter().copied().filter(is_in).collect()
        };
        let is_compatible = mismatch_in(&drawn).is_none();
        let sets = match spaces.len() {
            2.. if !is_compatible => spaces.iter().map(|space| members_in(space, &drawn)).collect(),
            _ => vec![drawn.clone()],
        };

        // Each master starts in a group of its own; a compatible set unites those of its members.
        let mut labels: Vec<usize> = (0..masters.len()).collect();
        for set in sets.iter().filter(|set| is_compatible || mismatch_in(set).is_none()) {
            let united: Vec<usize> = set.iter().map(|&index| labels[index]).collect();
            labels.iter_mut().filter(|label| united.contains(label)).for_each(|l| *l = united[0]);
        }
        let group = |label: usize| {
            let members: Vec<usize> = (0..masters.len()).filter(|&i| labels[i] == label).collect();
            let locations = locate(spaces, masters, &members);
            (!members.is_empty()).then_some(Group { members, locations })
        };
        let all: Vec<usize> = (0..masters.len()).collect();
        let mismatch = match spaces.len() {
            2.. => spaces.iter().find_map(|space| mismatch_in(&members_in(space, &all))),
            _ => mismatch_in(&all),
        };
        Self { groups: (0..masters.len()).filter_map(group).collect(), mismatch }
    }
}

fn locate(spaces: &[Space], masters: &[Master], members: &[usize]) -> Option<Vec<Vec<f64>>> {
    if members.len() < 2 {
        return None;
    }
    let members = || members.iter().map(|&index| &masters[index]);
    let own = members().map(|master| master.location.clone()).collect();
    let in_space = |space: &Space| members().map(|m| space.location(m.source).cloned()).collect();
    let mut candidates = std::iter::once(own).chain(spaces.iter().filter_map(in_space));
    candidates.find(|locations: &Vec<Vec<f64>>| VariationModel::new(locations).is_ok())
}

/// The first place at which two masters disagree, and a sentence that names it.
pub fn difference(family: &dyn Family, first: &Master, other: &Master) -> (Option<Point>, String) {
    let names = format!("{} and {}", family.master_name(first), family.master_name(other));
    let (ours, theirs) = (&first.glyph.outline.contours, &other.glyph.outline.contours);
    let place = |contour: &Contour, point: usize| {
        contour.points.get(point).or(contour.points.last()).map(|point| point.at)
    };
    for (index, (a, b)) in ours.iter().zip(theirs).enumerate() {
        let kind = |contour: &Contour, point: usize| contour.points.get(point).map(|p| p.kind);
        let count = a.points.len().max(b.points.len());
        if let Some(point) = (0..count).find(|&point| kind(a, point) != kind(b, point)) {
            return (
                place(b, point),
                format!("{names} disagree at contour {index}, point {point}"),
            );
        }
    }
    if let Some(extra) = theirs.get(ours.len()).or(ours.get(theirs.len())) {
        let index = ours.len().min(theirs.len());
        let counts = format!("they have {} and {} contours", ours.len(), theirs.len());
        return (
            place(extra, 0),
            format!("{names} disagree at contour {index}, point 0: {counts}"),
        );
    }
    let same = first.glyph.bases().zip(other.glyph.bases()).take_while(|(a, b)| a == b).count();
    let [a, b] = [first, other].map(|master| master.glyph.bases().nth(same).unwrap_or("none"));
    (None, format!("{names} disagree at component {same}: {a} and {b}"))
}
