//! The traced envelope, and what can be read from it.

use super::refine::Refiner;
use super::{Cancel, Family, Pitch, Stop, contour, trim};
use crate::geometry::*;

/// How a curve gets from a vertex to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// Along a branch of the contact equation.
    Contact,
    /// Straight in (u, t): where two roots merge, or at the end of time.
    Straight,
    /// The next vertex is the same point, made by another place or at another time.
    Jump,
}

/// A point of the wanted section that remembers what made it.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    /// The place on the given profile.
    pub u: f64,
    /// The moment of contact.
    pub t: f64,
    pub at: V2,
    /// The part of the given body's unit outward normal that lies in the section.
    pub normal: V2,
    /// The angle through which the wanted body turned to bring the point into its section.
    pub turned: f64,
    pub link: Link,
    /// The link is buried in the swept region, and so was left coarser than the tolerance.
    pub rough: bool,
    /// Which repeat about the origin it belongs to.
    pub copy: i32,
}

/// A stretch of boundary with the swept side on its left.
#[derive(Clone, Debug)]
pub struct Chain {
    pub vertices: Vec<Vertex>,
    /// The last vertex is the same point as the first.
    pub closed: bool,
}

impl Chain {
    pub fn length(&self) -> f64 {
        self.vertices.windows(2).map(|w| (w[1].at - w[0].at).norm()).sum()
    }
}

#[derive(Clone, Debug)]
pub struct Envelope {
    pub family: Family,
    /// Every branch before trimming, as closed loops.
    pub strands: Vec<Vec<Vertex>>,
    /// What the studied groove or tooth really leaves in the window.
    pub chains: Vec<Chain>,
    pub tolerance: Tolerance,
}

/// The sag of the first, rough look at the curves, as a share of the window.
const ROUGH: f64 = 6e-4;

impl Envelope {
    pub fn trace(family: Family, tolerance: Tolerance, cancel: &Cancel) -> Result<Self, Stop> {
        let refiner = |sag: f64| Refiner { family: &family, view: |v: &Vertex| Some(v.at), sag, windowed: true, cancel };
        let own_chains =
            |chains: Vec<Chain>| -> Vec<Chain> { chains.into_iter().filter_map(|chain| own_stretch(&family, chain)).collect() };
        if family.kinematics.is_copying() {
            let mut outline: Vec<_> =
                family.profile.stations(f64::MAX, 0.2).iter().map(|&u| family.vertex(u, 0.0, Link::Straight)).collect();
            outline.iter_mut().rev().take(1).for_each(|last| last.link = Link::Jump);
            let strands = vec![Refiner { windowed: false, ..refiner(tolerance.sag()) }.refine(&outline)?];
            let chains = own_chains(trim::clip(&family, &strands[0]));
            return Ok(Self { family, strands, chains, tolerance });
        }
        let refine = |strands: &mut Vec<Vec<Vertex>>, sag: f64| {
            let mut points = 0;
            strands.iter_mut().try_for_each(|ring| {
                ring.push(ring[0]);
                *ring = refiner(sag).refine(ring)?;
                ring.pop();
                points += ring.len();
                cancel.allow(points)
            })
        };
        let mut strands = contour::loops(&family, cancel)?;
        let rough = ROUGH * family.size;
        // A wheel touches at no more than two moments of its turn, so it buries too little to be worth a look.
        let is_wheel = family.kinematics.sliding && family.kinematics.given.is_revolved();
        if rough > 4.0 * tolerance.sag() && !is_wheel {
            refine(&mut strands, rough)?;
            trim::mark_buried(&family, &mut strands, 3.0 * rough, cancel)?;
        }
        let flats = contour::flats(&family, 10.0 * tolerance.0);
        loop {
            refine(&mut strands, tolerance.sag())?;
            strands.extend(flats.iter().cloned());
            let chains = own_chains(trim::chains(&family, &strands, tolerance, cancel)?);
            // Should a curve that seemed buried come to light after all, none is spared.
            let is_rough = |w: &[Vertex]| w[0].rough && w[0].link != Link::Jump;
            if !chains.iter().any(|chain| chain.vertices.windows(2).any(is_rough)) {
                return Ok(Self { family, strands, chains, tolerance });
            }
            strands.truncate(strands.len() - flats.len());
            strands.iter_mut().flatten().for_each(|vertex| vertex.rough = false);
        }
    }

