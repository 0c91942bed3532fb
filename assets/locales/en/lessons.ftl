
lesson_envelopes_of_plane_curves = Envelopes of plane curves
lesson_envelopes_of_plane_curves_step_1 = A circle of radius k slides along the x axis, and its positions make a family of curves. The envelope is the curve that touches every one of them: here, the two lines y = ±k. Think of the circle as a cutter, and the lines are the walls of its slot.
lesson_envelopes_of_plane_curves_step_2 = Now the circle grows as it moves: its centre is at 2c and its radius is kc. The envelope is two lines at ±asin(k/2) to the axis, which is ±30° for k = 1. Raise k towards 2 and they open out; beyond 2 each circle would swallow the one before, leaving no envelope.
lesson_envelopes_of_plane_curves_step_3 = For a family F(x, y, c) = 0, the usual recipe adds ∂F/∂c = 0 and eliminates c. For y³ = k (x − c)² it gives the line y = 0, yet no curve is tangent to that line: each meets it in a cusp. The recipe finds singular points as well as the envelope, so its result must be checked.
lesson_envelopes_of_plane_curves_question = If c runs from −1 to 2, what length of the line y = 0 is made of cusps?
lesson_envelopes_of_plane_curves_answer = Each curve has its cusp at (c, 0), so the cusps fill a length of 3. None of it is a true envelope.

lesson_n_v_0_and_pole = n · v = 0 and the pitch point
lesson_n_v_0_and_pole_step_1 = A point of the tool leaves its mark on the finished part only when it moves along the surface, neither into it nor away from it. Its relative velocity v is then square to the normal n: n · v = 0. Press Play and watch each position of the rack touch the tooth where this holds.
lesson_n_v_0_and_pole_step_2 = At each instant the rack turns, relative to the gear, about the pitch point, or pole, where its pitch line touches the pitch circle. Every velocity is square to the ray from the pole, so n · v = 0 means that the normal passes through the pole. Change the pressure angle: the straight part of the line of action swings about that point.
lesson_n_v_0_and_pole_step_3 = With a shaper cutter, two pitch circles roll on each other, and the pole is where they touch. It divides the centre distance in the ratio of the numbers of teeth. Give the shaper cutter more teeth: the axes move apart, while the pole stays 45 mm from the gear's axis.
lesson_n_v_0_and_pole_question = A shaper cutter of 20 teeth cuts a gear of 40, with the axes 90 mm apart. How far is the pole from the gear's axis, in mm?
lesson_n_v_0_and_pole_answer = The pitch radii are as the numbers of teeth, so the gear's is 90 × 40 / (40 + 20) = 60 mm.

lesson_the_characteristic = The characteristic
lesson_the_characteristic_step_1 = In space, the points where n · v = 0 form the line of contact, which textbooks call the characteristic, drawn in magenta in the 3D view. On a cone that moves in a straight line it is a straight generator, which sweeps out a plane. Turn the wheel away from 90°: the characteristic moves round the cone and the groove widens, at the same depth.
lesson_the_characteristic_step_2 = In a screw motion the characteristic is a space curve that lies in no axial plane of the wheel. Screw it about the part's axis and you get the groove; revolve it about the wheel's axis and you get the wheel. Change the lead, and the same wheel cuts another groove because its characteristic has moved.
lesson_the_characteristic_step_3 = The same line also leads from the part to the tool. On a plane that turns about the tool's axis, the characteristic is the projection of that axis onto the plane. Revolved, it gives a cylinder when the axis is parallel to the plane, and a cone when it is tilted.
lesson_the_characteristic_question = The plane is 30 mm wide and the axis is tilted by 30°. By how many mm do the cutter's largest and smallest radii differ?
lesson_the_characteristic_answer = The characteristic is 30 mm long and lies at 30° to the axis, so the radius changes by 30 sin 30° = 15 mm along it.

