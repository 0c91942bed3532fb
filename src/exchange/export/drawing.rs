//! A DXF file that needs no repair, and the simplest one, which holds a curve's lines and arcs.
//!
//! R12 is a bare list of entities. From R2000 on, a drawing is a database: every record has a
//! handle and an owner, and AutoCAD discards a file that lacks any of the standard tables, the two
//! spaces or their layouts.

use crate::geometry::*;
use std::fmt::{Display, Write};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Version {
    R12,
    #[default]
    R2010,
}

/// The layer of a warning's text.
const WARNING_LAYER: &str = "WARNING";
/// AutoCAD's numbers of two colours. The second is black or white, against the background.
const RED: u8 = 1;
const CONTRASTING: u8 = 7;
/// The drawing is so many times as large as the letters of a warning, which can then be read at
/// once.
const SIZE_IN_LETTERS: f64 = 50.0;
/// In letters: a little under the 255 that R12 allows in a text.
const LONGEST_TEXT: usize = 250;
/// The first view is so many times as high as the drawing is large, which leaves a margin.
const VIEW_SIZE: f64 = 1.3;
/// An arc is divided into so many steps to find the drawing's extent, which need not be exact.
const STEPS_ALONG_ARC: usize = 8;

/// The handles of the records that others refer to. All the rest are numbered from `FIRST_FREE`.
const NO_OWNER: u32 = 0;
const ROOT: u32 = 1;
const GROUPS: u32 = 2;
const LAYOUTS: u32 = 3;
const PLOT_STYLES: u32 = 4;
const PLOT_STYLE: u32 = 5;
pub const MODEL: u32 = 6;
const PAPER: u32 = 8;
const FIRST_FREE: u32 = 0x20;

struct Space {
    block: &'static str,
    layout: &'static str,
    record_handle: u32,
    layout_handle: u32,
}

const SPACES: [Space; 2] = [
    Space {
        block: "*Model_Space",
        layout: "Model",
        record_handle: MODEL,
        layout_handle: 7,
    },
    Space {
        block: "*Paper_Space",
        layout: "Layout1",
        record_handle: PAPER,
        layout_handle: 9,
    },
];

pub struct LineType {
    pub name: &'static str,
    /// Dashes and gaps in turn.
    pub dashes: Vec<f64>,
}

pub struct Layer<'a> {
    pub name: &'a str,
    /// By AutoCAD's numbers.
    pub colour: u8,
    pub line_type: Option<LineType>,
    /// In millimetres.
    pub line_width: Option<f64>,
}

/// What a file declares before its entities.
pub struct Contents<'a> {
    pub version: Version,
    pub is_in_inches: bool,
    pub extent: Bounds,
    pub font: &'static str,
    /// Besides the layer 0, which every file has.
    pub layers: Vec<Layer<'a>>,
    /// Each name, with the group codes and values of its variables.
    pub dimension_styles: Vec<(String, Vec<(u16, String)>)>,
    /// The names of anonymous blocks. Their records have the first free handles.
    pub blocks: Vec<String>,
}

pub struct File {
    text: String,
    version: Version,
    next_handle: u32,
}

/// `warning` must be plain ASCII. It is written above the curve, where nobody who opens the drawing
/// can miss it.
pub fn write(bows: &[Bow], layer: &str, warning: Option<&str>, version: Version) -> String {
    let along = |bow: &Bow| {
        let shape = Shape::arc_between(bow.from, bow.to, bow.sweep);
        spaced(0.0, 1.0, STEPS_ALONG_ARC).map(move |u| shape.at(u).point)
    };
    let extent = Bounds::of(bows.iter().flat_map(along));
    let mut layers = vec![Layer::plain(layer, CONTRASTING)];
    layers.extend(warning.map(|_| Layer::plain(WARNING_LAYER, RED)));
    let contents = Contents {
        version,
        is_in_inches: false,
        extent,
        font: "txt",
        layers,
        dimension_styles: Vec::new(),
        blocks: Vec::new(),
    };
    let entities = |file: &mut File| {
        bows.iter().for_each(|bow| file.bow(bow, layer));
        if let Some(text) = warning {
            file.warning(text, extent);
        }
    };
    contents.write(|_, _, _| {}, entities)
}

