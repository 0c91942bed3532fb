"""The studies of motion and of the cutting edge, against calculations that share no code with them: closed forms,
LinuxCNC's rs274, OpenCAMLib's drop-cutter and Shapely's clipping. AXODE is the path of the program."""

import csv
import itertools
import json
import math
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import opencamlib as ocl
import shapely

AXODE = os.path.abspath(os.environ["AXODE"])
MICRON = 0.001
STUDIES = ("cam-milling", "blade-ball-milling", "grid-surface-milling", "ruled-surface-milling", "rail-face-milling", "polygon-turning",
           "elliptic-boring", "sphere-milling", "hobbing-marks", "cylinder-facets", "turning-round-insert", "arched-gear-head")


def blade(x, y):
    """The surface of blade-ball-milling."""
    return x * y / 160 - y**2 / 70 + 2 * np.cos(x / 18)


def above(surface, points):
    """The signed distance of points from a gently curved surface z(x, y)."""
    x, y, step = points[..., 0], points[..., 1], 1e-4
    for _ in range(14):
        normal = np.stack([surface(x - step, y) - surface(x + step, y), surface(x, y - step) - surface(x, y + step), np.full_like(x, 2 * step)], -1)
        normal /= np.linalg.norm(normal, axis=-1, keepdims=True)
        height = ((points - np.stack([x, y, surface(x, y)], -1)) * normal).sum(-1)
        x, y = points[..., 0] - height * normal[..., 0], points[..., 1] - height * normal[..., 1]
    return height


def turned_contour(offset):
    """The contour of turning-round-insert as z + i·radius, `offset` off the metal: lines, and arcs of 20 mm."""
    at, heading, points = 30j, -1 + 0j, [[(30 + offset) * 1j]]
    for length, degrees in ((10, 0), (0, 30), (8, 0), (0, -60), (8, 0), (0, 30), (10, 0)):
        headings = heading * np.exp(1j * np.radians(np.linspace(0, degrees, 2001)[1:] if degrees else [0]))
        piece = at + length * heading + 20j * np.sign(degrees) * (heading - headings)
        points.append(piece - 1j * headings * offset)
        at, heading = piece[-1], headings[-1]
    return np.concatenate(points)


def pairs(points):
    return np.stack([np.real(points), np.imag(points)], -1)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command, **setting):
        words = [str(word) for word in command] + [word for name, value in setting.items() for word in ("--set", f"{name}={value}")]
        done = subprocess.run(words, check=False, capture_output=True, text=True, cwd=self.folder, stdin=subprocess.DEVNULL)
        self.assertEqual(done.returncode, 0, done.stdout[-600:] + done.stderr)
        return done.stdout

    def solve(self, project, **setting):
        return json.loads(self.call(AXODE, "solve", project, "--json", **setting))

    def values(self, project, **setting):
        return self.solve(project, **setting)["values"]

    def project(self, scheme, start=None, pieces="", more=""):
        profile = f"Drawn(start: {start}, pieces: [{pieces}])" if start else "Unneeded"
        (self.folder / "a.ron").write_text(f'(format: 1, title: "A", scheme: "{scheme}", given: Part, parameters: {{}}, profile: {profile}, {more})')
        return "a.ron"

    def table(self, project, *options, **setting):
        """The exported table's axes XYZABC, and which of its moves cut."""
        self.call(AXODE, "export", project, "--to", "a.csv", *options, **setting)
        with open(self.folder / "a.csv") as file:
            rows = list(csv.DictReader(file))
        return np.array([[float(row.get(axis, 0)) for axis in "XYZABC"] for row in rows]), np.array([row["move"] == "cut" for row in rows])

    def moves(self, project, *options, **setting):
        """The same, as rs274 reads them from the exported program."""
        self.call(AXODE, "export", project, "--to", "a.ngc", *options, **setting)
        (self.folder / "tools.tbl").write_text("T1 P1 D0\n")
        said = self.call("rs274", "-g", "-t", "tools.tbl", "a.ngc")
        self.assertEqual(said.count("PROGRAM_END"), 1)
        self.assertNotIn("ARC_FEED", said)
        self.said = said
        found = re.findall(r"STRAIGHT_(TRAVERSE|FEED)\((.*)\)", said)
        return np.array([words.split(",") for _, words in found], float), np.array([kind == "FEED" for kind, _ in found])

    def path(self, project, *options, each=9, **setting):
        """X, Y, Z and, in radians, A, B, C at and between the program's points, without the moves that lead in."""
        (read, _), (table, cuts) = self.moves(project, *options, **setting), self.table(project, *options, **setting)
        # The table says which of the program's points are on the finished surface.
        at, rows = 0, []
        for row in table:
            while np.abs(read[at] - row).max() > 6e-5 and (row[2] != 0 or np.abs(np.delete(read[at] - row, 2)).max() > 6e-5):
                at += 1
            rows.append(at)
        axes = read[rows]
        axes[:, 3:] = np.radians(axes[:, 3:])
        cutting = cuts[:-1] & cuts[1:]
        return np.linspace(axes[:-1][cutting], axes[1:][cutting], each, axis=1).reshape(-1, 6).T

    def near(self, found, wanted, within):
        self.assertGreater(np.size(found), 0)
        self.assertLessEqual(np.abs(np.subtract(found, wanted)).max(), within)


