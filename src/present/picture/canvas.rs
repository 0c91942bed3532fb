//! Paints figures into pixels, without a display.
//!
//! Each pixel is the mean of a square of samples, which smooths the edges. The picture is painted
//! in bands, side by side. For each figure a depth buffer first finds the nearest triangle at each
//! sample, and only that one is shaded. The light is the same as in `assets/solid.frag`.

use super::camera::Camera;
use super::palette;
use super::stage::{Figure, Material, Triple, dot};
use rayon::prelude::*;

/// Samples each way in a pixel. A large picture is seen reduced, and needs fewer.
const SAMPLES_IF_SMALL: usize = 3;
const SAMPLES_IF_LARGE: usize = 2;
const LARGE_HEIGHT: usize = 400;
/// Rows of pixels in a band. Its buffers then fit in the processor's cache.
const BAND_ROWS: usize = 32;

/// The width of an edge as a share of the picture's height, and its least width in pixels.
const EDGE_WIDTH: f32 = 1.0 / 620.0;
const LEAST_EDGE_WIDTH: f32 = 0.55;

/// Directions to the right, upwards, and towards the viewer: of the main lamp, and of the normals
/// that mirror it and a second lamp.
const LAMP: Triple = [-0.33, 0.62, 0.71];
const MAIN_HIGHLIGHT: Triple = [-0.25, 0.36, 0.9];
const SIDE_HIGHLIGHT: Triple = [0.66, 0.1, 0.74];
/// Normals lean by this much at the top of the view, so that flat faces get a sheen, as they would
/// in perspective.
const SHEEN: f32 = 0.14;
/// Hatching has so many lines in half the view's height, and they cover this share of the face.
const HATCH_LINES: f32 = 36.0;
const HATCH_COVER: f32 = 0.16;
const HATCH_SHADE: f32 = 0.45;

/// The colour, from 0 to 255, of a surface at a place of the view.
#[inline(always)]
fn lit(colour: Triple, normal: Triple, [x, y]: [f32; 2], polish: f32) -> Triple {
    let towards_viewer = dot(normal, normal).sqrt().recip().copysign(normal[2]);
    let leaning = [
        normal[0] * towards_viewer + SHEEN * x,
        normal[1] * towards_viewer + SHEEN * y,
        normal[2] * towards_viewer,
    ];
    let scale = dot(leaning, leaning).sqrt().recip();
    let normal = [leaning[0] * scale, leaning[1] * scale, leaning[2] * scale];

    let diffuse = 0.53 + 0.36 * dot(normal, LAMP).max(0.0) + 0.2 * normal[2];
    // Polished metal mirrors a bright ceiling and a dark floor.
    let mirrored = (5.0 * normal[1] * normal[2] + 0.5).clamp(-1.0, 1.0);
    let shade = diffuse + 0.1 * polish * mirrored;
    let highlight = |direction: Triple| dot(normal, direction).max(0.0).powi(28);
    let gloss =
        255.0 * polish * (0.2 * highlight(MAIN_HIGHLIGHT) + 0.26 * highlight(SIDE_HIGHLIGHT));
    [
        colour[0] * shade + gloss,
        colour[1] * shade + gloss,
        colour[2] * shade + gloss,
    ]
}

/// A see-through body is denser at its outline, as glass is, which keeps its shape readable.
fn density(opacity: f32, normal: Triple) -> f32 {
    opacity + (1.0 - opacity) * 0.55 * (1.0 - normal[2].abs()).powi(3)
}