lesson_three_methods_of_making_tool_surface = Three methods of making a tool surface
lesson_three_methods_of_making_tool_surface_step_1 = The first method holds the tool still and moves the part relative to it. The envelope of the part's positions is the tool surface, and it touches the part along a whole line. Change the centre distance: each size of wheel needs its own profile for the same flute.
lesson_three_methods_of_making_tool_surface_step_2 = The second method goes through an auxiliary surface T, which envelops the part and is in turn enveloped by the tool. The plot shows both characteristics on T. Here they cross, so the tool touches the shaft at one point, and a feed must carry that point over the surface. With no tilt the wheel is a cylinder, and otherwise a cone.
lesson_three_methods_of_making_tool_surface_step_3 = The third method gives the first method's surface a further motion and takes the envelope again. Here a tooth of the gear's mate is revolved into a disc, which then rolls with the gear. The disc is valid only while it stays inside the mate's body, and the remark with the values says whether it does.
lesson_three_methods_of_making_tool_surface_question = The gear's root lies 3.75 mm below its pitch circle. What is the disc's outside radius, in mm, if its pitch radius is 40 mm?
lesson_three_methods_of_making_tool_surface_answer = Whatever the method, the tool must reach the root: 40 + 3.75 = 43.75 mm.

lesson_first_condition_contact_must_exist = First condition: contact must exist
lesson_first_condition_contact_must_exist_step_1 = A tool surface exists only if every point of the part meets n · v = 0 at some moment. At this swivel angle a stretch of the flute never does, so no wheel of any profile can form it. The plot shows the metal that stays there. Lower the angle to 60° and the finding goes.
lesson_first_condition_contact_must_exist_step_2 = In generating, or rolling, a point can touch only if its normal meets the pitch circle, for otherwise it never passes through the pitch point. On a spline of outer radius R and half-width h, the normal at the top of the flank passes √(R² − h²) from the axis: 15.716 mm here. The pitch circle is smaller than that, so the top of the flank is not formed. Enlarge it and watch the cut reach the tip.
lesson_first_condition_contact_must_exist_question = The shaft is 32 mm in diameter and its keys are 8 mm wide. What is the least pitch radius, in mm, at which the whole flank has contact?
lesson_first_condition_contact_must_exist_answer = The pitch circle must reach the normal at the tip: √(16² − 4²) = 15.492 mm.

lesson_second_condition_no_undercut = Second condition: no undercut
lesson_second_condition_no_undercut_step_1 = The tool must touch the part without entering it. On this small pinion the raw envelope reaches a cusp on the base circle and turns back, and the rack's tip cuts away the foot of the flank. Add teeth: from 18 on, the undercut is gone.
lesson_second_condition_no_undercut_step_2 = If the number of teeth is fixed, draw the rack away from the axis. Between a shift of 0.4 and 0.5 its straight flank stops reaching the cusp, and the finding goes. The price is a thinner tip: 0.60 mm at a shift of 0.5, against 1.76 mm with none.
lesson_second_condition_no_undercut_step_3 = A cusp can appear on the tool too, and it ends the usable profile: the branch beyond it would touch the part from inside the metal. For a spline of outer radius R and half-width h, the rack has no cusp once the pitch radius reaches √(R² − 0.75 h²), here 15.788 mm. That is more than the 15.716 mm that contact alone needs.
lesson_second_condition_no_undercut_question = For the same 32 mm shaft with keys 8 mm wide, what is the least pitch radius without undercut, in mm?
lesson_second_condition_no_undercut_answer = The cusp leaves the working profile at √(16² − 0.75 × 4²) = 15.620 mm.

lesson_third_condition_transition_curves = Third condition: transition curves
lesson_third_condition_transition_curves_step_1 = The flank and the root each ask for their own stretch of the tool, and at a hollow corner the two cross. A real tool ends at the crossing, and that edge cuts a transition curve, the root fillet, in place of the corner. Zoom in on the root and lower the pitch radius: the metal left falls from 0.41 mm at 18 to 0.21 mm at 16.
lesson_third_condition_transition_curves_step_2 = The corner would be exact only if the pitch circle ran through it, so that its relative velocity at contact was zero. On this shaft so small a circle breaks the first two conditions. The practical cure is a fillet on the drawing: a small one is still too tight for the rack, but at 2 mm every finding is gone.
lesson_third_condition_transition_curves_question = A shaft has sharp root corners on a diameter of 28 mm. Which pitch radius, in mm, would leave no transition curve?
lesson_third_condition_transition_curves_answer = The corner must pass through the pitch point, so the pitch circle must be the root circle, of radius 14 mm. The tops of the flanks would then be out of contact.

