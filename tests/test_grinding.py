"""A ground cutter's program, as LinuxCNC's rs274 reads it, and its solid, as trimesh and Open CASCADE
do. `tests/run` sets AXODE to the program."""

import re
import unittest

import numpy as np
import shapely
import trimesh
from test_other_programs import Case

MILL = ("--set", "flutes=3", "--set", "back_helix_angle=36", "--set", "flute_length=12", "--set", "back_diameter=10.5", "--set", "back_core_diameter=6.3")


def seen_by_wheel(points, axes):
    """Points of the work as (along the wheel's axis, radius), for each row of X, Y, Z, B and C."""
    x, y, z, swivel, turn = (column[:, None] for column in axes.T)
    swivel, turn = np.radians(swivel), np.radians(turn)
    across = points[:, 0] * np.cos(turn) + points[:, 1] * np.sin(turn) - x
    above = points[:, 1] * np.cos(turn) - points[:, 0] * np.sin(turn) - y
    along = points[:, 2] - z
    axial = across * np.sin(swivel) + along * np.cos(swivel)
    return axial, np.hypot(above, across * np.cos(swivel) - along * np.sin(swivel))


def clearance(points, moves, wheel):
    """The least signed distance of each point from a wheel, over some moves. Each look is finer."""

    def distance(times, points):
        axes = np.column_stack([np.interp(times, lengths, column) for column in moves.T])
        seen = shapely.points(*seen_by_wheel(points, axes))
        return shapely.distance(wheel.exterior, seen) * np.where(shapely.contains(wheel, seen), -1, 1)

    lengths = np.concatenate([[0], np.cumsum(np.abs(np.diff(moves, axis=0)) @ [1, 1, 1, 0.9, 0.1] + 1e-9)])
    times = np.linspace(0, lengths[-1], int(lengths[-1] / 0.5))
    coarse, least = distance(times, points), []
    for point, column in zip(points, coarse.T):
        best = column.min()
        for dip in np.argsort(column)[: 3 if best < 0.3 else 0]:
            time, step = times[dip], times[1]
            for _ in range(5):
                finer = time + np.linspace(-step, step, 13)
                found = distance(finer, point[None])[:, 0]
                time, step, best = finer[found.argmin()], step / 6, min(best, found.min())
        least.append(best)
    return np.array(least)


class Grinding(Case):
    def test_the_program_grinds_the_same_cutter(self):
        self.export("tapered-end-mill", "a.ngc", *MILL, "--set", "operations=flutes,primary-relief,secondary-relief,gash")
        (self.folder / "tools.tbl").write_text("T1 P1 D0\n")
        said = self.call("rs274", "-g", "-t", "tools.tbl", "a.ngc")
        solved = self.solve("tapered-end-mill", *MILL, "--set", "operations=flutes,primary-relief,secondary-relief,gash", "--set", "section_z=1.5")
        outline = np.concatenate(solved["curves"]["end_section"])
        points = np.column_stack([outline, np.full(len(outline), 1.5)])[:: len(outline) // 24]

        stages = said.split("PROGRAM_STOP")
        self.assertEqual(len(stages), 3)
        depths, at = [], []
        for stage, name in zip(stages, ("flute_wheel", "primary_relief_wheel", "gash_wheel")):
            rim = solved["curves"][name][0]
            wheel = shapely.Polygon([*rim, (rim[-1][0], -1), (rim[0][0], -1)])
            # Rapid moves count too, from where the first has put all axes.
            moves = [[float(word) for word in words.split(",")] for words in re.findall(r"STRAIGHT_\w+\((.*)\)", stage)]
            moves = np.array(at + moves if at else moves[3:])[:, [0, 1, 2, 4, 5]]
            at = [[*moves[-1, :3], 0, *moves[-1, 3:]]]
            depths.append(clearance(points, moves, wheel))
        self.assertLess(np.abs(np.min(depths, axis=0)).max(), 1e-3)
        self.assertGreater(np.abs(np.min(depths[:1], axis=0)).max(), 0.1)

    def test_the_solid_is_watertight_and_has_the_same_volume_as_step(self):
        for project, options in (("tapered-end-mill", MILL), ("step-drill-blank", ())):
            self.export(project, "a.stl", *options)
            self.assertNotIn("disagrees", self.said)
            mesh = trimesh.load(self.folder / "a.stl")
            self.assertTrue(mesh.is_watertight and mesh.is_winding_consistent and mesh.euler_number == 2, project)
        self.export("step-drill-blank", "a.step")
        self.assertAlmostEqual(self.step_volume("1e-3") / mesh.volume, 1, delta=2e-3)


if __name__ == "__main__":
    unittest.main()