class Programs(Case):
    def test_rs274_reads_every_study_and_rapids_take_one_axis(self):
        for project in STUDIES:
            with self.subTest(project):
                self.assertGreater(self.path(project).size, 0)
                read, feeds = self.moves(project)
                steps = np.diff(read, axis=0, prepend=np.zeros((1, 6)))
                self.assertLessEqual((abs(steps[~feeds]) > 0).sum(axis=1).max(), 1)
                self.assertFalse(feeds[0])
                self.assertRegex(self.said, r"CANON_CONTINUOUS, 0\.000[12]")

    def test_a_table_turns_clockwise_for_plus_c_at_the_stated_feed(self):
        project = self.project("contour-by-circle", (0, 25), "Arc(to: (0, -35), radius: 30), Arc(to: (0, 25), radius: 30)")
        read, feeds = self.moves(project, machine="table-slide", tool_radius=0)
        self.assertTrue((abs(read[feeds][:, 0] - 25) + abs(read[feeds][:, 5] % 360 - 90) < 1e-3).any())
        text = (self.folder / "a.ngc").read_text()
        x, c, rate = np.array(re.findall(r"G1 X(\S+) C(\S+) F(\S+)", text), float)[:-1].T
        self.assertIn("G93", text)
        self.near(abs(np.diff(x * np.exp(1j * np.radians(c)))) * rate[1:], 100, 0.5)

    def test_a_pocket_is_entered_from_above(self):
        project = self.project("contour-by-circle", (40, 0), "Arc(to: (-40, 0), radius: 40), Arc(to: (40, 0), radius: 40)")
        read, feeds = self.moves(project, side="inside", tool_radius=8)
        self.near(read[~feeds, 2], 50, 0)
        self.assertLessEqual(np.hypot(*read[read[:, 2] < 50, :2].T).max(), 32 + MICRON)

    def test_a_bore_is_entered_along_its_axis(self):
        read, _ = self.moves(self.project("contour-turning", (0, 30), "Line(to: (-24, 27))"), side="inside", insert_radius=5)
        self.assertGreater(min(read[0, 2], read[1, 2], read[-1, 2]), 0)
        centres = np.linspace(read[:-1], read[1:], 20).reshape(-1, 6)[:, [2, 0]] + (5, -5)
        self.assertGreater(shapely.distance(shapely.points(centres), shapely.LineString([(0, 30), (-24, 27)])).min(), 5 - MICRON)

    def test_the_machines_units_letters_and_diameters_leave_the_motion_alone(self):
        plain, _ = self.moves("turning-round-insert")
        self.near(self.moves("turning-round-insert", "--lathe-x", "diameter")[0], plain, 1.1e-4)
        self.near(self.moves("turning-round-insert", "--program-units", "inch")[0] * 25.4, plain, 1.5 * MICRON)
        self.near(self.moves("turning-round-insert", "--axis-letters", "Z=-Y")[0][:, 1], -plain[:, 2], 1e-9)

    def test_a_face_mill_goes_down_beside_the_rail_and_cuts_its_corners(self):
        for axes in ("three", "four"):
            read, feeds = self.moves("rail-face-milling", axes=axes)
            low = read[feeds]
            self.assertGreater(abs(low[[0, -1], 0]).min(), 300 + 124)
            x, _, z, _, b, _ = np.linspace(low[:-1], low[1:], 400).reshape(-1, 6).T
            # The tips that run along the rail's two edges, 35 mm from the middle of the pass.
            tips = np.concatenate([x + 1j * z + way * 120 * np.exp(-1j * np.radians(b)) for way in (-1, 1)])
            for corner in (-300, 300):
                self.assertLess(tips[abs(tips.real - corner) < 0.5].imag.min(), 0.1 if axes == "four" else 0.95)

    def cam(self, distance, wanted, project, *options, **setting):
        """On every machine the tool's centre goes once round the part, at the wanted distance from it."""
        machines = {
            "slides": lambda x, y, a, c: x + 1j * y,
            "table-slide": lambda x, y, a, c: (x + 10j) * np.exp(1j * c),
            "arm-slide": lambda x, y, a, c: (x + 10j) * np.exp(1j * c),
            "table-arm": lambda x, y, a, c: (140 - 120 * np.exp(1j * a)) * np.exp(1j * c),
            "three-motions": lambda x, y, a, c: (x + 1j * y) * np.exp(1j * c),
        }
        for machine, on_part in machines.items():
            with self.subTest(machine, **setting):
                x, y, _, a, _, c = self.path(project, *options, machine=machine, slide_offset=10, arm_length=120, pivot_distance=140, **setting)
                centres = on_part(x, y, a, c)
                self.near(distance(centres), wanted, setting.get("path_tolerance", MICRON))
                self.near(abs(np.angle(centres[1:] / centres[:-1]).sum()), math.tau, 1e-4)
                self.near(np.diff(c), 0, 0.1)

    def test_the_cam_on_every_machine(self):
        # The cam is the hull of two circles, and so the union of all the circles between them.
        def distance(points):
            slope = 18 / 34
            along = np.clip(points.imag - abs(points.real) * slope / math.sqrt(1 - slope**2), 0, 34)
            return abs(points - 1j * along) - (30 - slope * along)

        self.cam(distance, 8, "cam-milling")
        self.cam(distance, 8, "cam-milling", path_tolerance=0.02)

    def test_an_eccentric_on_every_machine(self):
        project = self.project("contour-by-circle", (49, 5), "Arc(to: (-31, 5), radius: 40), Arc(to: (49, 5), radius: 40)")
        for side, radius, wanted in (("outside", 8, 48), ("inside", 8, 32), ("outside", 0, 40)):
            self.cam(lambda points: abs(points - (9 + 5j)), wanted, project, side=side, tool_radius=radius)

    def test_an_ellipse_on_every_machine(self):
        def distance(points):
            angle = np.arctan2(points.imag / 28, points.real / 45)
            for _ in range(20):
                foot, tangent = 45 * np.cos(angle) + 28j * np.sin(angle), -45 * np.sin(angle) + 28j * np.cos(angle)
                angle += ((points - foot) / tangent).real
            return ((points - foot) / (-1j * tangent / abs(tangent))).real

        codes = (0, "SECTION", 2, "ENTITIES", 0, "ELLIPSE", 8, 0, 10, 0, 20, 0, 11, 45, 21, 0, 40, 28 / 45, 41, 0, 42, math.tau, 0, "ENDSEC", 0, "EOF")
        (self.folder / "a.dxf").write_text("".join(f"{code}\n" for code in codes))
        for side, wanted in (("outside", 8), ("inside", -8)):
            self.cam(distance, wanted, "cam-milling", "--profile", "a.dxf", "--units", "mm", side=side)

    def test_a_ball_keeps_to_a_formula_and_to_a_grid(self):
        def saddle(x, y):
            return x * x / 150 + x * y / 200 - y * y / 90

        grid = [(x, y, saddle(x, y)) for x in (-30, -18, 0, 10, 30) for y in (-12, -4, 5, 12)]
        for project, surface in (("blade-ball-milling", blade), (self.project("rows-on-grid", more=f"grid: {grid}"), saddle)):
            x, y, z, *_ = self.path(project, each=5, tool_radius=5)
            self.near(above(surface, np.column_stack([x, y, z + 5])), 5, MICRON)

    def test_a_tilted_torus_keeps_to_a_formula_and_to_a_ruled_surface(self):
        def ruled(x, y):
            return x / 10 * (0.5 - y / 20) - x / 8 * (0.5 + y / 20)

        drawn = self.project("rows-on-ruled", (-40, -4), "Line(to: (40, 4))", "drawing: (start: (-40, 5), pieces: [Line(to: (40, -5))])")
        for project, surface in (("blade-ball-milling", blade), (drawn, ruled)):
            x, y, z, a, b, _ = self.path(project, each=3, tool_radius=8, corner_radius=1, tilt=15, width=20)
            axis = np.column_stack([np.cos(a) * np.sin(b), -np.sin(a), np.cos(a) * np.cos(b)])
            ahead = np.column_stack([np.cos(b), 0 * b, -np.sin(b)])
            centre, aside = np.column_stack([x, y, z]) + axis, np.cross(axis, ahead)
            # The torus is all that lies within 1 mm of a circle, whose lowest point is closed in on.
            best = np.zeros(len(x))
            for span in math.pi / 4.0 ** np.arange(6):
                angles = best + np.linspace(-span, span, 9)[:, None]
                heights = above(surface, centre + 7 * (ahead * np.cos(angles)[..., None] + aside * np.sin(angles)[..., None]))
                best = angles[heights.argmin(0), np.arange(len(x))]
            self.near(heights.min(0), 1, MICRON)

    def test_a_face_mill_keeps_to_the_rail(self):
        for axes in ("three", "four"):
            for insert in (0, 6):
                with self.subTest(axes=axes, insert=insert):
                    x, _, z, _, b, _ = self.path("rail-face-milling", axes=axes, insert_radius=insert)
                    centre, face = x + 1j * (z + math.sqrt(1800**2 - 300**2)), np.exp(-1j * b)
                    nearest = centre + face * np.clip(-(centre / face).real, -125, 125)
                    self.near(abs(nearest), 1800 + insert, MICRON)
                    self.near(np.sort(np.cos(np.angle(nearest)) * 1800)[[0, -1]], (-300, 300), 0.01)

    def test_the_insert_keeps_to_the_contour(self):
        x, _, z, *_ = self.path("turning-round-insert") + 5  # From the tool's tip to the insert's centre.
        self.near(shapely.distance(shapely.points(z, x), shapely.LineString(pairs(turned_contour(0)))), 5, MICRON)
        self.near((z[0], z[-1]), (0, turned_contour(0)[-1].real), MICRON)

    def test_the_arched_gear_turns_by_its_law(self):
        for arch_on, radius in (("pitch", 44), ("base", 44 * math.cos(math.radians(20)))):
            x, _, z, _, b, c = self.path("arched-gear-head", arch_on=arch_on)
            self.near(c * radius, 120 * (1 - np.cos(b)), MICRON)
            self.near(np.hypot(x, z), 120 * (1 - np.cos(b)), MICRON)
            self.assertGreater(120 * math.sin(min(-b[0], b[-1])), 10)


