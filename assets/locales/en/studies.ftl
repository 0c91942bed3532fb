
## Arched

arched_gear_head_title = Cutter head for arched gears
arched_gear_head_about = The head's axis runs along y at x = −head_radius. The blade stays parallel to the gear's middle section as it swings by φ, and the blank turns by θ = R (1 − cos φ) / r.
blade_angles = blade's angles
arched_face_width_help = Of the gear.
arch_laid_on = Arch laid on
arch_on_help = The cylinder, of radius r, on which the tooth line unrolls to the head's circle.
head_radius = Head radius
head_radius_help = R, from the head's axis to the middle of the blade.
blades = Blades
blades_help = Two-sided blades are relieved along the head's axis. Separate ones each cut one flank, and are relieved obliquely.
tip_rake = Tip rake
tip_rake_help = Leans the rake face about the tip. The blade is given in that face.
tip_clearance_help = Of a two-sided blade.
side_clearance = Side clearance
side_clearance_help = Of a separate blade, where its flank is steepest. Auto is the next whole degree that leaves 2°.
separate_tip_clearance = Its tip clearance
separate_tip_clearance_help = Of a separate blade. Auto is 1° more than at the side.
radial_feed = Radial feed
radial_feed_help = Towards the gear's axis, in one turn of the head.
one_pass_through_one_tooth_space = One pass through one tooth space. X0 Y0 Z0 has the blade at full depth in the middle of the face.
b_swings_blank_about_y_with_blade = B swings the blank about Y with the blade, so the head must be geared to it. C then turns the blank about its own axis.
half_way_out_and_at_ends = Half way out, and at the ends
blade = Blade
blade_and_end_sections_across_face = Blade, and transverse sections across the face
profile_error_at_ends_of_face = Profile error at the ends of the face, from the rake
rake_leaves_error_at_ends_of_face = The blade is corrected for its rake in the middle of the face. At the two ends the flanks are still off by up to { $error }.
lessen_tip_rake = Lessen the tip rake, or take a larger head.
head_must_be_well_wider = the head must be well wider than the gear's face and its tooth space
greatest_tau = Greatest τ
tau_on_outer_edge_at_entry = τ on the outer edge, at entry
tau_on_outer_edge_at_exit = τ on the outer edge, at exit
tau_on_inner_edge_at_entry = τ on the inner edge, at entry
tau_on_inner_edge_at_exit = τ on the inner edge, at exit
tau_on_tip_at_entry = τ on the tip, at entry
tau_on_tip_at_exit = τ on the tip, at exit
least_plan_angle_of_side = Least plan angle of the side
two_sided_blade_least_clearance = Two-sided blade: least clearance
separate_blades_side_clearance = Separate blades: side clearance
separate_blades_tip_clearance = Separate blades: tip clearance
separate_blades_relieving_direction = Separate blades: relieving, from the head's axis
separate_blades_least_clearance = Separate blades: least clearance, measured
clearance_at_entry_mid_face = Clearance at entry, mid-face and exit
rake_at_entry_mid_face = Rake at entry, mid-face and exit
entry = Entry
mid_face = Mid-face
exit = Exit
along_blade_edges = along the outer edge, the tip and the inner edge
swing_phi_degrees = swing φ, degrees
use_separate_blades_relieved_obliquely = Use separate blades, relieved obliquely.

## Contour