lesson_classes_and_axodes = Classes and axodes
lesson_classes_and_axodes_step_1 = Schemes are classed by the motion of the tool relative to the part. In class 0, as with a tap or a broach, the part slides along itself and the tool is its copy. In class 1, shown here, the motion is one fixed translation, rotation or screw, and the axodes shrink to one line. The wheel's own spin does not count, as it only slides the wheel along itself.
lesson_classes_and_axodes_step_2 = In class 2 the relative motion is a rotation about an axis that keeps moving. That axis traces one surface in the part and another in the tool: the axodes, which roll on each other without slip. Press Play to see the gear's cone roll on the crown gear's plane.
lesson_classes_and_axodes_step_3 = When the two axes are skew, the relative motion is an instantaneous screw: class 3. The axodes are hyperboloids that roll and also slide along their common line. That sliding is what gives a shaving cutter or a skiving cutter its cutting speed. Lower the shaft angle and watch the hyperboloids straighten.
lesson_classes_and_axodes_question = What is the class of this scheme if the shaft angle is 0?
lesson_classes_and_axodes_answer = With parallel axes nothing slides along the instantaneous axis. The hyperboloids become cylinders that roll without slip: class 2.

lesson_wheel_cuts_helical_groove = A wheel cuts a helical groove, step by step
lesson_wheel_cuts_helical_groove_step_1 = The given wheel has five pieces: a 20° flank, an R10 arc, a flat at radius 115 mm, an R15 arc and a 25° flank. It is set 180 mm from the part's axis, at 38°, and the lead is 360 mm. The first step is to find, on each circle of the wheel, the point where n · v = 0. These points make the magenta line, which moves as you change the angle.
lesson_wheel_cuts_helical_groove_step_2 = Next, each contact point is carried along its helix to a plane square to the part's axis, turning by one radian for every 57.296 mm. This gives the transverse section, each segment in the colour of the segment of the wheel that made it. The wheel is 70 mm wide, yet here the groove is 121.56 mm across: it is no copy of the wheel.
lesson_wheel_cuts_helical_groove_step_3 = Carry the same points along the same helices to a plane through the axis, and you have the axial section. The radii stay as they were, while angles become lengths along the axis. The deepest point is cut by the flat of the wheel, on the shortest line between the two axes.
lesson_wheel_cuts_helical_groove_question = What is the groove's root radius, in mm, at a centre distance of 190 mm?
lesson_wheel_cuts_helical_groove_answer = The wheel reaches deepest on the shortest line between the axes: 190 − 115 = 75 mm.

lesson_many_roots_and_series = Many roots, and the series
lesson_many_roots_and_series_step_1 = Point at the profile in another plot, and click to hold the place. The inspector draws f(θ) = n · v as that point is turned about the wheel's axis, and each root is a possible contact. For a given wheel f = A + B cos θ + C sin θ, which has at most two roots in a turn and a closed solution.
lesson_many_roots_and_series_step_2 = For a given flute the point travels on a helix, and f = A + (B + Dθ) cos θ + (C + Eθ) sin θ has no closed solution. Of its several roots only one makes the real wheel, and the list says why each other one is refused. Raise the swivel angle past 61° and point at the stretch that loses contact: two roots have merged and vanished there.
lesson_many_roots_and_series_step_3 = Replace the sine and cosine by their Maclaurin series, and f becomes a polynomial that a formula can solve. The curves of degree 2, 3 and 4 follow f near θ = 0 and leave it further out. Move along the profile and read the error of each one's root: the series is good where the true root is small.
lesson_many_roots_and_series_question = The bottom of the flute is 1.44 mm from the drill's axis. What is the wheel's outside radius, in mm and to one decimal, at a centre distance of 70 mm?
lesson_many_roots_and_series_answer = The root that is taken puts the bottom of the flute on the side that faces the wheel: 70 − 1.44 ≈ 68.6 mm. A root on the far side would give a wheel that cuts through the core.

lesson_from_rack_to_involute = From rack to involute
lesson_from_rack_to_involute_step_1 = The rack's flanks are straight, yet their positions envelop a curve: the involute. One rack cuts every number of teeth of its module. Add teeth and the flank flattens towards the rack's own.
lesson_from_rack_to_involute_step_2 = Only the straight flank makes an involute. The rounded corner of the rack cuts the root fillet, or transition curve, below it, and the flat tip cuts the root circle. Shrink the corner to nothing: the root is still curved, since a sharp corner traces a prolonged involute.
lesson_from_rack_to_involute_step_3 = The flank's normal keeps its direction and passes through the pitch point, so the contact runs along one straight line. That line touches the base circle, of radius r cos α, where r is the pitch radius and α the pressure angle. Seen from the gear, the line unwinds from that circle like a thread, which is how an involute is drawn.
lesson_from_rack_to_involute_question = What is the base diameter, in mm, of a gear of 40 teeth cut by a 20° rack of module 3?
lesson_from_rack_to_involute_answer = The pitch diameter is 3 × 40 = 120 mm, and 120 cos 20° = 112.763 mm.