impl<'a> Layer<'a> {
    fn plain(name: &'a str, colour: u8) -> Self {
        Self {
            name,
            colour,
            line_type: None,
            line_width: None,
        }
    }
}

impl Contents<'_> {
    /// `block` writes the entities of the block with an index, whose owner has a handle.
    pub fn write(
        &self,
        block: impl Fn(&mut File, usize, u32),
        entities: impl FnOnce(&mut File),
    ) -> String {
        let mut body = File {
            text: String::new(),
            version: self.version,
            next_handle: FIRST_FREE + self.blocks.len() as u32,
        };
        if self.version == Version::R2010 {
            body.section("CLASSES", File::classes);
        }
        body.section("TABLES", |file| file.tables(self));
        body.section("BLOCKS", |file| {
            if self.version == Version::R2010 {
                for space in &SPACES {
                    file.block(space.block, space.record_handle, |_| {});
                }
            }
            for (index, name) in self.blocks.iter().enumerate() {
                let owner = FIRST_FREE + index as u32;
                file.block(name, owner, |file| block(file, index, owner));
            }
        });
        body.section("ENTITIES", entities);
        if self.version == Version::R2010 {
            body.section("OBJECTS", File::objects);
        }
        body.tag(0, "EOF");
        // The header comes first, but must know the last handle.
        let mut head = File {
            text: String::new(),
            ..body
        };
        head.section("HEADER", |file| file.header(self));
        head.text + &body.text
    }
}

impl File {
    pub fn tag(&mut self, code: u16, value: impl Display) {
        write!(self.text, "{code:>3}\r\n{value}\r\n").unwrap_or(());
    }

    pub fn tags(&mut self, tags: &[(u16, &str)]) {
        tags.iter().for_each(|(code, value)| self.tag(*code, value));
    }

    /// Tags that R12 does not know.
    fn tags_after_r12(&mut self, tags: &[(u16, &str)]) {
        if self.version == Version::R2010 {
            self.tags(tags);
        }
    }

    pub fn number(&mut self, code: u16, value: f64) {
        self.tag(code, format!("{:.12}", value + 0.0));
    }

    pub fn flat_point(&mut self, code: u16, point: V2) {
        self.number(code, point.x);
        self.number(code + 10, point.y);
    }

    pub fn point(&mut self, code: u16, point: V2) {
        self.flat_point(code, point);
        self.tag(code + 20, "0.0");
    }

    fn pointer(&mut self, code: u16, handle: u32) {
        self.tags_after_r12(&[(code, &format!("{handle:X}"))]);
    }

    fn new_handle(&mut self) -> u32 {
        self.next_handle += 1;
        self.next_handle - 1
    }

    fn record(&mut self, kind: &str, handle: u32, owner: u32) {
        self.tag(0, kind);
        self.pointer(if kind == "DIMSTYLE" { 105 } else { 5 }, handle);
        self.pointer(330, owner);
    }

    fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        self.tags(&[(0, "SECTION"), (2, name)]);
        content(self);
        self.tag(0, "ENDSEC");
    }

    fn header(&mut self, contents: &Contents) {
        let extent = contents.extent;
        self.tags(&[
            (9, "$ACADVER"),
            (
                1,
                if self.version == Version::R12 {
                    "AC1009"
                } else {
                    "AC1024"
                },
            ),
        ]);
        self.tags(&[(9, "$DWGCODEPAGE"), (3, "ANSI_1252")]);
        for (name, point) in [
            ("$INSBASE", V2::zeros()),
            ("$EXTMIN", extent.min),
            ("$EXTMAX", extent.max),
        ] {
            self.tag(9, name);
            self.point(10, point);
        }
        // Inches in the imperial system, or millimetres in the metric one.
        let (unit, system) = if contents.is_in_inches {
            ("1", "0")
        } else {
            ("4", "1")
        };
        let seed = format!("{:X}", self.next_handle);
        self.tags_after_r12(&[
            (9, "$INSUNITS"),
            (70, unit),
            (9, "$MEASUREMENT"),
            (70, system),
            (9, "$HANDSEED"),
            (5, &seed),
        ]);
    }

    fn classes(&mut self) {
        let classes = [
            ("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"),
            ("ACDBPLACEHOLDER", "AcDbPlaceHolder"),
            ("LAYOUT", "AcDbLayout"),
        ];
        for (name, class) in classes {
            self.tags(&[
                (0, "CLASS"),
                (1, name),
                (2, class),
                (3, "ObjectDBX Classes"),
                (90, "0"),
                (91, "0"),
                (280, "0"),
                (281, "0"),
            ]);
        }
    }

    /// A table of named records. `content` writes what follows the name of each.
    fn table(
        &mut self,
        kind: &str,
        class: &str,
        names: &[&str],
        content: impl Fn(&mut Self, usize),
    ) {
        let table = self.new_handle();
        self.tags(&[(0, "TABLE"), (2, kind)]);
        self.pointer(5, table);
        self.pointer(330, NO_OWNER);
        self.tags_after_r12(&[(100, "AcDbSymbolTable")]);
        self.tag(70, names.len());
        if kind == "DIMSTYLE" {
            self.tags_after_r12(&[(100, "AcDbDimStyleTable")]);
        }
        for (i, name) in names.iter().enumerate() {
            let handle = if kind == "BLOCK_RECORD" {
                let anonymous = || FIRST_FREE + (i - SPACES.len()) as u32;
                SPACES
                    .get(i)
                    .map_or_else(anonymous, |space| space.record_handle)
            } else {
                self.new_handle()
            };
            self.record(kind, handle, table);
            self.tags_after_r12(&[(100, "AcDbSymbolTableRecord"), (100, class)]);
            self.tag(
                2,
                if self.version == Version::R12 {
                    name.to_uppercase()
                } else {
                    name.to_string()
                },
            );
            self.tag(70, 0);
            content(self, i);
        }
        self.tag(0, "ENDTAB");
    }

    fn tables(&mut self, contents: &Contents) {
        let extent = contents.extent;
        self.table(
            "VPORT",
            "AcDbViewportTableRecord",
            &["*Active"],
            |file, _| {
                file.flat_point(10, V2::zeros());
                file.flat_point(11, v2(1.0, 1.0));
                file.flat_point(12, extent.centre());
                file.tags(&[(16, "0.0"), (26, "0.0"), (36, "1.0")]);
                file.point(17, V2::zeros());
                file.number(40, VIEW_SIZE * extent.size());
                file.tags(&[(41, "1.5"), (42, "50.0")]);
            },
        );
        self.line_types(&contents.layers);
        self.layers(&contents.layers);
        self.table(
            "STYLE",
            "AcDbTextStyleTableRecord",
            &["Standard"],
            |file, _| {
                file.tags(&[
                    (40, "0.0"),
                    (41, "1.0"),
                    (50, "0.0"),
                    (71, "0"),
                    (42, "2.5"),
                    (3, contents.font),
                    (4, ""),
                ]);
            },
        );
        if self.version == Version::R2010 {
            self.table("VIEW", "", &[], |_, _| {});
            self.table("UCS", "", &[], |_, _| {});
            self.table("APPID", "AcDbRegAppTableRecord", &["ACAD"], |_, _| {});
            self.dimension_styles(&contents.dimension_styles);
            self.block_records(&contents.blocks);
        }
    }

    fn line_types(&mut self, layers: &[Layer]) {
        let mut names = vec!["Continuous"];
        if self.version == Version::R2010 {
            names.splice(..0, ["ByBlock", "ByLayer"]);
        }
        let mut patterns: Vec<&[f64]> = vec![&[]; names.len()];
        for line_type in layers.iter().flat_map(|layer| &layer.line_type) {
            names.push(line_type.name);
            patterns.push(&line_type.dashes);
        }
        self.table("LTYPE", "AcDbLinetypeTableRecord", &names, |file, i| {
            file.tags(&[(3, ""), (72, "65")]);
            file.tag(73, patterns[i].len());
            file.number(40, patterns[i].iter().sum());
            // A gap is a negative length.
            for (length, sign) in patterns[i].iter().zip([1.0, -1.0].into_iter().cycle()) {
                file.number(49, sign * length);
                file.tags_after_r12(&[(74, "0")]);
            }
        });
    }

    fn layers(&mut self, layers: &[Layer]) {
        /// Widths are in hundredths of a millimetre, and this one stands for the reader's default.
        const DEFAULT_WIDTH: f64 = -3.0;
        let zero = Layer::plain("0", CONTRASTING);
        let layers = Vec::from_iter([&zero].into_iter().chain(layers));
        let names = Vec::from_iter(layers.iter().map(|layer| layer.name));
        self.table("LAYER", "AcDbLayerTableRecord", &names, |file, i| {
            let Layer {
                colour,
                line_type,
                line_width,
                ..
            } = layers[i];
            file.tag(62, colour);
            file.tag(
                6,
                line_type
                    .as_ref()
                    .map_or("CONTINUOUS", |dashed| dashed.name),
            );
            let width = line_width.map_or(DEFAULT_WIDTH, |width| 100.0 * width);
            file.tags_after_r12(&[(370, &format!("{width:.0}"))]);
            file.pointer(390, PLOT_STYLE);
        });
    }

    fn dimension_styles(&mut self, styles: &[(String, Vec<(u16, String)>)]) {
        let own = styles.iter().map(|(name, _)| name.as_str());
        let names = Vec::from_iter(["Standard"].into_iter().chain(own));
        self.table("DIMSTYLE", "AcDbDimStyleTableRecord", &names, |file, i| {
            if let Some(own) = i.checked_sub(1) {
                styles[own]
                    .1
                    .iter()
                    .for_each(|(code, value)| file.tag(*code, value));
            }
        });
    }

    fn block_records(&mut self, blocks: &[String]) {
        let spaces = SPACES.iter().map(|space| space.block);
        let names = Vec::from_iter(spaces.chain(blocks.iter().map(String::as_str)));
        self.table("BLOCK_RECORD", "AcDbBlockTableRecord", &names, |file, i| {
            file.pointer(
                340,
                SPACES.get(i).map_or(NO_OWNER, |space| space.layout_handle),
            );
            file.tags(&[(280, "1"), (281, "0")]);
        });
    }

    pub fn entity(&mut self, kind: &str, class: &str, layer: &str, owner: u32) {
        let handle = self.new_handle();
        self.record(kind, handle, owner);
        self.tags_after_r12(&[(100, "AcDbEntity")]);
        if owner == PAPER {
            self.tag(67, 1);
        }
        self.tag(
            8,
            if self.version == Version::R12 {
                layer.to_uppercase()
            } else {
                layer.into()
            },
        );
        self.tags_after_r12(&[(100, class)]);
    }

    fn block(&mut self, name: &str, owner: u32, content: impl FnOnce(&mut Self)) {
        let is_anonymous = owner >= FIRST_FREE;
        self.entity("BLOCK", "AcDbBlockBegin", "0", owner);
        self.tag(2, name);
        self.tag(70, u8::from(is_anonymous));
        self.point(10, V2::zeros());
        self.tags(&[(3, name), (1, "")]);
        content(self);
        self.entity("ENDBLK", "AcDbBlockEnd", "0", owner);
    }

    fn bow(&mut self, bow: &Bow, layer: &str) {
        if bow.sweep == 0.0 {
            self.entity("LINE", "AcDbLine", layer, MODEL);
            self.point(10, bow.from);
            return self.point(11, bow.to);
        }
        // DXF arcs always run anticlockwise.
        let ends = if bow.sweep > 0.0 {
            [bow.from, bow.to]
        } else {
            [bow.to, bow.from]
        };
        let centre = bow.centre();
        let [from, to] = ends.map(|end| turn(V2::x(), end - centre).to_degrees().rem_euclid(360.0));
        self.entity("ARC", "AcDbCircle", layer, MODEL);
        self.point(10, centre);
        self.number(40, (bow.from - centre).norm());
        self.tags_after_r12(&[(100, "AcDbArc")]);
        self.number(50, from);
        self.number(51, to);
    }

    fn warning(&mut self, text: &str, extent: Bounds) {
        let height = extent.size() / SIZE_IN_LETTERS;
        self.entity("TEXT", "AcDbText", WARNING_LAYER, MODEL);
        self.point(10, v2(extent.min.x, extent.max.y + height));
        self.number(40, height);
        self.tag(1, format!("{text:.LONGEST_TEXT$}"));
        self.tags_after_r12(&[(100, "AcDbText")]);
    }

    fn dictionary(&mut self, kind: &str, handle: u32, owner: u32, entries: &[(&str, u32)]) {
        self.record(kind, handle, owner);
        self.tags(&[(100, "AcDbDictionary"), (281, "1")]);
        for (name, entry) in entries {
            self.tag(3, name);
            self.pointer(350, *entry);
        }
    }

    fn objects(&mut self) {
        let standard = [
            ("ACAD_GROUP", GROUPS),
            ("ACAD_LAYOUT", LAYOUTS),
            ("ACAD_PLOTSTYLENAME", PLOT_STYLES),
        ];
        self.dictionary("DICTIONARY", ROOT, NO_OWNER, &standard);
        self.dictionary("DICTIONARY", GROUPS, ROOT, &[]);
        self.dictionary(
            "DICTIONARY",
            LAYOUTS,
            ROOT,
            &SPACES.map(|space| (space.layout, space.layout_handle)),
        );
        self.dictionary(
            "ACDBDICTIONARYWDFLT",
            PLOT_STYLES,
            ROOT,
            &[("Normal", PLOT_STYLE)],
        );
        self.tag(100, "AcDbDictionaryWithDefault");
        self.pointer(340, PLOT_STYLE);
        self.record("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
        SPACES
            .iter()
            .enumerate()
            .for_each(|(order, space)| self.layout(space, order));
    }

    /// An A4 sheet in millimetres, at full size.
    fn layout(&mut self, space: &Space, order: usize) {
        const SHEET: V2 = V2::new(297.0, 210.0);
        self.record("LAYOUT", space.layout_handle, LAYOUTS);
        self.tags(&[
            (100, "AcDbPlotSettings"),
            (1, ""),
            (2, "none_device"),
            (4, ""),
            (6, ""),
        ]);
        (40..=43).for_each(|margin| self.number(margin, 0.0));
        self.number(44, SHEET.x);
        self.number(45, SHEET.y);
        [46, 47, 48, 49, 140, 141]
            .into_iter()
            .for_each(|offset| self.number(offset, 0.0));
        // 1024 marks the layout of the model.
        self.tags(&[
            (142, "1.0"),
            (143, "1.0"),
            (70, if order == 0 { "1024" } else { "0" }),
            (72, "1"),
            (73, "0"),
            (74, "5"),
        ]);
        self.tags(&[
            (7, ""),
            (75, "16"),
            (147, "1.0"),
            (148, "0.0"),
            (149, "0.0"),
        ]);
        self.tags(&[(100, "AcDbLayout"), (1, space.layout), (70, "1")]);
        self.tag(71, order);
        self.flat_point(10, V2::zeros());
        self.flat_point(11, SHEET);
        [12, 14, 15]
            .into_iter()
            .for_each(|code| self.point(code, V2::zeros()));
        self.number(146, 0.0);
        self.point(13, V2::zeros());
        self.point(16, V2::x());
        self.point(17, V2::y());
        self.tag(76, 0);
        self.pointer(330, space.record_handle);
    }
}
