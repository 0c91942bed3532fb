"""The bodies of gear tools, read by trimesh and Open CASCADE, against the gears that they must cut."""

import math
import unittest

import numpy as np
import shapely
import trimesh
from test_other_programs import Case, distances

PRESSURE_ANGLE = math.radians(20)
# In millimetres. An STL file holds single precision.
ON_FACE = 1e-4


def involute(angle):
    return np.tan(angle) - angle


def settings(text):
    return [word for change in text.split() for word in ("--set", change)]


def rim(mesh, off_face, seen):
    """The boundary of the triangles that lie in a face. Each vertex is `off_face` from it, and is `seen` at a point of a plane."""
    triangles = mesh.faces[(np.abs(off_face) < ON_FACE)[mesh.faces].all(1)]
    sides, uses = np.unique(np.sort(triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)), axis=0, return_counts=True)
    return shapely.multilinestrings(seen[sides[uses == 1]])


def miss(points, lines):
    return shapely.distance(shapely.points(points), lines).max()


class BodyCase(Case):
    def body(self, project, options, within):
        mesh = trimesh.load(self.export(project, "a.stl", "--curve", "tool", "--within", within, *options))
        self.assertTrue(mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0, project)
        return mesh

    def assert_step_is(self, mesh, project, options, within):
        self.export(project, "a.step", "--curve", "tool", "--within", within, *options)
        self.assertLess(abs(self.step_volume() - mesh.volume), within * mesh.area)


class Bodies(BodyCase):
    def test_each_is_one_valid_solid_and_the_same_as_stl_and_as_step(self):
        for project, changes in [
            ("gear-hob", "tool_length=40 gashes=9 gash_kind=helical rake_angle=6"),
            ("gear-shaper-cutter", "helix_angle=-20 module=5"),
            ("spline-hub-shaper-cutter", "designation=N22x1.25x16"),
            ("ring-skiving-cutter", "teeth=50"),
        ]:
            with self.subTest(project):
                mesh = self.body(project, settings(changes), 0.02)
                self.export(project, "a.step", "--curve", "tool", "--within", 0.01, *settings(changes))
                self.assertLess(abs(self.step_volume() - mesh.volume), 0.02 * mesh.area)

    def test_a_hobs_edges_lie_on_the_involute_worm_and_all_else_within_it(self):
        options = settings("helix_angle=0 starts=2 tool_diameter=70 gashes=11 gash_kind=helical rake_angle=5")
        values = self.solve("gear-hob", *options)["values"]
        lead_angle, module = math.asin(2 * 2.5 / 63.75), 2.5
        # For a right hand on a spur gear, the axis is turned from x towards -z by the lead angle.
        axis = np.array([math.cos(lead_angle), 0, -math.sin(lead_angle)])
        arms = self.body("gear-hob", options, 0.004).vertices - (0, values["centre_distance"], 0)
        down = np.array([0, -1, 0])
        along, x, y = arms @ axis, arms @ down, arms @ np.cross(axis, down)
        radius, angle = np.hypot(x, y), np.arctan2(y, x)

        screw, pitch = 31.875 * math.tan(lead_angle), math.pi * module / math.cos(lead_angle)
        base = screw / math.tan(math.acos(math.cos(PRESSURE_ANGLE) * math.cos(lead_angle)))
        half_width = pitch / 4 - screw * (involute(np.arccos(base / np.maximum(radius, base))) - involute(math.acos(base / 31.875)))
        beyond = np.abs((along - screw * angle + pitch / 2) % pitch - pitch / 2) - half_width
        on_flank = np.abs(radius - 31.875) < 0.9 * module
        self.assertLess(beyond[on_flank].max(), 1e-3)
        on_edge = on_flank & (beyond > -1e-3)
        gash = np.round(np.sort((angle + along * screw / 31.875**2)[on_edge] % math.tau), 2)
        self.assertIn((np.diff(gash) > 0.3).sum(), (10, 11))

    def test_a_shaper_cutters_stroke_sees_an_exact_involute_although_its_face_is_a_cone(self):
        options = settings("tool_teeth=30 tool_shift=0.2 rake_angle=12")
        values = self.solve("gear-shaper-cutter", *options)["values"]
        x, y, depth = (self.body("gear-shaper-cutter", options, 0.004).vertices - (0, values["centre_distance"], 0)).T
        radius, tip, pitch = np.hypot(x, y), values["tool_diameter"] / 2, math.tau / 30
        from_middle = np.abs((np.arctan2(x, -y) + pitch / 2) % pitch - pitch / 2)
        base = 45 * math.cos(PRESSURE_ANGLE)
        half_angle = (math.pi / 2 + 0.4 * math.tan(PRESSURE_ANGLE)) / 30 + involute(PRESSURE_ANGLE)
        beyond = base * (from_middle - half_angle + involute(np.arccos(base / np.maximum(radius, base))))
        on_flank = (radius > base + 0.2) & (radius < tip - 1.5)
        self.assertLess(beyond[on_flank].max(), 1e-4)
        on_edge = on_flank & (beyond > -1e-4)
        self.assertGreater(on_edge.sum(), 60 * 5)
        np.testing.assert_allclose(depth[on_edge], (tip - radius[on_edge]) * math.tan(math.radians(12)), atol=5e-3)