lesson_tools_that_can_cut_one_gear = The tools that can cut one gear
lesson_tools_that_can_cut_one_gear_step_1 = This gear has 35 teeth of module 20, and a base radius of 328.89 mm. Each larger pitch radius r gives it another conjugate rack, with cos α = 328.89 / r and always the same base pitch. Drag the radius: the rack's angle runs from 4.7° to 27.3°, and only the curve left in the root changes on the gear.
lesson_tools_that_can_cut_one_gear_step_2 = The choice has limits on both sides. At 400 mm the rack's flanks meet in a point before they reach the root, and about 10 mm is left uncut. Below the base radius the involute's normals miss the pitch circle, so no rack can form it.
lesson_tools_that_can_cut_one_gear_step_3 = Any body that is conjugate to the rack can cut the gear too: a shaper cutter on a parallel axis, or a hob on a crossed one. This hob, for a gear of module m = 4, is an involute worm of pitch diameter d = 80 mm, and its lead angle follows sin γ = starts × m / d. Add starts: the thread grows steeper and the hob is set at a new angle, but the gear stays the same.
lesson_tools_that_can_cut_one_gear_question = What is the lead angle of this hob, in degrees, with three starts?
lesson_tools_that_can_cut_one_gear_answer = sin γ = 3 × 4 / 80 = 0.15, so γ = 8.627°.

lesson_finding_a_motion = Finding a motion
lesson_finding_a_motion_step_1 = Here the part and a simple tool are given, and the motion is wanted. A round cutter forms the cam if its centre stays one radius from the profile, along the normal. Enlarge the cutter: the path moves outwards and the cam stays the same. A machine can follow that path with two slides or, as here, with a rotary table and one slide.
lesson_finding_a_motion_step_2 = Sometimes two uniform rotations come close enough. This cutter turns twice as fast as the bar and in the same sense, so each tip draws a long ellipse on the part. The flat sides of two ellipses make a square, 20 mm across and true to about 0.06 mm.
lesson_finding_a_motion_step_3 = Two rotations can also be exact. A circle revolved about an axis that meets its own axis stays on a sphere, so a ring of cutter tips mills a true sphere on a turning part. The circle must span the chord from the top of the cap to its rim, which is √(D H) for a sphere of diameter D and a cap of height H.
lesson_finding_a_motion_question = What diameter of the tips' circle, in mm, mills a cap 10 mm high on a sphere 40 mm in diameter?
lesson_finding_a_motion_answer = The chord from the top to the rim is √(40 × 10) = 20 mm. The two axes then meet at 30°.

lesson_scallops = Scallops
lesson_scallops_step_1 = A real tool has only a few edges, so it leaves separate cuts with ridges between them. For cuts l apart the ridge is about l² |K₁ + K₂| / 8 high, where the curvatures of the part and of the cut are positive when convex. Turn the cutter twice as fast: the facets fall from 50 µm to 13 µm, nearly to a quarter.
lesson_scallops_step_2 = A hob leaves two kinds of marks: facets along the profile from its gashes, and scallops along the tooth from its feed. At 2 mm a turn the scallops are 4.66 µm high, just as the formula says. Change the feed and compare the two values again.
lesson_scallops_step_3 = A round insert of radius 5 mm turns a contour, its centre stepping 0.3 mm each turn. In a hollow of radius 20 mm the cuts land 0.4 mm apart and leave ridges of 3.00 µm; on a bulge of that radius they land 0.24 mm apart and leave 1.80 µm. The feed can therefore rise on convex stretches at no cost in roughness.
lesson_scallops_question = The highest ridge is 3 µm at a step of 0.3 mm. How high is it, in µm, at a step of 0.6 mm?
lesson_scallops_answer = The height grows as the square of the step, so twice the step gives four times the height: about 12 µm.