contour_by_circle_title = A profile formed by a circle or a point
contour_by_circle_about = The centre of an end mill or wheel keeps one radius off the profile. It rolls round ridges, and leaves its own radius in hollows that are tighter than it.
coordinates_of_contour = (x, y) from the table's axis: a closed outline, or an open one with the tool above
tool_works = Tool works
side_help = Inside makes a closed outline a pocket, and puts the tool below an open one.
tool_radius_help = 0 is a point, such as a cutter's tip.
machine = Machine
machine_help = Two slides; a rotary table and a slide; a slide carried by a rotation; a table and a swinging arm; or a table and two slides.
slide_offset = Slide offset
slide_offset_help = How far a single slide passes from the axis of rotation.
arm_length = Arm length
arm_length_help = From a swinging arm's pivot to the tool.
pivot_distance = Pivot distance
pivot_distance_help = From the table's axis to that pivot, along x.
contact_direction = Contact direction
contact_direction_help = With three motions, the direction from the contact to the tool's centre, from +x.
datum_of_two_slides = X and Y are the profile's own.
datum_of_rotation_and_slide = C turns about the profile's origin. At C0 the slide runs along the profile's x, at y = { $offset }.
datum_of_table_and_arm = C turns about the profile's origin. A swings an arm of { $length } anticlockwise about a pivot at x = { $pivot }, parallel to C, and at A0 it points at the origin.
datum_of_table_and_two_slides = X0 Y0 is the table's axis and the profile's origin. At C0, X and Y are the profile's own.
largest_radius_that_fits = Largest radius that fits
hollow_is_tighter_than_tool = The hollow near { $place } is tighter than the tool, which stays clear of it and leaves up to { $uncut }.
no_round_tool_fits_sharp_hollow_corner = No round tool fits a sharp hollow corner; round it, or accept the tool's radius there.
largest_radius_that_fits_is = The largest radius that fits is { $radius }.
largest_that_fits_every_hollow = the largest that fits every hollow
tool_centre = Tool's centre
profile_and_path = Profile and path
profile_label = Profile
tool_is_too_large_to_touch = The tool is too large to touch this profile anywhere.
advice_take_smaller_tool = Take a smaller tool.
tool_cannot_pass_neck_of_profile = The tool cannot pass a neck of the profile, so its path falls apart. The table and the laws are for the longest part only.
machine_cannot_bring_tool_to_place = This machine cannot bring the tool to { $place }, which is { $radius } from the axis of rotation.
change_slide_offset = Change the slide's offset, the arm's length or its pivot, or move the profile.
tool_centre_is_programmed = The centre of a tool of radius { $radius } is programmed.
length_of_centre_path = Length of the centre's path
points_in_table = Points in the table
along_centre_path = along the centre's path

## Face

face_mill_on_cylinder_title = A face mill on a cylindrical surface
face_mill_on_cylinder_about = The surface is the profile drawn out along y, with z up. The tips' circle touches it in the middle of each pass, and lags behind towards the sides.
coordinates_of_face_milled_profile = (x, z), with the material below
width_help = Of the surface, along y.
cutter_diameter = Cutter diameter
cutter_diameter_help = Through the tips, or through the centres of round inserts.
insert_radius = Insert radius
insert_radius_help = 0 is a sharp tip.
axes = Axes
axes_help = A fourth axis keeps the cutter's face tangent to the profile.
passes = Passes
passes_help = Side by side across the width.
form_error = Form error
error_side_help = Halved sinks the cutter, so that it errs alike on either side.
form_tolerance = Form tolerance
form_tolerance_help = The error across the width that is allowed.
cutter_must_span_one_pass = the cutter must be at least as wide as one pass
must_be_open_curve = it must be an open curve that faces upwards all along
lag_at_side_of_pass = Lag δ at the side of a pass
form_error_across_width = Form error across the width
least_diameter_for_tolerance = Least diameter for the tolerance
or_passes_with_this_cutter = Or passes with this cutter
form_error_exceeds_tolerance = The form error across the width is { $error }, and { $allowed } is allowed.
take_larger_cutter_or_more_passes = Take a larger cutter or more passes, sink the cutter, or tilt it on a fourth axis.
cutter_face_cuts_into_hollow = The rest of the cutter's face cuts up to { $depth } into the profile near x = { $x }, where it is hollow.
face_mill_suits_convex_and_straight_profiles = A face mill suits convex and straight profiles; cut hollows in rows.
centre_of_inserts_circle_is_programmed = The centre of the inserts' circle is programmed. It is { $height } above the cutter's face.
centre_of_tips_circle_is_programmed = The centre of the tips' circle is programmed.
datum_of_face_mill = X and Z are the profile's own, and Y0 is the middle of the width.
b_tilts_cutter_about_programmed_point = B tilts the cutter about the programmed point, so the control must keep that point itself.
centre_of_tips_circle = Centre of the tips' circle
form_error_across_width_at_worst = Form error across the width, where it is worst
y = y
microns = µm
error = Error
depth_of_form_error_along_profile = Depth of the form error along the profile
x = x
x_of_contact = x of the contact

## Linked

