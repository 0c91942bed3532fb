## Construct

rounding_is_too_large_for_faces = it is too large for the faces that it joins
fillet_is_too_large_for_space = it is too large for the space between the flanks

## Flutes

diameter = Diameter
part_diameter_help = The outer diameter of the part.
core_diameter = Core diameter
core_diameter_help = The circle that touches the bottom of each flute.
flute_core_percent_help = The core as a percentage of the diameter. Give this or the core diameter.
flute_helix_angle_help = At the outer diameter. Positive is right-handed.
flutes = Flutes
flutes_help = The number of flutes.
turn_of_flute = Index of the flute
flute_turn_help = Turns the flute anticlockwise about the part's axis, from centred on +y.
drill_flute_title = Twist-drill flute
point_angle = Point angle
point_angle_help = The flute gives a straight lip when the point is ground to this angle.
heel_radius = Heel radius
heel_radius_help = The arc from the core up to the heel. Auto is 45 % of the diameter.
end_mill_flute_title = End-mill flute
radial_rake = Radial rake
radial_rake_help = Between the straight rake face and the radius to the edge, in the transverse section.
fillet_radius = Fillet radius
fillet_radius_help = The arc at the bottom of the flute. Auto is the largest that leaves a rake face.
flute_width = Flute width
flute_angle_help = The angle that the flute spans at the outer diameter. Auto leaves about a quarter of the pitch as land.
give_core_or_percentage = give it or the percentage
give_flute_helix_or_lead = give it or the lead
must_be_less_than_diameter = it must be less than the diameter
heel_radius_is_too_small = it is too small to reach the outer diameter
flute_fillet_does_not_fit = no fillet of this size touches both the rake face and the core
flute_is_too_narrow_for_its_fillet = the flute is too narrow for its fillet
flute_back_would_cut_core = the flute is so wide that a straight back would cut into the core

## Gears

module = Module
module_help = The normal module.
diametral_pitch = Diametral pitch
unit_per_inch = 1/in
diametral_pitch_help = Teeth per inch of diameter. If given, it replaces the module.
pressure_angle = Pressure angle
pressure_angle_help = In the normal section.
profile_shift = Profile shift
profile_shift_help = Moves the profile away from the axis, in external and internal gears alike.
backlash_allowance = Backlash allowance
backlash_help = Thins the gear's teeth by this much, on the pitch line of the normal section.
tool_addendum = Tool addendum
tool_addendum_help = From the tool's pitch line to its tip.
tool_tip_radius_help = Rounds the corners of the tool's tip.
involute_gear_title = Involute gear
tip_radius_help = The radius of the tip circle. Auto is one module from the shifted pitch circle.
dedendum = Dedendum
dedendum_help = From the shifted pitch circle to a root circle that is auto.
root_radius_help = The radius of the root circle. Auto is one dedendum from the shifted pitch circle.
root_fillet = Root fillet
gear_root_fillet_help = The radius between flank and root. Auto is nearly the largest that fits.
basic_rack_title = Basic-rack tool
finishing_stock = Finishing stock
finishing_stock_help = What is left on each flank, square to it.
protuberance = Protuberance
protuberance_help = How far the tip stands out from the flank, square to it.
protuberance_angle = Protuberance angle
protuberance_angle_help = The pressure angle of the ramp up to the protuberance.
chamfer_starts_at = Chamfer starts at
chamfer_height_help = Above the tool's pitch line. Auto is no chamfer flank.
chamfer_angle = Chamfer angle
chamfer_angle_help = The pressure angle of the chamfer flank.
rack_title = Straight-sided rack
root_fillet_help = The radius between flank and root.
involute_shaper_title = Involute shaper cutter
tool_profile_shift = Tool's profile shift
tool_shift_help = It falls as the shaper cutter is reground.
no_tooth_or_no_space = no tooth, or no space, is left with these numbers
root_must_lie_deeper_in_material = the root must lie deeper in the material than the tip
stock_leaves_rack_no_tooth = it and the backlash allowance leave the tool no tooth, or no space
rack_tool_is_pointed = The tool's own flanks meet { $size } short of its addendum, so it is pointed and cannot reach the root.
lower_tool_addendum_or_pressure_angle = Lower the tool's addendum or the pressure angle.
rack_tip_radius_is_too_large = The tool's tip radius of { $asked } is too large for its tooth, which has room for { $largest }; that was used.
set_tip_radius_to_modules_or_less = Set the tip radius to { $modules } modules or less.
least_that_avoids_undercut = the least that avoids undercut
must_be_greater_than_pressure_angle = it must be greater than the pressure angle
protuberance_ramp_is_too_long = it must be far enough below the pressure angle for the ramp to end under the pitch line
shaper_has_too_few_teeth = there are too few for this profile

## Profiles

numbers_make_no_profile = these numbers do not make the profile “{ $title }”

## Rolled