    /// Each link of the chains.
    pub fn links(&self) -> impl Iterator<Item = (&Vertex, &Vertex)> {
        self.chains
            .iter()
            .flat_map(|chain| chain.vertices.windows(2))
            .map(|w| (&w[0], &w[1]))
            .filter(|(a, _)| a.link != Link::Jump)
    }

    /// A chain with enough points to be within tolerance in another section of the same surface.
    pub fn refined(&self, chain: &Chain, view: impl Fn(&Vertex) -> Option<V2>, cancel: &Cancel) -> Result<Vec<Vertex>, Stop> {
        Refiner { family: &self.family, view, sag: self.tolerance.sag(), windowed: false, cancel }.refine(&chain.vertices)
    }

    /// Runs of a chain that one piece makes without a break.
    pub fn runs<'a>(&self, chain: &'a Chain) -> Vec<(Origin, &'a [Vertex])> {
        let vertices = &chain.vertices;
        let mut runs: Vec<(Origin, usize, usize)> = Vec::new();
        for (i, w) in vertices.windows(2).enumerate().filter(|(_, w)| w[0].link != Link::Jump) {
            let origin = self.family.source(&w[0], &w[1]).origin;
            match runs.last_mut() {
                Some(run) if run.0 == origin && run.2 == i => run.2 = i + 1,
                _ => runs.push((origin, i, i + 1)),
            }
        }
        runs.into_iter().map(|(origin, from, to)| (origin, &vertices[from..=to])).collect()
    }

    /// The exact point at an index of a run plus a share of the next link.
    pub fn along(&self, run: &[Vertex], place: f64) -> Vertex {
        let index = (place as usize).min(run.len() - 2);
        let share = place - index as f64;
        if share >= 1.0 { run[index + 1] } else { self.family.between(&run[index], &run[index + 1], share) }
    }

    /// The exact points at some shares of a run's length.
    pub fn spread(&self, run: &[Vertex], shares: impl Iterator<Item = f64>) -> Vec<Vertex> {
        let lengths = lengths_along(run.iter().map(|v| v.at));
        shares.map(|share| self.along(run, place_at(&lengths, share))).collect()
    }

    /// A chain as a smooth profile of the wanted body, whose material is on the free side. Each
    /// segment keeps the origin of what made it.
    pub fn profile(&self, chain: &Chain) -> Profile {
        let mut segments: Vec<Segment> = Vec::new();
        for (origin, run) in self.runs(chain) {
            let site = |share: f64| {
                let vertex = self.along(run, share * (run.len() - 1) as f64);
                Site { point: vertex.at, tangent: unit(left(vertex.normal)) }
            };
            for shape in fit_cubics(&site, self.tolerance.fit()) {
                // Specks, and loops below the tolerance, would become wild corners. Their neighbours close up over them.
                let start = segments.last().map_or(shape.start(), |last| last.shape.end());
                let (chord, speck) =
                    (shape.end() - start, matches!(shape, Shape::Line(..)) && shape.extent().0 < 20.0 * self.tolerance.0);
                if !speck && chord.norm() > 10.0 * self.tolerance.fit() && turn(chord, shape.end() - shape.start()).abs() < 0.3 {
                    // Where two branches make one straight line, it comes in pieces of each by turns.
                    let carries_on = |last: &mut Segment| match (last.shape, shape) {
                        (Shape::Line(from, to), Shape::Line(_, end)) => {
                            last.origin == origin && foot_on_chord(to, from, end).1 < 1e-3 * self.tolerance.fit()
                        }
                        _ => false,
                    };
                    let start = segments.pop_if(carries_on).map_or(start, |last| last.shape.start());
                    segments.push(Segment { shape: restarted(shape, start), origin, own: true });
                }
            }
        }
        if chain.closed && segments.len() > 1 {
            segments[0].shape = restarted(segments[0].shape, segments[segments.len() - 1].shape.end());
        }
        Profile { segments }.reversed()
    }

    /// The vertex at which `measure` is least, found between the vertices too.
    pub fn least(&self, measure: impl Fn(&Vertex) -> f64) -> Option<Vertex> {
        let least_of = |chain: &Chain| {
            let run = &chain.vertices;
            let best = (0..run.len()).min_by(|&a, &b| measure(&run[a]).total_cmp(&measure(&run[b])))?;
            let (from, to) = (best.saturating_sub(1) as f64, (best + 1).min(run.len() - 1) as f64);
            let refined = self.along(run, scalar::minimum(|s| measure(&self.along(run, s)), from, to, 30).0);
            Some(if measure(&refined) < measure(&run[best]) { refined } else { run[best] })
        };
        self.chains.iter().filter_map(least_of).min_by(|a, b| measure(a).total_cmp(&measure(b)))
    }

    /// The exact points at which `measure` changes sign, in order along the chains.
    pub fn zeros(&self, measure: impl Fn(&Vertex) -> f64) -> Vec<Vertex> {
        let zero = |pair: &[Vertex]| {
            let (from, to) = (measure(&pair[0]), measure(&pair[1]));
            let value = |share: f64| measure(&self.along(pair, share));
            ((from > 0.0) != (to > 0.0)).then(|| self.along(pair, scalar::root(value, (0.0, from), (1.0, to))))
        };
        self.chains.iter().flat_map(|chain| chain.vertices.windows(2)).filter_map(zero).collect()
    }
}