cutter_tip_radius_help = From the cutter's axis to its tips.
polygon_turning_title = Polygon turning
polygon_turning_about = Part and cutter turn about parallel axes at a fixed ratio, and each pass of a tip leaves one side.
bar_radius_help = The radius of the bar.
tips = Tips
tips_help = Evenly spaced on the cutter.
axes_distance_help = Between the two axes.
speed_ratio = Speed ratio
polygon_ratio_help = Turns of the cutter to one of the part. Positive is the same sense.
elliptic_boring_title = Elliptic boring and turning
elliptic_boring_about = A tip runs round a circle whose axis is inclined to the feed, which is along z.
greater_semi_axis = Greater semi-axis
major_radius_help = Along x.
lesser_semi_axis = Lesser semi-axis
minor_radius_help = Along y.
length = Length
length_help = Of the bore or the shaft.
elliptic_part_help = A shaft is turned by a ring with its tip inside.
sphere_milling_title = A sphere milled by a tip circle
sphere_milling_about = The part turns about z. The tips' circle lies on the sphere, and its axis passes through the sphere's centre.
sphere_diameter = Sphere diameter
sphere_diameter_help = The sphere's centre is the origin.
cap_height = Cap height
cap_height_help = How much of the sphere is milled, from its pole down. Auto is 85 % of it.
neck_diameter = Neck diameter
neck_diameter_help = If given, the sphere lies between two such necks, and has no pole.
share_of_cycle = share of the cycle
datum_of_two_spindles = Y is the distance between the two axes. C turns the part, and A turns the cutter about its own axis.
tips_would_not_move_across_part = at this ratio the tips would not move across the part
path_of_tip = Path of a tip
tips_never_reach_blank = The tips never reach the blank.
lessen_centre_distance = Lessen the centre distance.
tips_pass_through_part_axis = The tips pass through the part's axis.
enlarge_centre_distance = Enlarge the centre distance.
at_this_ratio_passes_never_repeat = At this ratio the passes never repeat, so they turn the part round.
take_ratio_of_small_whole_numbers = Take a ratio of small whole numbers.
sides = Sides
twice_distance_to_side = Twice the distance to a side
length_of_side = Length of a side
flatness_error_of_side = Flatness error of a side
sides_are_convex = The sides are convex.
sides_are_hollow = The sides are hollow.
one_side = One side
side = Side
flatness_of_side = Flatness of a side
datum_of_inclined_spindle = The centre of the tip's circle is programmed, from the middle of the part. A tilts the spindle about it.
cannot_exceed_greater_semi_axis = it cannot exceed the greater semi-axis
angle_between_spindle_and_feed = Angle between the spindle and the feed
stroke = Stroke
cut = Cut
must_be_less_than_sphere_diameter = it must be less than the sphere's diameter
diameter_of_tips_circle = Diameter of the tips' circle
angle_between_two_axes = Angle between the two axes
from_centre_to_tips_plane = From the centre to the tips' plane
greatest_distance_of_cut_from_sphere = Greatest distance of the cut from the sphere
datum_of_sphere_milling = Z runs along the cutter's axis, from the sphere's centre to the tips' plane. A is the angle between the two axes.

## Marks

ridge_estimate_formula = l²|K₁+K₂|/8
hobbing_marks_title = Marks of hobbing
hobbing_marks_about = The exact hob is found for the part. Its few gashes leave facets along the profile, and its feed leaves scallops along the teeth.
gashes = Gashes
gashes_help = The cutting edges in one turn of the hob.
feed = Feed
feed_help = Along the part's axis, in one turn of the part.
cylinder_facets_title = Facets of a milled cylinder
cylinder_facets_about = A cutter on a parallel axis mills a slowly turning part, and is fed along it. Each turn profiles a section again; with helical edges each does so a little further round.
part_radius_help = Of the finished cylinder.
edges = Edges
helix_of_edges = Helix of the edges
edge_helix_help = 0 is straight.
cutter_length = Cutter's length
cutter_length_help = Along its axis.
facets_ratio_help = Turns of the cutter to one of the part, in the same sense.
facets_feed_help = Along the axis, in one turn of the part.
from_real_cuts = From the real cuts
highest_facet_from_real_cuts = Highest facet, from the real cuts
same_by_ridge_estimate = The same by l²|K₁+K₂|/8
feed_scallop_on_flank = Feed scallop on the flank, from the real cuts
facets_along_flank = Facets along the flank
height_of_feed_scallops = Height of the feed scallops
feed_is_longer_than_cutter = it is longer than the cutter, so some of the part would not be cut
facet_height_from_real_cuts = Facet height, from the real cuts
with_straight_edges = With straight edges
cuts_in_one_turn = Cuts in one turn
times_that_each_section_is_profiled = Times that each section is profiled
straight_edges = Straight edges
these_edges = These edges
facets_unrolled = Facets, unrolled
around_the_part = around the part