/// The weights of a triangle's corners in a point of the picture.
#[inline(always)]
fn weights([a, b, c]: [Triple; 3], x: f32, y: f32) -> Triple {
    let opposite = |p: Triple, q: Triple| (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
    // In a sliver, rounding can put the point outside.
    let share = |area: f32| area.abs() + f32::MIN_POSITIVE;
    let [u, v, w] = [
        share(opposite(b, c)),
        share(opposite(c, a)),
        share(opposite(a, b)),
    ];
    let whole = u + v + w;
    [u / whole, v / whole, w / whole]
}

#[inline(always)]
fn blend([a, b, c]: [Triple; 3], weights: Triple) -> Triple {
    [
        dot([a[0], b[0], c[0]], weights),
        dot([a[1], b[1], c[1]], weights),
        dot([a[2], b[2], c[2]], weights),
    ]
}

/// A figure as the camera sees it. Places are in samples from the top left corner, with a nearness.
struct Seen<'a> {
    figure: &'a Figure,
    points: Vec<Triple>,
    normals: Vec<Triple>,
    outline: Vec<[Triple; 3]>,
}

impl Seen<'_> {
    #[inline(always)]
    fn corners(&self, [i, j, k]: [u32; 3]) -> [Triple; 3] {
        [
            self.points[i as usize],
            self.points[j as usize],
            self.points[k as usize],
        ]
    }
}

/// Some rows of samples.
struct Band {
    /// Of the whole picture, in samples.
    size: [usize; 2],
    rows: std::ops::Range<usize>,
    nearness: Vec<f32>,
    colours: Vec<Triple>,
}

impl Band {
    /// Visits the samples at which a triangle is the nearest thing so far, with its nearness there.
    #[inline(always)]
    fn cover(&mut self, mut corners: [Triple; 3], mut visit: impl FnMut(&mut Self, usize, f32)) {
        let (top, bottom) = (self.rows.start as f32, self.rows.end as f32);
        let [a, b, c] = [corners[0][1], corners[1][1], corners[2][1]];
        if a.max(b).max(c) < top || a.min(b).min(c) > bottom {
            return;
        }
        corners.sort_by(|a, b| a[1].total_cmp(&b[1]));
        let [upper, middle, lower] = corners;
        let first_after = |place: f32| (place - 0.5).ceil() as usize;
        for row in first_after(upper[1].max(top))..first_after(lower[1].min(bottom)) {
            let y = row as f32 + 0.5;
            let crossing = |from: Triple, to: Triple| {
                let share = (y - from[1]) / (to[1] - from[1]);
                (
                    from[0] + (to[0] - from[0]) * share,
                    from[2] + (to[2] - from[2]) * share,
                )
            };
            let long = crossing(upper, lower);
            let short = if y < middle[1] {
                crossing(upper, middle)
            } else {
                crossing(middle, lower)
            };
            let (left, right) = if long.0 < short.0 {
                (long, short)
            } else {
                (short, long)
            };
            let slope = (right.1 - left.1) / (right.0 - left.0);
            for column in first_after(left.0)..first_after(right.0).min(self.size[0]) {
                let sample = (row - self.rows.start) * self.size[0] + column;
                let nearness = left.1 + slope * (column as f32 + 0.5 - left.0);
                if nearness > self.nearness[sample] {
                    visit(self, sample, nearness);
                }
            }
        }
    }

    fn paint(&mut self, seen: &Seen) {
        let mut nearest = vec![None; self.colours.len()];
        for triangle in &seen.figure.model.triangles {
            self.cover(seen.corners(*triangle), |band, sample, nearness| {
                band.nearness[sample] = nearness;
                nearest[sample] = Some(triangle);
            });
        }
        for (sample, triangle) in nearest.into_iter().enumerate() {
            if let Some(triangle) = triangle {
                self.shade(sample, seen, *triangle);
            }
        }
        let ink = palette::edge(seen.figure.role).map(f32::from);
        for &corners in &seen.outline {
            self.cover(corners, |band, sample, _| {
                band.lay_over(sample, ink, seen.figure.opacity)
            });
        }
    }