class DropCutter(Case):
    def drop(self, cutter, **setting):
        """Drops a cutter on the blade, meshed so finely that no triangle is 0.2 µm from it."""
        x, y = np.meshgrid(np.linspace(-40, 40, 401), np.linspace(-18, 18, 201))
        points, mesh = [[ocl.Point(*point) for point in row] for row in np.stack([x, y, blade(x, y)], -1).tolist()], ocl.STLSurf()
        for near, far in itertools.pairwise(points):
            for a, b, c, d in zip(near, near[1:], far[1:], far):
                mesh.addTriangle(ocl.Triangle(a, b, c))
                mesh.addTriangle(ocl.Triangle(a, c, d))
        axes, cuts = self.table("blade-ball-milling", **setting)
        tips, batch = axes[cuts, :3][:: cuts.sum() // 400], ocl.BatchDropCutter()
        batch.setSTL(mesh)
        batch.setCutter(cutter)
        for x, y, _ in tips.tolist():
            batch.appendPoint(ocl.CLPoint(x, y, -100))
        batch.run()
        self.near(tips, [(point.x, point.y, point.z) for point in batch.getCLPoints()], MICRON)

    def test_a_ball(self):
        self.drop(ocl.BallCutter(10, 50))

    def test_a_torus(self):
        self.drop(ocl.BullCutter(10, 2, 50), corner_radius=2)


class ClosedForms(Case):
    def test_scallops_of_a_ball(self):
        for formula, curvature in (("0*x", 0), ("sqrt(900 - y^2)", 1 / 30), ("-sqrt(900 - y^2)", -1 / 30)):
            with self.subTest(formula):
                setting = {"formula": formula, "length": 20, "width": 12}
                values, (axes, cuts) = self.values("blade-ball-milling", **setting), self.table("blade-ball-milling", **setting)
                centres = (axes[:, 1] + 1j * (axes[:, 2] + 5))[1:][cuts[1:] & ~cuts[:-1]]
                chords = np.diff(centres)
                ridges = centres[:-1] + chords / 2 - 1j * chords / abs(chords) * np.sqrt(25 - abs(chords) ** 2 / 4)
                highest = (np.sign(curvature) * (abs(ridges) - 30) if curvature else ridges.imag).max()
                self.near(values["max_scallop"], highest, 0.01 * MICRON)
                self.assertTrue(0.0095 < highest <= 0.01, highest)
                estimate = (abs(chords).max() / (1 + 5 * curvature)) ** 2 * (curvature + 1 / 5) / 8
                self.near(values["scallop_estimate"], estimate, 0.01 * MICRON)
                self.near(estimate / highest, 1, 0.01)

    def test_scallops_of_a_tilted_face_mill(self):
        # Seen along the feed, the tips' circle is an ellipse, of curvature sin θ / R at its lowest point.
        values = self.values("blade-ball-milling", formula="0*x", tool_radius=20, corner_radius=0, tilt=5)
        spacing, sine = values["row_spacing"], math.sin(math.radians(5))
        self.near(values["max_scallop"], sine * (20 - math.sqrt(400 - spacing**2 / 4)), 0.01 * MICRON)
        self.near(values["scallop_estimate"], spacing**2 * sine / 20 / 8, 0.01 * MICRON)

    def test_form_error_of_a_face_mill(self):
        def lag(width, radius=125):
            return radius * (1 - math.cos(math.asin(width / 2 / radius)))

        project, sine = self.project("face-mill-on-cylinder", (0, 0), "Line(to: (240, 70))"), 70 / 250
        for passes, side, share in ((1, "uncut", 1), (1, "halved", 0.5), (3, "uncut", 1)):
            values = self.values(project, width=70, cutter_diameter=250, axes="three", passes=passes, error_side=side, form_tolerance=0.1)
            self.near(values["lag"], lag(70 / passes), 1e-9)
            self.near(values["form_error"], share * lag(70 / passes) * sine, 1e-9)
            self.near(share * lag(70 / passes, values["diameter_for_tolerance"] / 2) * sine, 0.1, 1e-6)
            self.assertEqual(values["passes_for_tolerance"], next(n for n in range(1, 99) if share * lag(70 / n) * sine <= 0.1))
        self.near(self.values("rail-face-milling")["form_error"], lag(70) ** 2 / (2 * 1800), 0.001 * MICRON)

    def test_polygon_turning_draws_ellipses(self):
        for distance, tip in ((50, 40), (34, 25)):
            solved, long, short = self.solve("polygon-turning", centre_distance=distance, tip_radius=tip), distance + tip, distance - tip
            for curve in ("tip_path", "end_section"):
                self.near(np.linalg.norm(np.array(solved["curves"][curve][0]) / (long, short), axis=1), 1, 1e-7)
            corner = long * short / math.hypot(long, short)
            self.near([solved["values"][name] for name in ("sides", "across_flats", "side_length", "flatness")], (4, 2 * short, 2 * corner, short - corner), 1e-6)
        self.assertEqual(self.values("polygon-turning", tips=3)["sides"], 6)

    def test_an_inclined_tip_circle_bores_an_ellipse(self):
        for major, minor in ((30, 27), (18, 9)):
            solved = self.solve("elliptic-boring", major_radius=major, minor_radius=minor)
            self.near(np.linalg.norm(np.array(solved["curves"]["end_section"][0]) / (major, minor), axis=1), 1, 1e-7)
            tilts = np.radians(self.moves("elliptic-boring", major_radius=major, minor_radius=minor)[0][1:, 3])
            self.near(solved["values"]["tip_radius"], major, 1e-9)
            self.near(major * np.cos(tilts), minor, 0.1 * MICRON)

    def test_a_tip_circle_mills_a_sphere(self):
        for setting, diameter, sine, heights in (
            ({"cap_height": 34}, math.sqrt(40 * 34), math.sqrt(34 / 40), (-14, 20)),
            ({"cap_height": 8}, math.sqrt(40 * 8), math.sqrt(8 / 40), (12, 20)),
            ({"neck_diameter": 24}, math.sqrt(40**2 - 24**2), 1, (-16, 16)),
        ):
            solved = self.solve("sphere-milling", sphere_diameter=40, **setting)
            section = np.array(solved["curves"]["axial_section"][0])
            self.near((solved["values"]["cutter_diameter"], math.sin(math.radians(solved["values"]["tilt"]))), (diameter, sine), 1e-9)
            self.near(np.linalg.norm(section, axis=1), 20, 1e-6)
            self.near(np.sort(section[:, 0])[[0, -1]], heights, 1e-6)

    def test_facets_and_scallops_of_a_hob(self):
        sine, base = math.sin(math.radians(20)), 60 * math.cos(math.radians(20))
        at_tip = math.sqrt(64**2 - base**2)  # The involute's radius of curvature, which is greatest there.
        for gashes, feed in ((10, 2), (16, 3.5)):
            values, step = self.values("hobbing-marks", gashes=gashes, feed=feed), math.tau / (30 * gashes)
            # The cuts are tangents to the involute, a step apart, and the last ridge is within a step of the tip.
            low, high = (radius * (1 / math.cos(step / 2) - 1) for radius in (at_tip - base * step, at_tip))
            self.assertTrue(low <= values["facet_height"] <= high, (low, values["facet_height"], high))
            self.near(values["facet_estimate"] / (at_tip * step**2 / 8), 1, 0.01)
            on_hob = values["centre_distance"] - 60 - (at_tip - 60 * sine) * sine
            for name in ("scallop_height", "scallop_estimate"):
                self.near(values[name] / (feed**2 * sine / on_hob / 8), 1, 0.01)

    def test_facets_of_a_milled_cylinder(self):
        def simulated(helix):
            """Every pass of 4 edges through one section in 4 turns, with both spindles turning as the program has them."""
            rate = 20 + 7.5 / math.tau * math.tan(math.radians(helix)) / 20
            times = np.linspace(-0.04, 0.04, 4001)
            trace = (50 - 20 * np.exp(1j * rate * times)) * np.exp(-1j * times)
            angles, order = np.linspace(1, 1.2, 40001), np.argsort(np.angle(trace))
            passes = [at for at in -np.arange(0, 4 * math.tau, math.tau / 4 / rate) % math.tau if 0.9 < at < 1.3]
            return np.min([np.interp(angles - at, np.angle(trace)[order], abs(trace)[order]) for at in passes], axis=0).max() - 30

        self.near(self.moves("cylinder-facets")[0][-2], (0, 50, 7.5, 20 * 360, 0, -360), 1e-4)
        straight, helical = self.values("cylinder-facets", edge_helix=0), self.values("cylinder-facets", edge_helix=45)
        self.near((straight["facet_height"], helical["straight_facet_height"]), simulated(0), 0.05 * MICRON)
        self.near(helical["facet_height"], simulated(45), 0.05 * MICRON)
        self.near(straight["facet_estimate"], (math.tau * 30 / 80) ** 2 * (1 / 30 + 1 / 20) / 8, 1e-9)
        self.assertLess(helical["facet_height"], straight["facet_height"] / 10)


class RoundInsert(Case):
    NAMES = ("true_feed", "chip_thickness", "chip_area", "edge_length", "cusp")

    def steady(self, piece):
        values = self.values(self.project("contour-turning", (0, 30), piece), insert_radius=5, depth=1, step=0.3)
        self.near(values["estimated_area"], values["edge_length"] * values["chip_thickness"] / 2, 1e-9)
        return [values[name] for name in self.NAMES]

    def test_convex_and_concave_stretches(self):
        for radius, row in ((20, (0.2400, 0.15967, 0.24586, 3.0242, 0.00180)), (-20, (0.4000, 0.19433, 0.38961, 3.8887, 0.00300))):
            for found, wanted, digits in zip(self.steady(f"Arc(to: (-24, 30), radius: {radius})"), row, (4, 5, 5, 4, 5)):
                self.near(found, wanted, 0.5 * 10**-digits)

    def test_a_straight_stretch(self):
        half, cusp = math.asin(0.15 / 5), 5 - math.sqrt(25 - 0.15**2)
        ridge = 0.3 * cusp - 25 * (2 * half - math.sin(2 * half)) / 2
        for piece in ("Line(to: (-24, 30))", "Line(to: (-24, 37))"):
            self.near(self.steady(piece), (0.3, 5 - math.hypot(3 - 0.3, 4), 0.3 - ridge, 5 * (math.acos(4 / 5) + half), cusp), 1e-6)

    def test_chip_area_on_a_mixed_contour(self):
        def run_on(points):
            return np.concatenate([[points[0] + 10], points, [points[-1] - 10]])

        centres, skin = run_on(turned_contour(5)), run_on(turned_contour(1))
        lengths = np.concatenate([[0], np.cumsum(abs(np.diff(centres)))]) - 10
        stock, circle = shapely.Polygon(pairs([*skin, skin[-1].real, skin[0].real])), 5 * np.exp(1j * np.linspace(0, math.tau, 4001)[1:])
        curve, clipped = np.array(self.solve("turning-round-insert")["curves"]["chip_area"][0]), []
        for length in curve[:, 0]:
            now, back = np.interp(length, lengths, centres), 0.3
            for _ in range(3):
                before = np.interp(length - back, lengths, centres)
                back *= 0.3 / abs(now - before)
            clipped.append((shapely.Polygon(pairs(now + circle)) - shapely.Polygon(pairs(before + circle))).intersection(stock).area)
        self.near(curve[-1, 0], lengths[-2], 0.01)
        self.near(curve[:, 1], clipped, 1e-4)


class ArchedGearHead(Case):
    def test_the_cutting_plane_turns_as_in_the_paper(self):
        values = self.values("arched-gear-head")
        for name, wanted in (("outer_entry", 4.77), ("outer_exit", -4.77), ("inner_entry", -4.79), ("inner_exit", 4.79)):
            self.near(values[name + "_angle"], wanted, 0.05)
        self.near(values["max_plane_angle"], 4.79, 0.05)

    def clearances(self, solved, tip_clearance, lean):
        """The least working clearance at entry and at exit, along the blade: its relief against its velocity, square to the edge."""
        edge = np.array(solved["curves"]["blade"][0]) @ (1, 1j)
        points, chords = (edge[1:] + edge[:-1]) / 2, np.diff(edge)
        inwards = 1j * chords / abs(chords) * np.sign(edge[-1].real - edge[0].real)
        # Chords miss the steepest place, where the involutes leave the base circle along a radius.
        base, plan = 44 * math.cos(math.radians(20)), math.pi / 44 - math.tan(math.radians(20)) + math.radians(20)
        self.near(solved["values"]["plan_angle"], math.degrees(plan), 0.001)
        turns = np.exp([-1j * plan, 1j * plan])
        points, inwards = np.append(points, 1j * base * turns), np.append(inwards, turns * (-1, 1))
        recedes = 120 * math.tan(math.radians(tip_clearance)) * (1j - np.sign(points.real) * math.tan(math.radians(lean)))
        static, working = np.arctan((recedes / inwards).real / (120 + points.real)), []
        for swing in (-math.asin(10 / 120), math.asin(10 / 120)):
            sideways = 1j * points * 120 * math.sin(swing) / base - 0.5j / math.tau
            working.append(np.degrees(static + np.arctan((sideways / inwards).real / (120 * math.cos(swing)))))
        return points, *working

    def test_a_two_sided_blade_rubs(self):
        solved = self.solve("arched-gear-head")
        points, entry, leaving = self.clearances(solved, 12, 0)
        self.near(solved["values"]["min_clearance"], min(entry.min(), leaving.min()), 0.05)
        self.assertLess(solved["values"]["min_clearance"], 0)
        # The outer edge rubs at entry, and the inner at exit.
        self.assertTrue(points[entry < 0].real.min() > 0 > points[leaving < 0].real.max())
        (finding,) = [finding for finding in solved["findings"] if finding["kind"] == "clearance"]
        self.near(finding["place"], pairs(points[entry.argmin()]), 0.2)

    def test_separate_blades_clear(self):
        solved = self.solve("arched-gear-head", blades="separate")
        values = solved["values"]
        self.assertEqual((values["side_clearance"], values["separate_tip_clearance"], solved["findings"]), (7, 8, []))
        least = np.min(self.clearances(solved, 8, values["relieving_direction"])[1:])
        self.assertGreater(min(least, values["min_clearance"]), 2)
        self.near((values["min_clearance"], values["separate_clearance"]), least, 0.05)


if __name__ == "__main__":
    unittest.main()