fn restarted(shape: Shape, start: V2) -> Shape {
    match shape {
        Shape::Cubic([a, b, c, d]) => {
            let scale = (d - start).norm() / (d - a).norm();
            Shape::Cubic([start, start + (b - a) * scale, d + (c - d) * scale, d])
        }
        _ => Shape::Line(start, shape.end()),
    }
}

/// The chain from its first own link to its last. Others may cut in between them.
fn own_stretch(family: &Family, chain: Chain) -> Option<Chain> {
    let vertices = &chain.vertices;
    let is_own = |i: usize| family.is_own(&vertices[i], &vertices[i + 1]);
    let own: Vec<usize> = (0..vertices.len() - 1).filter(|&i| is_own(i)).collect();
    let (mut first, mut last) = (*own.first()?, *own.last()?);
    if chain.closed {
        // Open the loop at its longest foreign stretch.
        let mut foreign = vec![0.0];
        for (i, w) in vertices.windows(2).enumerate() {
            foreign.push(foreign[i] + if is_own(i) || w[0].link == Link::Jump { 0.0 } else { (w[1].at - w[0].at).norm() });
        }
        let mut longest = foreign[first] + foreign[vertices.len() - 1] - foreign[last];
        for pair in own.windows(2) {
            if foreign[pair[1]] - foreign[pair[0]] > longest {
                (longest, first, last) = (foreign[pair[1]] - foreign[pair[0]], pair[1], pair[0]);
            }
        }
        if longest < SAME_POINT {
            return Some(chain);
        }
    }
    let (mut stretch, rest) = match first <= last {
        true => (vertices[first..=last + 1].to_vec(), &vertices[last + 1..]),
        false => ([&vertices[first..], &vertices[..=last + 1]].concat(), &vertices[last + 1..first]),
    };
    fit_to_pitch(family, &mut stretch, rest);
    Some(Chain { vertices: stretch, closed: false })
}

/// Without a land between them, neighbouring teeth share an edge, or make one and the same curve as
/// the pins of a cycloidal drive do, and either may have been kept. So the own stretch is cut, or
/// carried on through the `rest`, to the point that repeats its start.
fn fit_to_pitch(family: &Family, stretch: &mut Vec<Vertex>, rest: &[Vertex]) {
    let Some(repeat @ (Pitch::Angle(pitch) | Pitch::Length(pitch))) = family.pitch else { return };
    let advance = |a: V2, b: V2| if let Pitch::Angle(_) = repeat { turn(a, b) } else { b.x - a.x };
    let height = |at: V2| if let Pitch::Angle(_) = repeat { at.norm() } else { at.y };
    let is_land = |w: &[Vertex]| w[0].link != Link::Jump && family.source(&w[0], &w[1]).origin == Origin::Body;
    let onward = rest.windows(2).take_while(|w| !is_land(w)).map(|w| w[1]);
    let (mut all, mut gone): (Vec<Vertex>, f64) = (stretch.iter().copied().chain(onward).collect(), 0.0);
    for (i, w) in all.windows(2).enumerate() {
        let excess = |share: f64| (gone + advance(w[0].at, family.between(&w[0], &w[1], share).at)).abs() - pitch;
        let after = gone + advance(w[0].at, w[1].at);
        if (gone.abs() < pitch) != (after.abs() < pitch) {
            let end = if excess(0.0) * excess(1.0) < 0.0 {
                family.between(&w[0], &w[1], scalar::root(excess, (0.0, excess(0.0)), (1.0, excess(1.0))))
            } else {
                w[0]
            };
            if (height(end.at) - height(all[0].at)).abs() < 1e-3 {
                all.truncate(i + 1);
                all.push(end);
                return *stretch = all;
            }
        }
        gone = after;
    }
}