class CuttersForDrawnProfiles(BodyCase):
    WITHIN = 0.01

    def test_a_round_cutter_is_one_solid_whose_rake_face_ends_in_the_found_edge(self):
        for project, changes, curve, shaft_angle, rake in [
            ("shaper-for-ratchet", "helix_angle=15", "tool_profile", 0, 0),
            ("cup-cutter-for-handle", "", "tool_profile", 0, 0),
            ("skiving-cutter", "rake_angle=6", "cutting_edge", 20, 6),
        ]:
            with self.subTest(project):
                options = settings(changes)
                solved, mesh = self.solve(project, *options), self.body(project, options, self.WITHIN)
                values = solved["values"]
                # The cup cutter rolls on a line: its example has pitch radii of 12 and 30.
                arms = mesh.vertices - (0, values.get("centre_distance", 12 + 30), 0)
                sin, cos = math.sin(math.radians(shaft_angle)), math.cos(math.radians(shaft_angle))
                seen, depth = arms @ np.array([[cos, 0], [0, 1], [-sin, 0]]), arms @ (sin, 0, cos)
                radius, depth = np.linalg.norm(seen, axis=1), depth - depth.min()
                on_cone = (values["tool_diameter"] / 2 - radius) * math.tan(math.radians(rake))
                self.assertLess(miss(solved["curves"][curve][0], rim(mesh, depth - on_cone, seen)), self.WITHIN)
                self.assertAlmostEqual(depth.max(), values["cutter_width"], delta=ON_FACE)
                self.assert_step_is(mesh, project, options, self.WITHIN)

    def test_the_tips_of_a_round_cutter_recede_by_the_clearance(self):
        options = settings("clearance_angle=7 cutter_width=9 tool_bore=20")
        values = self.solve("shaper-for-profile", *options)["values"]
        x, y, depth = (self.body("shaper-for-profile", options, self.WITHIN).vertices - (0, values["centre_distance"], 0)).T
        at_back = np.hypot(x, y)[depth > depth.min() + 9 - ON_FACE]
        self.assertAlmostEqual(at_back.max(), values["tool_diameter"] / 2 - 9 * math.tan(math.radians(7)), delta=self.WITHIN)
        self.assertAlmostEqual(at_back.min(), 10, delta=ON_FACE)

    def test_a_rack_cutter_has_the_found_profile_in_front_and_recedes_behind_it(self):
        options = settings("clearance_angle=7 cutter_width=9")
        solved, mesh = self.solve("rack-for-spline", *options), self.body("rack-for-spline", options, self.WITHIN)
        self.assertAlmostEqual(solved["values"]["rack_pitch"], math.tau * solved["values"]["pitch_radius"] / 6)
        for depth in (0, 9):
            seen = mesh.vertices[:, :2] - (0, solved["values"]["pitch_radius"] + depth * math.tan(math.radians(7)))
            self.assertLess(miss(solved["curves"]["tool_profile"][0], rim(mesh, mesh.vertices[:, 2] - depth, seen)), self.WITHIN)
        self.assert_step_is(mesh, "rack-for-spline", options, self.WITHIN)


class OtherBodies(BodyCase):
    def test_each_edge_of_a_conical_hob_is_its_section_at_that_gash(self):
        options, within = settings("module=4 tool_pitch_radius=30 tilt=12"), 0.03
        mesh = self.body("conical-hob", options, within)
        lead_angle, cone = math.asin(4 / 60), math.radians(12)
        level, up = np.array([math.cos(lead_angle), 0, -math.sin(lead_angle)]), np.array([0, 1, 0])
        axis, down = level * math.cos(cone) + up * math.sin(cone), level * math.sin(cone) - up * math.cos(cone)
        arms = mesh.vertices - (0, 70 + 30, 0)
        gashes = self.solve("conical-hob", *options)["values"]["gashes"]
        for gash in (1 - 2 * gashes, 0, gashes + 3):
            angle = math.tau * gash / gashes
            section = self.solve("conical-hob", *options, "--set", f"position={math.degrees(angle)}")["curves"]["tool_profile"][0]
            outwards = down * math.cos(angle) + np.cross(axis, down) * math.sin(angle)
            edges = rim(mesh, arms @ np.cross(axis, outwards), np.stack([arms @ axis, arms @ outwards], -1))
            self.assertLess(miss(section, edges), within)
            # Only the chords between its corners may use up the export's tolerance.
            corners, (first, last) = shapely.get_coordinates(edges), sorted((section[0], section[-1]))
            of_tooth = corners[(corners[:, 0] > first[0]) & (corners[:, 0] < last[0]) & (corners[:, 1] > max(first[1], last[1]))]
            self.assertLess(distances(of_tooth, section).max(), 1e-3)

    def test_a_conical_hob_too_small_for_a_bore_is_a_valid_solid_on_a_shank(self):
        options = settings("module=2.5 tool_pitch_radius=10 tilt=4")
        self.assertIn("shank_diameter", self.solve("conical-hob", *options)["values"])
        self.export("conical-hob", "a.step", "--curve", "tool", "--within", 0.1, *options)
        self.read_step()

    def test_an_arched_gears_blade_has_the_corrected_profile_in_its_rake_face(self):
        options, within, rake = settings("tip_rake=10"), 0.002, math.radians(10)
        mesh = self.body("arched-gear-head", options, within)
        profile = np.array(self.solve("arched-gear-head", *options)["curves"]["blade"][0])
        # The example's gear has a root radius of 39.
        arms = mesh.vertices - (0, 39, 0)
        seen = np.stack([arms[:, 0], 39 + arms @ (0, math.cos(rake), -math.sin(rake))], -1)
        self.assertLess(miss(profile, rim(mesh, arms @ (0, math.sin(rake), math.cos(rake)), seen)), within)
        self.assert_step_is(mesh, "arched-gear-head", options, within)


if __name__ == "__main__":
    unittest.main()
