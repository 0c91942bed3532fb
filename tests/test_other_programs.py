"""Axode's files against programs that we did not write: ezdxf, openpyxl, trimesh, Open CASCADE,
LinuxCNC's rs274 and Poppler. `tests/run` installs them and sets AXODE to the program."""

import csv
import datetime
import json
import math
import os
import re
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

import ezdxf
import ezdxf.recover
import numpy as np
import openpyxl
import trimesh

AXODE = os.path.abspath(os.environ["AXODE"])
HOSTILE = "=1+1 (MSG, hi) </text><b a='&'> \\X2\\ ;%\nM30 Фреза"


def distances(points, line):
    """From each point to a polyline."""
    line = np.asarray(line)
    start, chord = line[:-1], np.diff(line, axis=0)
    offsets = np.asarray(points)[:, None] - start
    shares = np.clip((offsets * chord).sum(2) / np.maximum((chord**2).sum(1), 1e-300), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * chord, axis=2).min(1)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command):
        done = subprocess.run([str(word) for word in command], check=False, capture_output=True, text=True, cwd=self.folder, stdin=subprocess.DEVNULL)
        self.assertEqual(done.returncode, 0, done.stdout[-600:] + done.stderr)
        return done.stdout

    def solve(self, project, *options):
        return json.loads(self.call(AXODE, "solve", project, "--json", "--set", "tolerance=0.00001", *options))

    def export(self, project, name, *options):
        self.said = self.call(AXODE, "export", project, "--to", name, *options)
        return self.folder / name

    def hostile(self):
        self.call(AXODE, "solve", "wheel-for-flute", "--save", "named.ron")
        path = self.folder / "named.ron"
        path.write_text(re.sub(r'title: ".*"', lambda _: "title: " + json.dumps(HOSTILE, ensure_ascii=False), path.read_text()))
        return path

    def read_step(self, then=""):
        """What Open CASCADE says of a.step, which must be one valid solid."""
        # Debian ships the plug-ins without the bare names by which they are loaded.
        for library in Path("/usr/lib").glob("*/libTK*.so.[0-9]"):
            if not (self.folder / library.stem).exists():
                (self.folder / library.stem).symlink_to(library)
        script = "pload MODELING DATAEXCHANGE\ntestreadstep a.step s\nputs [checkshape s]\nputs [nbshapes s]\n"
        (self.folder / "read.tcl").write_text(script + then)
        said = self.call("env", f"LD_LIBRARY_PATH={self.folder}", "occt-draw", "-b", "-f", "read.tcl")
        self.assertIn("This shape seems to be valid", said)
        self.assertRegex(said, r"SOLID\s*: 1\b")
        return said

    def step_volume(self, precision="1e-4"):
        return float(re.search(r"Mass\s*:\s*(\S+)", self.read_step(f"puts [vprops s {precision}]\n"))[1])