    fn shade(&mut self, sample: usize, seen: &Seen, triangle: [u32; 3]) {
        let (figure, [width, height]) = (seen.figure, self.size);
        let (x, y) = (
            (sample % width) as f32 + 0.5,
            (self.rows.start + sample / width) as f32 + 0.5,
        );
        let in_view = [
            (2.0 * x - width as f32) / height as f32,
            1.0 - 2.0 * y / height as f32,
        ];
        let weights = weights(seen.corners(triangle), x, y);
        let normal = blend(triangle.map(|i| seen.normals[i as usize]), weights);
        let colour = blend(
            triangle.map(|i| figure.model.colours[i as usize].map(f32::from)),
            weights,
        );
        let colour = if figure.model.material != Material::Cut {
            lit(colour, normal, in_view, figure.polish())
        } else if ((in_view[0] - in_view[1]) * HATCH_LINES).rem_euclid(1.0) < HATCH_COVER {
            colour.map(|channel| channel * HATCH_SHADE)
        } else {
            colour
        };
        self.lay_over(sample, colour, density(figure.opacity, normal));
    }

    #[inline(always)]
    fn lay_over(&mut self, sample: usize, colour: Triple, opacity: f32) {
        for (old, new) in self.colours[sample].iter_mut().zip(colour) {
            *old += (new.min(255.0) - *old) * opacity;
        }
    }

    /// Writes the means of squares of `samples` each way, as red, green, blue and alpha.
    fn develop(&self, samples: usize, pixels: &mut [u8]) {
        let width = self.size[0];
        let weight = ((samples * samples) as f32).recip();
        for (rows, line) in self
            .colours
            .chunks(samples * width)
            .zip(pixels.chunks_mut(4 * width / samples))
        {
            for (column, pixel) in line.chunks_exact_mut(4).enumerate() {
                let mut sum = [0.0; 3];
                for row in 0..samples {
                    for colour in &rows[row * width + column * samples..][..samples] {
                        sum = [sum[0] + colour[0], sum[1] + colour[1], sum[2] + colour[2]];
                    }
                }
                for channel in 0..3 {
                    pixel[channel] = (sum[channel] * weight + 0.5) as u8;
                }
            }
        }
    }
}

/// The figures on white, as rows of red, green, blue and alpha. The picture must have a size.
pub fn paint(figures: &[Figure], camera: &Camera, [width, height]: [usize; 2]) -> Vec<u8> {
    let samples = if height < LARGE_HEIGHT {
        SAMPLES_IF_SMALL
    } else {
        SAMPLES_IF_LARGE
    };
    let size = [width * samples, height * samples];
    let [half_width, half_height] = size.map(|side| side as f32 / 2.0);
    let in_samples = |[x, y, z]: Triple| [half_width + x * half_height, (1.0 - y) * half_height, z];
    // The view is two units high, so a share of its height is half a width in those units.
    let half_edge = EDGE_WIDTH.max(LEAST_EDGE_WIDTH / height as f32);
    let see = |figure| {
        let (projection, model) = (Figure::projection(figure, camera), &figure.model);
        let outline = figure.outline(camera, half_edge).into_iter();
        Seen {
            figure,
            points: model
                .points
                .iter()
                .map(|&point| in_samples(projection.point(point)))
                .collect(),
            normals: model
                .normals
                .iter()
                .map(|&normal| projection.direction(normal))
                .collect(),
            outline: outline.map(|corners| corners.map(in_samples)).collect(),
        }
    };
    let seen: Vec<Seen> = figures.iter().map(see).collect();

    let mut pixels = vec![u8::MAX; 4 * width * height];
    pixels
        .par_chunks_mut(4 * width * BAND_ROWS)
        .enumerate()
        .for_each(|(index, pixels)| {
            let first = index * BAND_ROWS * samples;
            let rows = first..(first + BAND_ROWS * samples).min(size[1]);
            let count = rows.len() * size[0];
            let mut band = Band {
                size,
                rows,
                nearness: vec![f32::MIN; count],
                colours: vec![[255.0; 3]; count],
            };
            for figure in &seen {
                band.paint(figure);
            }
            band.develop(samples, pixels);
        });
    pixels
}
