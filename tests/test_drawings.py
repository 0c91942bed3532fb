"""Tool drawings and set-up sheets, as ezdxf and Poppler read them. `tests/run` sets AXODE to the program."""

import itertools
import json
import os
import re
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

import ezdxf.recover
import numpy as np
from shapely import LineString, Point, box

AXODE = os.path.abspath(os.environ["AXODE"])
# 2023-11-14 in UTC.
EPOCH = "1700000000"
DRAWING = ("--curve", "tool_drawing")
PLAIN = "rack-for-profile"
# Each example of a whole tool, with the results that its views must dimension.
WHOLE_TOOLS = {
    "gear-hob": ["tool_diameter", "tool_bore", "cam_drop"],
    "gear-shaper-cutter": ["tool_diameter", "tool_bore", "tool_width"],
    "ring-skiving-cutter": ["tool_diameter", "tool_width"],
    "wheel-for-flute": ["tool_diameter", "overall_width", "tool_bore", "rim_depth"],
    "cutter-for-helical-gear": ["tool_diameter", "overall_width", "tool_bore", "keyway_width", "keyway_height", "cam_drop"],
    "thread-mill-for-nut": ["tool_diameter", "shank_diameter", "cam_drop"],
    "flat-form-tool": ["overall_width", "body_length"],
}


def true_size(dimension):
    """What ezdxf measures from the entity's points, in the unit that it is shown in."""
    measured = dimension.get_measurement()
    is_angle = dimension.dimtype == 5
    return measured if is_angle else measured * dimension.override().get("dimlfac")


def texts(layout):
    return [text.dxf.text for text in layout.query("TEXT")]


def arc_rows(model):
    """The cells of the table of arcs, by sheet and column of the sheet, and from the top."""
    cells = [(text.dxf.align_point, text.dxf.text) for text in model.query("TEXT") if text.dxf.halign == 2]
    rows = []
    for _, row in itertools.groupby(cells, key=lambda cell: round(cell[0].y, 6)):
        words = [word for _, word in row]
        if len(words) in (3, 6):
            rows.append([words[0], *map(float, words[1:])])
    return rows


def points_of(rows):
    """The profile as a tool maker would rebuild it from the table."""
    points = [rows[0][1:3]]
    for _, x, y, *arc in rows[1:]:
        if arc:
            radius, centre = arc[0], complex(*arc[1:])
            start = complex(*points[-1]) - centre
            sweep = np.angle((complex(x, y) - centre) / start)
            inner = centre + radius * start / abs(start) * np.exp(1j * sweep * np.linspace(0, 1, 200)[1:-1])
            points += [[point.real, point.imag] for point in inner]
        points.append([x, y])
    return np.array(points)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_program(self, *command, epoch=EPOCH):
        environment = os.environ | {"SOURCE_DATE_EPOCH": epoch}
        return subprocess.run([str(word) for word in command], check=False, capture_output=True, text=True, cwd=self.folder, env=environment)

    def call(self, *command):
        done = self.run_program(*command)
        self.assertEqual(done.returncode, 0, done.stdout[-600:] + done.stderr)
        return done.stdout

    def solve(self, project):
        return json.loads(self.call(AXODE, "solve", project, "--json"))

    def export(self, project, name, *options):
        self.call(AXODE, "export", project, "--to", name, *options)
        return self.folder / name

    def model(self, project, *options):
        drawing, auditor = ezdxf.recover.readfile(self.export(project, "a.dxf", *DRAWING, *options))
        self.assertEqual([entry.message for entry in auditor.errors + auditor.fixes], [])
        return drawing.modelspace()

    def pdf_text(self, project, *options):
        return self.call("pdftotext", "-layout", self.export(project, "a.pdf", *options), "-")