class Exports(Case):
    def test_dxf_has_few_tangent_arcs_that_meet(self):
        for project, curve, most, corners in (("wheel-cuts-groove", "end_section", 59, 0), ("rack-for-spline", "tool_profile", 40, 2)):
            drawing = ezdxf.readfile(self.export(project, "a.dxf"))
            self.assertEqual((drawing.dxfversion, drawing.units), ("AC1024", 4))
            pieces = []
            for entity in drawing.modelspace():
                if entity.dxftype() == "LINE":
                    pieces.append(np.linspace(entity.dxf.start.vec2, entity.dxf.end.vec2, 400))
                else:
                    pieces.append(np.array([point.vec2 for point in entity.vertices(entity.angles(400))]))
            self.assertLessEqual(len(pieces), most)
            if np.linalg.norm(pieces[1][[0, -1]] - pieces[0][0], axis=1).min() < 1e-6:
                pieces[0] = pieces[0][::-1]
            kinks = 0
            for i in range(1, len(pieces)):
                before = pieces[i - 1]
                if np.linalg.norm(pieces[i][0] - before[-1]) > 1e-6:
                    pieces[i] = pieces[i][::-1]
                self.assertLess(np.linalg.norm(pieces[i][0] - before[-1]), 1e-8)
                a, b = before[-1] - before[-2], pieces[i][1] - pieces[i][0]
                kinks += abs(math.atan2(a[0] * b[1] - a[1] * b[0], a @ b)) > 5e-3
            self.assertEqual(kinks, corners)
            exact = self.solve(project)["curves"][curve][0]
            self.assertLess(distances(exact[::7], np.concatenate(pieces)).max(), 0.001)

    def test_dxf_needs_no_repair(self):
        for version, release in (("r2010", "AC1024"), ("r12", "AC1009")):
            path = self.export("rack-for-spline", "a.dxf", "--dxf-version", version)
            drawing, auditor = ezdxf.recover.readfile(path)
            self.assertEqual((drawing.loaded_dxfversion, auditor.errors, [fix.message for fix in auditor.fixes]), (release, [], []))
            self.assertGreater(len(drawing.modelspace()), 3)
        # The reader adds what is lacking without a word, so the file's own tags are looked at too.
        lines = self.export("rack-for-spline", "a.dxf").read_text().splitlines()
        tags = list(zip(map(int, lines[::2]), lines[1::2]))
        seed, *handles = [int(value, 16) for code, value in tags if code in (5, 105)]
        self.assertTrue(len(set(handles)) == len(handles) and max(handles) < seed)
        self.assertLessEqual({int(value, 16) for code, value in tags if code in (330, 340, 350, 390)}, {0, *handles})
        self.assertLessEqual({(2, "*Model_Space"), (2, "*Paper_Space"), (2, "BLOCK_RECORD"), (3, "ACAD_GROUP"), (0, "LAYOUT")}, set(tags))

    def test_csv_has_points_and_outward_normals(self):
        with open(self.export("disc-for-crank-pin", "a.csv")) as file:
            rows = np.array([[float(row[key]) for key in ("x", "y", "normal_x", "normal_y")] for row in csv.DictReader(file)])
        self.assertLess(abs(rows[:, :2] - (0, 40) - 95 * rows[:, 2:]).max(), 1e-3)
        self.assertLess(abs(np.linalg.norm(rows[:, :2] - (0, 40), axis=1) - 95).max(), 1e-5)

    def volume(self, project, body):
        """From the section alone, by Cavalieri's and Pappus's rules."""
        if body == "tool":
            solved = self.solve(project)
            x, y = np.array(solved["curves"]["tool_profile"][0]).T
            bore = math.pi / 4 * solved["values"]["tool_bore"] ** 2 * abs(x[-1] - x[0])
            return abs(np.sum(np.diff(x) * (y[1:] ** 2 + y[1:] * y[:-1] + y[:-1] ** 2))) * math.pi / 3 - bore
        x, y = np.array(self.solve(project)["curves"]["end_section"][0]).T
        span = abs(math.atan2(x[0], y[0]) - math.atan2(x[-1], y[-1]))
        return 700 * (abs(np.sum(x[:-1] * y[1:] - x[1:] * y[:-1])) / 2 + (math.tau - span) * 100**2 / 2)

    SOLIDS = (("wheel-cuts-groove", "part"), ("wheel-for-flute", "tool"), ("rack-cuts-gear", "part"), ("rack-cuts-gear", "tool"),
              ("shaper-cuts-ring", "part"), ("finger-for-groove", "tool"), ("hob-for-spline", "tool"), ("shaper-for-profile", "tool"))

    def test_stl_is_watertight(self):
        for i, (project, body) in enumerate(self.SOLIDS):
            mesh = trimesh.load(self.export(project, "a.stl", "--curve", body, "--within", 0.03))
            self.assertTrue(mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0, project)
            if i < 2:
                self.assertLess(abs(mesh.volume - self.volume(project, body)), 0.03 * mesh.area)

    def test_step_is_a_valid_solid(self):
        for i, (project, body) in enumerate(self.SOLIDS):
            with self.subTest(project=project, body=body):
                self.export(self.hostile() if i == 1 else project, "a.step", "--curve", body)
                if i < 2:
                    self.assertAlmostEqual(self.step_volume("1e-7 -full") / self.volume(project, body), 1, delta=2e-5)
                else:
                    self.read_step()

    FORM_TOOLS = ("cutter-for-helical-gear", "thread-mill-for-nut", "whirling-inserts-for-worm", "circular-form-tool", "flat-form-tool",
                  "tangential-form-tool", "finger-for-groove", "plane-by-cylindrical-cutter", "tap-for-nut", "broach-for-spline-hub",
                  "wheel-for-nut")

    def test_form_tools_are_the_same_solid_as_stl_and_as_step(self):
        shouldered = self.folder / "shouldered.ron"
        shouldered.write_text('(format: 1, scheme: "circular-form-tool", given: Part, parameters: {}, profile: Drawn(start: (0.0, 10.0), pieces: ['
                              'Line(to: (0.0, 6.0)), Line(to: (5.0, 6.0)), Line(to: (5.0, 9.0)), Line(to: (12.0, 9.0))]))')
        for project in (*self.FORM_TOOLS, shouldered):
            with self.subTest(str(project)):
                mesh = trimesh.load(self.export(project, "a.stl", "--curve", "tool", "--within", 0.03))
                self.assertTrue(mesh.is_watertight and mesh.is_winding_consistent)
                self.export(project, "a.step", "--curve", "tool", "--within", 0.01)
                self.assertLess(abs(self.step_volume() - mesh.volume), 0.03 * mesh.area)

    def test_a_disc_cutters_body_has_its_teeth_cam_drop_and_bore(self):
        options = ("--set", "cutter_teeth=10", "--set", "cam_drop=4", "--set", "tool_bore=22")
        mesh = trimesh.load(self.export("cutter-for-straight-groove", "a.stl", "--curve", "tool", "--within", 0.01, *options))
        _, y, z = (mesh.vertices - (0, self.solve("cutter-for-straight-groove")["values"]["centre_distance"], 0)).T
        radius, teeth = np.hypot(y, z), np.arctan2(z, y) * 10 / math.tau
        self.assertAlmostEqual(radius.min(), 11, delta=1e-3)
        # The tips of the relief lie on an Archimedean spiral, which falls by the cam drop in a pitch.
        behind = (teeth + 1e-6) % 1
        self.assertAlmostEqual((radius + 4 * behind)[behind < 0.5].max(), 37.5, delta=0.01)
        self.assertAlmostEqual((radius + 4 * behind)[(behind > 0.2) & (behind < 0.7)].max(), 37.5, delta=0.01)

    def moves(self, path):
        """The feed moves that rs274 makes of a program, as points (z, x) or (x, y)."""
        (self.folder / "tools.tbl").write_text("T1 P1 D0\n")
        said = self.call("rs274", "-g", "-t", "tools.tbl", path)
        axes, points, at = [2, 0] if "PLANE_XZ" in said else [0, 1], [], None
        for kind, words in re.findall(r"(STRAIGHT_TRAVERSE|STRAIGHT_FEED|ARC_FEED)\((.*)\)", said):
            numbers = np.array([float(word) for word in words.split(",")])
            if kind == "ARC_FEED":
                to, centre, sense = numbers[:2], numbers[2:4], numbers[4]
                (r0, a0), (r1, a1) = [(np.linalg.norm(p - centre), math.atan2(*(p - centre)[::-1])) for p in (at, to)]
                self.assertLess(abs(r0 - r1), 3e-4)
                self.assertGreater(np.linalg.norm(to - at), 0.009)
                angles = a0 + np.linspace(0, sense * ((a1 - a0) * sense % math.tau), 12)
                points += list(centre + r0 * np.column_stack([np.cos(angles), np.sin(angles)]))
            else:
                to = numbers[axes]
                is_in_plane = kind == "STRAIGHT_FEED" and (at != to).any()
                points += list(np.linspace(at, to, 6)) if is_in_plane else []
            at = to
        return said, np.array(points[6:-6])

    def test_the_dressing_path_keeps_its_distance(self):
        for project, curve, radius in ((self.hostile(), "tool_profile", 0.5), ("wheel-for-shaft", "tool_profile", 0), ("rack-for-spline", "tool_profile", 0.1)):
            said, points = self.moves(self.export(project, "a.ngc", "--dresser-radius", radius))
            self.assertNotIn("MESSAGE", said)
            self.assertEqual(said.count("PROGRAM_END"), 1)
            self.assertLess(abs(distances(points, self.solve(project)["curves"][curve][0]) - radius).max(), 0.001)

    def test_a_title_is_transliterated_and_a_mirrored_axis_keeps_its_arcs(self):
        path = self.export(self.hostile(), "a.ngc")
        self.assertIn("Freza", path.read_text())
        _, plain = self.moves(path)
        _, mirrored = self.moves(self.export(self.hostile(), "a.ngc", "--axis-letters", "Z=-Z", "--lathe-x", "diameter"))
        self.assertLess(abs(mirrored * (-1, 1) - plain).max(), 3e-4)

    def test_a_ring_is_dressed_from_inside(self):
        said, _ = self.moves(self.export("ring-for-lead-screw", "a.ngc", "--dresser-radius", 0.05))
        rapids = np.array([words.split(",") for words in re.findall(r"STRAIGHT_TRAVERSE\((.*)\)", said)], float)
        ring = np.array(self.solve("ring-for-lead-screw")["curves"]["tool_profile"][0])
        self.assertLess(rapids[:, 0].max(), ring[:, 1].min() - 0.05)
        self.assertGreater(rapids[[0, 1, -1], 2].min(), ring[:, 0].max() + 49)

    def test_a_blunt_dresser_is_reported_and_does_not_gouge(self):
        _, points = self.moves(self.export("wheel-cuts-groove", "a.ngc", "--dresser-radius", 30))
        self.assertRegex(self.said, "too blunt.*largest radius that fits")
        self.assertGreater(distances(points, self.solve("wheel-cuts-groove")["curves"]["end_section"][0]).min(), 30 - 0.001)

    def test_pictures_keep_the_title_as_text(self):
        for what in ("tool_profile", "deviation", "3d"):
            picture = xml.parse(self.export(self.hostile(), "a.svg", "--curve", what))
            self.assertIn(HOSTILE.replace("\n", " "), [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")])
            self.assertGreater(len(list(picture.iter("{http://www.w3.org/2000/svg}polyline"))), 3)
        colours = self.call("convert", self.export("wheel-cuts-groove", "a.png", "--curve", "3d"), "-format", "%w %h %k", "info:").split()
        self.assertEqual(colours[:2], ["1800", "1280"])
        self.assertGreater(int(colours[2]), 500)

    def test_the_set_up_sheet_has_everything(self):
        text = self.call("pdftotext", "-layout", self.export(self.hostile(), "a.pdf", "--set", "axis_angle=50"), "-")
        for part in ("</text>", "Фреза", "Undercut", "Centre distance", "62.0000 mm", "Deviation", "Tool profile", "Coordinates (Tool profile"):
            self.assertIn(part, text)


class Imports(Case):
    def copy(self, name, *options):
        """A wheel's profile, as a straight groove copies it."""
        setting = [word for pair in ("lead=0", "axis_angle=90", "centre_distance=200", "blank_radius=150") for word in ("--set", pair)]
        return np.array(self.solve("wheel-cuts-groove", "--profile", name, *setting, *options)["curves"]["end_section"][0]) * (1, -1) + (0, 200)

    def test_curves_are_read_as_ezdxf_draws_them(self):
        arch = [(-20, 80), (-12, 95), (0, 100), (9, 97), (20, 80)]
        makers = (
            lambda space: space.add_spline(arch),
            lambda space: space.add_open_spline(arch, degree=4),
            lambda space: space.add_rational_spline(arch, [1, 2, 0.6, 1.5, 1]),
            lambda space: space.add_ellipse((0, 80), (20, 0), 0.6, math.pi + 0.2, math.tau - 0.1, dxfattribs={"extrusion": (0, 0, -1)}),
            lambda space: space.add_lwpolyline([(-20, 80, -0.2), (0, 100, 0.1), (15, 85, 0)], format="xyb", dxfattribs={"extrusion": (0, 0, -1)}),
        )
        for i, make in enumerate(makers):
            drawing = ezdxf.new("R2018", units=4)
            entity = make(drawing.modelspace())
            drawing.saveas(self.folder / "a.dxf", fmt="bin" if i % 2 else "asc")
            curve = entity.construction_tool() if entity.dxftype() != "LWPOLYLINE" else None
            points = curve.flattening(0.01) if curve else [p for arc in entity.virtual_entities() for p in arc.flattening(0.01)]
            self.assertLess(distances([point.vec2 for point in points], self.copy("a.dxf")).max(), 1e-4, entity.dxftype())

    def test_every_version_and_code_page(self):
        for version in ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018"):
            for form in ("asc", "bin"):
                drawing = ezdxf.new(version, units=0)
                drawing.encoding = "cp1251"
                block = drawing.blocks.new("rim")
                block.add_polyline2d([(0, 0, 0.4), (10, 0, 0)], format="xyb")
                insert = drawing.modelspace().add_blockref("rim", (10, 90), dxfattribs={"xscale": -2, "yscale": -3, "layer": "Контур"})
                drawing.modelspace().add_circle((0, 0), 5)
                drawing.saveas(self.folder / "a.dxf", fmt=form)
                points = [p.vec2 for polyline in block for arc in polyline.virtual_entities() for p in insert.matrix44().transform_vertices(arc.flattening(0.01))]
                self.assertLess(distances(points, self.copy("a.dxf", "--layer", "Контур")).max(), 1e-4, version + form)

    def test_a_workbook(self):
        book = openpyxl.Workbook()
        for row in ([], [None, "Wheel 12"], [None, "No", "X, mm", "Y, mm"], [None, 1, -10, 90], [], [None, 2, 0, "100,5"], [None, 3, 12, 90]):
            book.active.append(row)
        book.create_sheet("Notes").append(["nothing here"])
        book.save(self.folder / "a.xlsx")
        self.assertLess(distances([(-10, 90), (0, 100.5), (12, 90)], self.copy("a.xlsx")).max(), 1e-4)

    def test_a_date_is_no_coordinate(self):
        book = openpyxl.Workbook()
        for row in ([datetime.date(2025, 3, 1 + i), x, y] for i, (x, y) in enumerate(((-10, 90), (0, 100.5), (12, 90)))):
            book.active.append(row)
        book.save(self.folder / "a.xlsx")
        self.assertLess(distances([(-10, 90), (0, 100.5), (12, 90)], self.copy("a.xlsx")).max(), 1e-4)
        book.active["C2"] = datetime.date(2025, 5, 10)
        book.save(self.folder / "a.xlsx")
        done = subprocess.run([AXODE, "inspect", self.folder / "a.xlsx"], check=False, capture_output=True, text=True)
        self.assertIn("row 2: column 3 must be a number, not `a date`", done.stderr)


if __name__ == "__main__":
    unittest.main()
