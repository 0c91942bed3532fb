"""The bodies of gear tools, read by trimesh and Open CASCADE, against the gears that they must cut."""

import math
import unittest

import numpy as np
import trimesh
from test_other_programs import Case

PRESSURE_ANGLE = math.radians(20)


def involute(angle):
    return np.tan(angle) - angle


def settings(text):
    return [word for change in text.split() for word in ("--set", change)]


class Bodies(Case):
    def body(self, project, options, within):
        mesh = trimesh.load(self.export(project, "a.stl", "--curve", "tool", "--within", within, *options))
        self.assertTrue(mesh.is_watertight and mesh.is_winding_consistent, project)
        return mesh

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


if __name__ == "__main__":
    unittest.main()