## Milling

surface_has_no_height_or_overhangs = near x = { $x }, y = { $y } the surface has no height, or overhangs
would_need_too_many_rows = it would take more than { $limit } { $limit ->
        [one] row
       *[other] rows
    }; allow a higher scallop, or take a larger cutter

## Studies

family_motion_and_marks = Finding the motion, and its marks
family_cutting_edge = At the cutting edge
path_tolerance = Path tolerance
path_tolerance_help = How far the cut may stray while the axes move evenly from one point of the table to the next.
laws_of_slides = Laws of the slides
laws_of_rotary_axes = Laws of the rotary axes

## Patch

points_are_no_full_grid = { $points ->
        [one] its { $points } point is no full grid over its
       *[other] its { $points } points are no full grid over their
    } { $columns } { $columns ->
        [one] value
       *[other] values
    } of x and { $rows } of y

## Rows

rows_length_help = Along x, which is how the rows run.
rows_width_help = Along y, across the rows.
rows_tool_radius_help = Half the cutter's diameter.
rows_corner_radius_help = Auto is a ball; less makes a torus, and 0 a flat face.
lead_tilt_help = Leans the cutter forward from the normal, on five axes. Auto keeps it upright, on three.
scallop_height = Scallop height
scallop_help = Rows are spaced so that no ridge between them is higher.
greatest_step = Greatest step
point_spacing_help = Between positions along a row.
rows_about = Rows run along x, each from −x to +x, and z is up. A position that would gouge is lifted along the cutter's axis.
rows_on_formula_title = Rows on a surface z(x, y)
surface_formula_help = The height over a rectangle about the origin. Angles are radians.
rows_on_ruled_title = Rows on a ruled surface
coordinates_of_ruled_edge = (x, z) at the near edge; the drawing is the far edge
rows_on_grid_title = Rows on a grid of points
cannot_be_greater_than_tool_radius = it cannot be greater than the tool's radius
would_need_too_many_positions = it would take more than two million positions
rows = Rows
cutter_positions = Cutter positions
length_of_all_rows = Length of all rows
least_row_spacing = Least row spacing
highest_scallop_from_real_cuts = Highest scallop, from the real cuts
cutter_is_lifted = At { $count } { $count ->
        [one] position
       *[other] positions
    } the cutter would gouge, so it is lifted. It leaves up to { $uncut }, near { $place }.
take_smaller_cutter = Take a smaller cutter, or tilt it further.
least_tilt_that_does_not_gouge = Least tilt that does not gouge
rows_at_that_tilt = Rows at that tilt
rows_with_ball_of_this_size = Rows with a ball of this size
matches_curvatures_best = it matches the curvatures best, and so takes the fewest rows
this_cutter = This cutter
a_ball = A ball
what_tilting_gains = What tilting gains
tilt_degrees = tilt, degrees
cutter_tip_is_programmed = The tip of a cutter of radius { $radius }, with a corner of { $corner }, is programmed, in the surface's own coordinates.
datum_of_tilted_cutter = The cutter's axis is +Z turned by A about X, and then by B about the work's Y. The control must keep the tip itself.
contact_points = Contact points
cutter_tip = Cutter's tip
rows_from_above = Rows, from above
scallop_along_middle_row = Scallop along the middle row
x_of_contact_in_middle_row = x of the contact in the middle row

## Turning