outer_diameter = Outer diameter
outer_diameter_help = Over the tips.
ratchet_root_diameter_help = Through the bottoms of the spaces. Auto is nine tenths of the outer diameter.
pin_radius = Pin radius
pin_radius_help = The radius of each pin.
spline_title = Straight-sided spline
inner_diameter = Inner diameter
spline_inner_diameter_help = The root of a shaft, or the bore of a hub. Auto is 13/16 of the outer diameter.
key_width = Key width
key_width_help = Between the parallel sides of each key. Auto is 9/8 of the outer diameter over the teeth.
polygon_title = Regular polygon
across_flats = Across flats
across_flats_help = Twice the distance from the axis to a side.
polygon_needs_at_least_3_sides = a polygon needs at least 3 sides
sprocket_title = Roller-chain sprocket
chain_pitch = Chain pitch
chain_pitch_help = From one roller to the next.
roller_diameter = Roller diameter
roller_diameter_help = The diameter of the chain's rollers. Auto is 67 % of the pitch.
ratchet_title = Ratchet wheel
face_angle = Face angle
face_angle_help = Between the steep face and the radius; positive opens the space.
tip_land_help = What is left of the outer circle on each tooth.
cycloidal_disc_title = Cycloidal disc
lobes = Lobes
lobes_help = The disc has one lobe fewer than its ring has pins.
eccentricity = Eccentricity
eccentricity_help = Between the axes of the disc and of the pin ring.
pin_ring_title = Ring of pins
eccentric_circle_title = Eccentric circle
radius = Radius
circle_radius_help = The radius of the pin, or of the cutter.
throw = Throw
throw_help = From the axis to the circle's centre, along y.
must_be_less_than_outer_diameter = it must be less than the outer diameter
keys_would_meet_above_inner_diameter = the keys would meet above the inner diameter
sprocket_has_too_few_teeth = a sprocket needs at least 6
roller_is_too_large = it must be less than 0.8 of the chain's pitch
roller_is_too_small = it is too small for this chain
tip_land_leaves_no_space = it leaves no room for a space
face_would_never_reach_root = the face would never reach the root
neighbouring_pins_would_overlap = neighbouring pins would overlap
eccentricity_is_too_large = it is too large for this ring of pins
pins_would_leave_no_disc = the pins would leave no disc
disc_curve_loops = The disc's curve loops, so the pins would cut into it. The outline is trimmed to what they leave.
disc_curve_loops_by = The disc's curve loops by up to { $size }, so the pins would cut into it. The outline is trimmed to what they leave.
lower_eccentricity_or_pin_radius = Lower the eccentricity or the pin radius, or enlarge the pin circle.

## Threads

major_diameter = Major diameter
major_diameter_help = The thread's nominal diameter.
pitch = Pitch
pitch_help = From one thread to the next, along the axis.
hand = Hand
thread_hand_help = The hand of the thread.
axial_module = Axial module
axial_module_help = The axial pitch divided by π.
reference_diameter = Reference diameter
worm_reference_diameter_help = Where thread and space are equally wide.
worm_pressure_angle_help = Of the straight line that makes the flank: axial for ZA, normal for the others.
metric_thread_title = Metric thread
thread_pitch_is_too_coarse = it is too coarse for this diameter
trapezoidal_thread_title = Trapezoidal thread
root_clearance = Root clearance
root_clearance_help = How far the root lies beyond the basic profile.
ball_screw_title = Ball-screw gothic arc
ball_circle_diameter = Ball circle diameter
ball_circle_diameter_help = Through the centres of the balls.
ball_diameter_help = The diameter of the balls.
conformity = Conformity
conformity_help = The radius of each arc divided by the ball's diameter.
contact_angle = Contact angle
contact_angle_help = Between the radius and the line to each point of contact.
depth = Depth
groove_depth_help = From the land to the bottom of the ball.
worm_za_title = Worm ZA, straight in the axial section
worm_zn_title = Worm ZN, straight in the normal section
worm_zi_title = Worm ZI, involute
worm_zk_title = Worm ZK, by a conical wheel
zk_reference_diameter_help = Where the wheel is half a normal pitch wide. The space that it cuts is slightly wider.
defining_wheel_diameter = Defining wheel's diameter
defining_wheel_diameter_help = The conical wheel that defines the flanks.
profile_flanks_meet_above_root = its flanks meet before they reach the root
groove_must_be_shallower_than_ball_radius = the groove must be shallower than the ball's radius, and the ball smaller than the screw
worm_diameter_is_too_small = it must be more than three modules
worm_flanks_meet_above_root = the flanks meet before they reach the root
defining_wheel_is_too_small = it must be more than eight modules
thread_comes_to_point_below_its_tip = the thread comes to a point below its tip

## Wheels

wheel_diameter_help = The wheel's greatest diameter, to its sharp corner.
width = Width
wheel_width_help = Between the wheel's faces.
corner_radius = Corner radius
corner_radius_help = Rounds the wheel's working corners.
wheel_1a1_title = Plain wheel 1A1
wheel_1v1_title = Bevelled wheel 1V1
bevel_angle = Bevel angle
bevel_angle_help = Between the rim and the axis. Positive falls away towards +x.
wheel_1e1_title = Vee wheel 1E1
included_angle = Included angle
vee_angle_help = Between the two flanks.
wheel_1f1_title = Round wheel 1F1
rim_radius = Rim radius
rim_radius_help = The radius of the rim's arc. Auto is half the width.
must_be_at_least_half_width = it must be at least half the width
wheel_is_too_small_for_rim = it is too small for this rim