class Drawings(Case):
    def test_each_dimension_shows_what_its_points_measure(self):
        for project, options in itertools.product([PLAIN, *WHOLE_TOOLS], [(), ("--inches", "--language", "uk")]):
            with self.subTest(project=project, options=options):
                model = self.model(project, *options)
                self.assertEqual(model.doc.units, 1 if options else 4)
                dimensions = model.query("DIMENSION")
                self.assertGreaterEqual(len(dimensions), 2)
                for dimension in dimensions:
                    [text] = texts(dimension.get_geometry_block())
                    shown = float(re.sub("%%c|R|°", "", text))
                    half_digit = 0.00005 if options and dimension.dimtype != 5 else 0.0005
                    self.assertAlmostEqual(shown, true_size(dimension), delta=1.001 * half_digit)

    def test_dimensions_are_the_sizes_of_the_solution(self):
        for project, names in {PLAIN: ["tool_width", "tool_height"], **WHOLE_TOOLS}.items():
            values = self.solve(project)["values"]
            for unit, options in [(1, ()), (25.4, ("--inches",))]:
                # These are measured with no factor, since the main views are at full size.
                sizes = [dimension.get_measurement() * unit for dimension in self.model(project, *options).query("DIMENSION")]
                for name in names:
                    with self.subTest(project=project, name=name, unit=unit):
                        self.assertLess(min(abs(size - values[name]) for size in sizes), 2e-4, (values[name], sizes))

    def test_the_table_of_arcs_rebuilds_the_profile_within_the_tolerance(self):
        [exact] = self.solve(PLAIN)["curves"]["tool_profile"]

        def error(within, unit=1, *options):
            rebuilt = LineString(unit * points_of(arc_rows(self.model(PLAIN, "--within", within, *options))))
            return max(rebuilt.distance(Point(point)) for point in exact)

        self.assertLess(error(0.001), 0.001)
        self.assertLess(error(0.001, 25.4, "--inches"), 0.001)
        self.assertTrue(0.001 < error(0.1) < 0.1)

    def test_a_long_table_runs_on_and_loses_no_row(self):
        options = ("--within", "0.00002", "--set", "tolerance=0.000002")
        model = self.model(PLAIN, *options)
        numbers = [int(row[0]) for row in arc_rows(model)[1:]]
        [profile] = model.query('LWPOLYLINE[layer=="PROFILE"]')
        self.assertEqual(numbers, list(range(1, len(profile))))
        self.assertIn("2 / 2", texts(model))
        about = self.call("pdfinfo", self.export(PLAIN, "a.pdf", *DRAWING, *options))
        self.assertRegex(about, r"Pages: +2\n")
        self.assertIn("(A3)", about)

    def test_no_word_covers_another_or_leaves_the_frame(self):
        for project, language in itertools.product([PLAIN, *WHOLE_TOOLS], ["en", "uk"]):
            page = self.call("pdftotext", "-bbox", "-l", 1, self.export(project, "a.pdf", *DRAWING, "--language", language), "-")
            words = []
            for word in xml.fromstring(page).iterfind(".//{*}word"):
                corners = [float(word.get(key)) * 25.4 / 72 for key in ("xMin", "yMin", "xMax", "yMax")]
                # Poppler's boxes are as high as a line, which is more than its letters.
                words.append((word.text, box(*corners).buffer(-0.5)))
            self.assertGreater(len(words), 50)
            for text, area in words:
                self.assertTrue(area.is_empty or box(20, 10, 410, 287).contains(area), (project, text))
            for (first, a), (second, b) in itertools.combinations(words, 2):
                self.assertFalse(a.intersects(b), (project, language, first, second))

    def test_all_formats_say_the_same_and_repeat(self):
        in_dxf = set(texts(self.model(PLAIN, "--language", "uk")))
        svg = self.export(PLAIN, "a.svg", *DRAWING, "--language", "uk")
        in_svg = {text.text for text in xml.parse(svg).iterfind(".//{*}text")}
        self.assertLessEqual({"2023-11-14", "Масштаб", "мм"}, in_dxf)
        self.assertLessEqual(in_dxf, in_svg)
        for name in ("a.dxf", "a.pdf", "a.png"):
            first = self.export(PLAIN, name, *DRAWING).read_bytes()
            self.assertEqual(first, self.export(PLAIN, name, *DRAWING).read_bytes())

    def test_a_faulty_design_says_so_on_its_drawing(self):
        def warning(*options):
            return " ".join(text.dxf.text for text in self.model("wheel-for-flute", *options).query('TEXT[layer=="WARNING"]'))

        self.assertEqual(warning(), "")
        self.assertIn("Undercut", warning("--set", "axis_angle=50"))

    def test_arcs_whose_first_fit_strays_are_fitted_again(self):
        self.assertEqual(len(self.model("thread-mill-for-nut").query('*[layer=="WARNING"]')), 0)

    def test_a_straight_flank_is_one_line(self):
        lines = [row for row in arc_rows(self.model("tap-for-nut"))[1:] if len(row) == 3]
        self.assertEqual(len(lines), 2)

    def test_a_title_cannot_break_the_file(self):
        self.call(AXODE, "solve", PLAIN, "--save", "named.ron")
        path = self.folder / "named.ron"
        title = "</text> 5%%d \\U+0041\n  0\nEOF Фреза " + "long " * 100
        path.write_text(re.sub(r'title: ".*"', lambda _: "title: " + json.dumps(title, ensure_ascii=False), path.read_text()))
        [written] = [text for text in texts(self.model(path)) if "Фреза" in text]
        self.assertTrue(written.endswith("…") and "%%" not in written, written)
        xml.parse(self.export(path, "a.svg", *DRAWING))

    def test_what_cannot_be_drawn_is_refused(self):
        cases = [
            ((PLAIN, "--to", "a.stl"), EPOCH, "pdf, dxf, svg, png"),
            ((PLAIN, "--to", "a.dxf", "--dxf-version", "r12"), EPOCH, "R2010"),
            (("polygon-turning", "--to", "a.pdf"), EPOCH, "no tool profile"),
            ((PLAIN, "--to", "a.pdf"), "yesterday", "SOURCE_DATE_EPOCH"),
        ]
        for arguments, epoch, reason in cases:
            done = self.run_program(AXODE, "export", *arguments, *DRAWING, epoch=epoch)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn(reason, done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])


class SetUpSheets(Case):
    def test_it_has_a_date_a_sketch_and_severities_and_no_identifiers(self):
        text = self.pdf_text("wheel-for-flute", "--set", "axis_angle=50")
        self.assertIn("2023-11-14", text)
        self.assertRegex(text, r"Σ +Swivel angle +50\.0000°")
        self.assertRegex(text, r"(Warning|Error)\. Undercut")
        self.assertIn("Main results", text)
        self.assertEqual(re.findall(r"[a-z]+_[a-z_]+", text), [])

    def test_thousands_of_points_are_left_out_and_it_says_so(self):
        text = self.pdf_text("elliptic-boring")
        self.assertRegex(text, r"The \d{4} points are left out")
        self.assertLess(text.count("\f"), 4)


if __name__ == "__main__":
    unittest.main()