contour_turning_title = Contour turning with a round insert
contour_turning_about = The insert is fed towards −z and takes an even layer off the contour. Its centre moves on by the step in each turn.
contour = Contour
turning_side_help = Inside is a bore.
turning_insert_radius_help = Half the insert's diameter.
depth_of_cut = Depth of cut
depth_help = Square to the contour.
step_per_turn = Step per turn
step_help = The chord by which the insert's centre moves on; on a schedule, what it is on a straight stretch.
schedule_holds = Schedule holds
hold_help = The step is varied so that the cusp, or the chip's thickness, stays as on a straight stretch.
cutting_speed = Cutting speed
m_per_min = m/min
cutting_speed_help = The schedule holds it, and a constant spindle speed reaches it on the greatest diameter.
greatest_spindle_speed = Greatest spindle speed
per_min_1 = 1/min
greatest_speed_help = The schedule never exceeds it.
must_be_open_contour_along_z = it must be an open contour along z, with radii of 0 or more
depth_must_be_below_insert_radius = the depth must be below the insert's radius, and the step shorter than the cut is wide
insert_is_too_large_to_touch = the insert is too large to touch this contour
ridges_stand_higher_than_stock = In places the ridges between turns stand higher than the stock, so no chip is shown there and the program leaves those points out.
lessen_the_step = Lessen the step.
greatest_chip_thickness = Greatest chip thickness
greatest_chip_area = Greatest chip area
mm2 = mm²
highest_cusp = Highest cusp
time_on_schedule = Time on the schedule
time_at_constant_feed_and_speed = Time at the constant feed and speed that do as well
time_saved = Time saved
half_way_true_feed = Half way: true feed
half_way_chip_thickness = Half way: chip thickness
half_way_chip_area = Half way: chip area
half_way_estimated_area = Half way: edge × thickness / 2
half_way_engaged_edge = Half way: engaged edge
half_way_cusp = Half way: cusp
chip_thickness_and_feed = Chip thickness and feed
greatest_thickness = Greatest thickness
true_feed = True feed
step = Step
chip_area_estimate_formula = Edge × thickness / 2
chip_area = Chip area
exact = Exact
tip_on_insert = Tip on the insert
tip_and_plan_angles = Tip and plan angles
degrees_from_axis = degrees from the axis
major_plan_angle = Major plan angle
minor_plan_angle = Minor plan angle
engaged_edge = Engaged edge
cusp_height = Cusp height
at_constant_step = At a constant step
on_the_schedule = On the schedule
at_constant_spindle_speed = At a constant spindle speed
scheduled_step = Scheduled step
mm_per_turn = mm per turn
scheduled_spindle_speed = Scheduled spindle speed
speed = Speed
metal_removed = Metal removed
work_along_edge = Work along the edge
place_on_edge_degrees = place on the edge, degrees
mm3_per_degree = mm³ per degree
greatest_step_for_rear_notch = Greatest step that keeps the rear notch off the tip
step_brings_rear_notch_to_tip = The step of { $step } is beyond the { $limit } that keeps the rear notch off the tip at an entry slope of { $slope }.
cut_deeper_or_take_smaller_insert = Cut deeper, or take a smaller insert.
no_depth_avoids_that_on_shoulder = No depth avoids that on a shoulder; face it with another tool.
least_depth_for_front_notch = Least depth that keeps the front notch off the tip
tip_climbs_to_front_notch = On a slope of { $slope } the tip climbs to where the stock has notched the edge. The depth must be over { $limit }.
insert_collides_on_way_in_or_out = On its way in or out the insert would cut { $depth } into the part, near z = { $z }.
take_smaller_insert = Take a smaller insert, or end the contour where it is open.
turning_tool_tip_is_programmed = The tool's tip is programmed. The centre of its insert is { $radius } from it in +Z, and as much further from the axis.
boring_tool_tip_is_programmed = The tool's tip is programmed. The centre of its insert is { $radius } from it in +Z, and as much towards the axis.
x0_is_on_part_axis = X0 is on the part's axis, and Z0 is the zero of the contour.
insert_centre = Insert's centre
the_turn_before = The turn before
insert = Insert
chip = Chip
tip = Tip
insert_and_chip = Insert and chip
gear = gear
surface = surface
blank = blank
ellipse = ellipse
sphere = sphere
marks = marks
cylinder = cylinder
surface_formula = z(x, y)
side_name_contour = contour
side_name_chip = chip
seconds_symbol = s
axis_number_of_rows = rows
