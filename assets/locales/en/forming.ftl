
## Angles

least_working_clearance = Least working clearance
least_working_rake = Least working rake
give_tool_more_clearance_there = Give the tool more clearance there, or relieve it in another direction.
clearance = Clearance
rake = Rake
inclination = Inclination
at_rest = Static
least_in_cut = Least in the cut
greatest_in_cut = Greatest in the cut
along_the_edge = along the edge
through_cut_at_worst_point = Through the cut, at the worst point

## Auxiliary

in_this_setting_it_sweeps_no = in this setting it sweeps no auxiliary surface; check its radii against the pitch radius
given = Given
auxiliary_surface_t = Auxiliary surface T
tool_bore_radius = Tool bore radius
tool_tip_radius = Tool tip radius
no_tool_of_this_kind_fits = No tool of this kind fits within the auxiliary surface T in this setting, so there is none.
take_smaller_tool = Take a smaller tool, or set its axis square to the teeth of T.
tool_axis = tool axis
trimmed_to_stay_inside_t = Trimmed to stay inside T
new_surface_would_leave_first_method_body = The new surface would leave the first method's body. Trimmed to stay inside, it falls short of it by up to { $size }.
new_surface_stays_inside_first_method_body = The new surface stays inside the first method's body.
sections_show_only_what_is_cut = The sections show only what is cut at the contact, and not the collision.

## Classify

class_0_motion_slides_part_along = Class 0: the motion slides the part along itself, so the tool is a copy of it.
class_1_fixed_whose_axodes_shrink = Class 1: a fixed { $kind }, whose axodes shrink to one line.
class_2_pair_of_equal_rotations = Class 2: a pair of equal rotations, which is an instantaneous translation.
class_2_instantaneous_rotation_part_rolls = Class 2: an instantaneous rotation. The part's { $part } rolls on the tool's { $tool }.
class_3_instantaneous_screw_part_rolls = Class 3: an instantaneous screw. The part's { $part } rolls and slides on the tool's { $tool }.

## Edges

turn_of_part_degrees = turn of the part, degrees
turn_of_hob_degrees = turn of the hob, degrees

## Findings

pieces_from_to = segments { $first } to { $last }
an_edge = an edge
near_place = near { $place }
left_uncut = The residual stock is up to { $size }.
limit_is_only_just_passed = The limit is only just passed: the residual stock is under the tolerance.
tool_surface_that_it_needs_lies = The tool surface that it needs lies up to { $size } from the usable one.
no_tool_can_touch = No tool can touch { $at }: its normal never comes square to the motion.
tool_flanks_meet_in_point_before = The tool's flanks meet in a point before they reach the floor of the space. Up to { $size } is left uncut on { $pieces }.
no_tool_can_enter_this_profile = No tool can enter this profile in this setting without cutting into the part.
found_profile_overhangs = The found profile overhangs, so its side faces cannot be flat. Relieve them, or change the setting.
tool_leaves_material = The tool leaves up to { $size } on { $at } of the drawing.
tool_cuts_into_drawing = The tool cuts up to { $size } into { $at } of the drawing.
tool_removes_whole_blank = The tool removes the whole blank.
move_tool_away_or_enlarge_blank = Move the tool away from the part, or take a larger blank.
tool_never_reaches_blank = The tool never reaches the blank, so it cuts nothing.
move_tool_towards_part = Move the tool towards the part, or check the size of the blank.
tool_cuts_through_part_axis = The tool cuts through the part's axis, so no core is left.
move_tool_away_from_part = Move the tool away from the part.
no_land_is_left = Neighbouring flutes or threads run into each other. No land is left, and the outside is cut back to a diameter of { $diameter }.
cut_less_deep = Cut less deep, or take a narrower tool, fewer grooves or a longer lead.
correct_tool_profile_or_its_setting = Correct the tool's profile or its setting; giving the drawing as the part finds the exact tool.
result_runs_on_far_beyond_part = The result runs on far beyond the part's own size, and is cut off { $near }.
setting_is_close_to_one = The setting is close to one that has no contact; move away from it.
no_contact_could_be_found = No contact could be found { $near }, so the result is { $size } off there.
change_setting_slightly = Change the setting slightly, or take another tolerance.
part_could_not_be_cut_again = The part could not be cut again with the tool that was found, so that tool is not confirmed.
change_setting_slightly_or_take = Change the setting slightly, or take a coarser tolerance.
groove_does_not_face_tool = The groove does not face the tool, which stands towards +y.
nothing_but_sliver_fits_into = Nothing but a sliver fits into this profile in this setting, so there is no tool.
turn_groove_when_loading_file_turn = Turn the groove; when loading a file, --turn does that.

## Gears

root_diameter = Root diameter
centre_distance = Centre distance
lead = Lead
rolling_pitch_radius = Generating pitch radius
transverse_pitch = Transverse pitch
tooth_thickness_transverse_arc = Tooth thickness (transverse arc)
tip_land = Tip land
flanks_meet_at_diameter = Flanks meet at diameter
form_diameter_transition_curve_starts = Root form diameter
base_diameter = Base diameter
spaces_in_span = Spaces in the span
teeth_in_span = Teeth in the span
span = Span
no_span_touches_these_flanks = No span touches these flanks.
pin_diameter = Pin diameter
size_over_pins = Size over pins
size_between_pins = Size between pins
ball_diameter = Ball diameter
size_over_balls = Size over balls
size_between_balls = Size between balls
pin_of_does_not_touch_these_flanks = A pin of { $pin } does not touch these flanks; give another pin diameter.
rack_pressure_angle_normal = Rack's pressure angle (normal)
least_pitch_radius_for_contact = Least pitch radius for contact
least_pitch_radius_without_undercut = Least pitch radius without undercut
pitch_radius_without_transition_curve = Pitch radius without root fillet
best_pitch_radius = Best pitch radius
smallest_that_does_not_undercut = the smallest that does not undercut, which leaves the lowest root fillet
tool_tips_strike_ring_tips = The tool's tips strike the ring's tips as they roll out of mesh (trochoid interference).
take_tool_with_fewer_teeth = Take a tool with fewer teeth, or enlarge the bore.
fed_in_or_drawn_out_radially = Fed in or drawn out radially, the tool trims the ring's tips by up to { $size } (trimming interference).
take_tool_with_fewer_teeth_enlarge = Take a tool with fewer teeth, enlarge the bore, or let the tool enter along its axis.
teeth_are_pointed = The teeth are pointed: their flanks meet at diameter { $meeting }, short of the tips' { $tips }.
lower_profile_shift_or_pressure_angle = Lower the profile shift or the pressure angle, or shorten the teeth.

## Intake

axial_section_is_drawn_as_z = an axial section is drawn as (z, radius), so all of it must lie above y = 0
wider_than_lead_allows = it is { $width } wide, but the lead and the number of grooves leave it only { $pitch }
is_too_small_to_be_profile = it is too small to be a profile
near_it_crosses_its_neighbour = near { $place } it crosses its neighbour, or the land or face that closes it into a body
its_ends_lie_at_radii = its ends lie at radii { $from } and { $to } from the axis, which is at (0, 0); both must be on one circle, such as the blank's
repeats_would_overlap = it spans { $angle }, so { $count } of them would overlap; each has { $pitch }
its_y_is_radius = its y is a radius, but reaches { $low }; draw only the half above the axis, which is y = 0
give_one_tooth_or_one_space = give one tooth or one space as an open chain
wider_than_pitch = it is { $width } wide, but the pitch is only { $pitch }
its_ends_lie_one_above_other = its ends lie one above the other, so the body would have no width; draw its faces too
whole_outline_must_surround_axis = a whole outline must surround the axis, which is at (0, 0); otherwise give one tooth or one space as an open chain
it_has_teeth =
    { $teeth ->
        [one] it has { $teeth } tooth
       *[other] it has { $teeth } teeth
    }
load_it_again_from_its_file = load it again from its file, which finds its axis and takes one space
turned_by_one_pitch = turned by one pitch of { $count }, the outline is off by { $misfit }, and { $limit } is allowed; { $hint }

## Largest tool

largest_safe_diameter = Largest safe diameter
wheel_diameter_sets_no_limit_here = The wheel's diameter sets no limit here.

## Pair

class_of_scheme = Class of the scheme
no_round_trip_could_be_made = No round trip could be made, so the conditions of forming are judged on the envelope alone.

## Parameters

helix_angle = Helix angle
helix_angle_help = At the outside diameter, or in a nut at the bore; 0 is straight. Give this or the lead.
hand_of_helix = Hand of helix
hand_help = Auto follows the sign of the helix angle or the lead, which is positive for the right hand.
wheel_diameter = Wheel diameter
tool_diameter_help = The outside diameter of the wheel or cutter. Give this or the centre distance.
ring_bore = Ring's bore
tool_diameter_help_diameter_inside = The diameter inside the tips of the ring. Give this or the centre distance.
core_of_diameter = Core, of the diameter
core_percent_help = The core that the wheel is to leave, as a percentage of the blank's diameter. Give this or the centre distance.
lead_help = The advance of the groove in one turn. Positive is right-handed; 0 is a straight groove.
grooves = Grooves
grooves_help = How many equal grooves, or starts, are spaced around the part.
blank_radius = Blank radius
blank_radius_help = The radius of the blank that the tool cuts into.
bore_radius = Bore radius
blank_radius_help_radius_of = The radius of the bore that the tool cuts into.
blank_height = Blank height
blank_height_help = The y of the blank's upper face.
drawn_in_section = Drawn in section
section_help = The section in which the part's profile or drawing is given. Auto follows a ready-made profile.
normal_section_at_radius = Normal section at radius
section_radius_help = The normal section is square to the helix of this radius. Auto takes the blank's.
centre_distance_help = From the part's axis to the tool's centre, along y.
axis_angle = Swivel angle
axis_angle_help = Between the two axes: 0 is parallel and 90 square. A right-hand groove wants a positive angle.
axis_angle_help_between_two = Between the two axes: 0 is parallel and 90 square. A right-hand groove wants a positive angle. Auto finds one at which a given part is cut exactly; a given tool is laid along the helix.
axial_shift = Axial shift
axial_shift_help = Moves the tool along its own axis, from where the two axes cross.
tilt = Tilt
tilt_help = Raises the tool's axis towards +y, out of the plane that is parallel to the part's axis.
turn_of_groove = Index angle
groove_turn_help = Turns the part anticlockwise about its axis before it meets the tool. Its sections are still given in its own frame. Auto is 0, or is found together with a swivel angle that is auto.
starts = Starts
starts_help = The number of threads.
teeth = Teeth
teeth_help = How many times the part's profile repeats in a turn.
tool_teeth = Tool's teeth
tool_teeth_help = How many times the tool's profile repeats in a turn.
pitch_radius = Pitch radius
pitch_radius_help = The part's circle that rolls on the tool's pitch line. Auto takes a ready-made profile's own.
tool_pitch_radius = Tool's pitch radius
tool_pitch_radius_help = The tool's circle that rolls on the part's line.
helix_angle_help_at_pitch = At the pitch circle. Positive is right-handed.
lead_help_lead_of = The lead of helical teeth; 0 is straight. Auto takes it from the helix angle.
rake_face_offset = Rake face offset
rake_offset_help = Places the rake face along the tool's axis, from where the axes are nearest.
pin_diameter_help = The measuring pin or ball, for involute teeth. Auto takes 1.7 modules.
tip_clearance = Tip clearance angle
clearance_angle_help = The cutter's teeth sink towards its axis at this angle behind the rake face.
reground_by = Reground by
reground_help = Also shows the part that the cutter makes once this much is ground off its face.
rolling_over_stroke_speed = Generating ÷ stroke speed
rolling_speed_help = For the working angles: the speed of the pitch circles against that of the stroke.
tool = Tool
tool_side_help = An enveloping tool is a ring whose axis lies on the part's side of the contact.
tool_pitch_radius_help_from_tool = From the tool's axis to the rack's pitch plane.
tool_hand = Tool's hand
tool_hand_help = The hand of the tool's thread.
least_clearance = Least clearance
least_clearance_help = A working clearance below this is a finding.

## Plots

axial_section = Axial section
end_section = Transverse section
normal_section = Normal section
result = Result
positions = Positions
raw_envelope = Raw envelope
cusps = Cusps
pitch_circle = Pitch circle
pitch_line = Pitch line
line_of_action = Line of action
pole = Pitch point
part = Part
cut_by_tool = Cut by the tool
drawing = Drawing
deviation_times = Deviation × { $scale }
cutting_edge = Cutting edge
tool_profile = Tool profile
allowed = Allowed
deviation = Deviation
along_the_drawing = along the drawing
uncut_gouged_microns = uncut (+), gouged (−), µm
mm_per_mm_of_tool_stroke = mm per mm of the tool's stroke
mm_per_turn_of_tool = mm per turn of the tool
mm_per_turn_of_part = mm per turn of the part
curvature = Curvature
along_the_result = along the result
across_contact_1_per_mm = across the contact, 1/mm
sliding = Sliding

## Regrinding

centre_distance_when_reground = Centre distance when reground
reground = Reground
reground_error_in_mid_flank = Reground: error in mid-flank
reground_greatest_error = Reground: greatest error
new = New
regrinding = Regrinding
along_the_profile = along the profile

## Rolling

inner_body_must_have_fewer_teeth = the inner body must have fewer teeth than the one around it
roll_on_larger_pitch_circle_of_part = Roll on a larger pitch circle of the part, so that every normal of the profile meets it.
roll_on_larger_pitch_circle = Roll on a larger pitch circle, shift the profile outwards, or take more teeth.
move_pitch_circle_nearer_to_corner = Move the pitch circle nearer to the corner, draw the corner with a radius or a relief groove, or accept the generated fillet.
roll_on_smaller_pitch_circle_of_part = Roll on a smaller pitch circle of the part, or make its spaces shallower.
change_centre_distance = Change the centre distance, so that every normal of the profile meets the part's pitch circle.
change_number_of_tool_teeth = Change the number of the tool's teeth, or enlarge the bore to shorten the ring's teeth.
take_tool_with_more_teeth = Take a tool with more teeth, lessen the centre distance, or make the spaces shallower.

## Scene

instantaneous_axis = instantaneous axis
part_axis = part axis

## Sides

x_y_at_z_0_facing = (x, y) at z = 0, facing +y; or (z, radius), or (across, y), as the section says
along_tool_axis_radius = (along the tool's axis, radius)
z_radius = (z, radius)
x_y_with_material_below = (x, y), with the material below
x_y_at_z_0_one = (x, y) at z = 0: one tooth space or tooth facing +y, or the whole outline
x_y_from_tool_axis_one = (x, y) from the tool's axis: one tooth facing the part, or the whole outline

## Sliding

straight_groove_has_no_axial_section = a straight groove has no axial section; give its transverse section
set_axis_angle_nearer_to_90 = Set the swivel angle nearer to 90° less the helix angle, or turn the groove so that it faces the tool.
try_another_axis_angle = Try another swivel angle, a smaller tool (less centre distance), or turn the groove about the part's axis.
give_hollow_corner_fillet_at_least = Draw the corner with a radius at least as large as the generated fillet, or accept that fillet.
change_axis_angle = Change the swivel angle, or take a smaller tool.
change_axis_angle_or_tilt = Change the swivel angle or the tilt, so that the tool's face can turn towards that stretch.
take_smaller_tool_by_moving = Take a smaller tool, by moving its axis nearer to the surface, or change the swivel angle or the tilt.

## Terms

blank_diameter = Blank diameter
blank_diameter_help = The diameter of the blank that the tool cuts into.
bore_diameter = Bore diameter
blank_diameter_help_diameter_of = The diameter of the bore that the tool cuts into.
pitch_diameter = Pitch diameter
pitch_diameter_help = The part's circle that rolls on the tool's pitch line.
tool_pitch_diameter = Tool's pitch diameter
tool_pitch_diameter_help = The diameter of the tool's pitch circle.
tip_radius = Tip radius
tip_diameter = Tip diameter
tip_diameter_help = The diameter of the circle through the tips.
root_radius = Root radius
root_diameter_help = Through the bottoms of the spaces.
tool_radius = Tool radius
tool_diameter = Tool diameter
tool_diameter_help_outside_diameter = The outside diameter of the tool.
pin_circle_radius = Pin circle radius
pin_circle_diameter = Pin circle diameter
pin_circle_diameter_help = Through the centres of the pins.
rolling_pitch_diameter = Generating pitch diameter
hand_contradicts_sign = it is right, but `{ $name }` is negative, which means left
disagrees_with_percentage = it disagrees with `{ $percent }`, which makes it { $implied }; set one of the two to auto
give_it_or_tool_diameter = give it or the tool's diameter
give_a_number = give a number
no_centre_distance_gives_this_size = no centre distance gives this size in this setting; change it, or give the centre distance
disagrees_with_centre_distance = it disagrees with the centre distance, which makes it { $implied }; set one of the two to auto
disagrees_with_helix_angle = it disagrees with the helix angle, which makes it { $lead }; set one of the two to auto
give_it_or_helix_angle = give it or the helix angle
helix_angle_at_that_diameter = Helix angle at that diameter

## Values

most_left_uncut = Maximum residual stock
deepest_gouge = Deepest gouge
tool_profile_height = Tool profile height
tool_profile_width = Tool profile width
groove_depth = Groove depth
groove_width = Groove width
angle_that_groove_spans = Angle that the groove spans
rake_angle_steeper_wall = Radial rake (steeper wall)
same_at_other_wall = Heel angle

## Wear

wear_of_diameter = Wear of the diameter
wear_help = Also finds the wheel's profile as it is dressed smaller by up to this much, and the error if it keeps the new one.
steps_of_wear = Steps of wear
wear_steps_help = How many worn profiles are found.
error_per_micron_of_distance = Error for 1 µm of centre distance
error_per_micron_of_shift = Error for 1 µm of axial shift
error_per_minute_of_angle = Error for 1′ of swivel angle
one_micron_of_distance = +1 µm of distance
one_micron_of_shift = +1 µm of shift
one_minute_of_angle = +1′ of angle
errors_of_setting = Errors of the setting
wheel_would_be_gone = the wheel would be gone; it can lose { $most } at most
worn = Worn
find_new_setting_for_that_diameter = Find a new setting for that diameter.
error_if_worn_wheel_is_not_corrected = Error if the worn wheel is not corrected
worn_profiles = Worn profiles
correction_of_profile = Correction of the profile
fuller_than_new_wheel_microns = fuller than the new wheel, µm
error_without_correction = Error without correction
degrees = degrees
groove = groove
wheel = wheel
shaft = shaft
part_word = part
ring = ring
shaper = shaper cutter
motion_word = motion
lead_is_too_short = must be at least { $least }, or 0 for straight, not { $lead }
plane = plane
helicoid = helicoid
cone = cone
hyperboloid = hyperboloid
translation = translation
rotation = rotation
screw = screw
undercut_beside_contact = A tool that touched { $at } would cut into the part just beside it.
undercut_elsewhere = A tool that touched { $at } would cut into the part elsewhere.
transition_curve_is_cut = The tool cannot form the inside corner, and generates a root fillet on { $at }.
formed_surface_has_cusp = The tool undercuts the surface formed by its { $pieces }, by up to { $size } { $near }.
formed_surface_is_cut_away = Another part of the tool cuts up to { $size } into the surface formed by its { $pieces }, { $near }.
worn_wheel_cannot_cut = At { $diameter } even the corrected wheel cannot cut the groove.
worn_wheel_leaves_uncut = At { $diameter } even the corrected wheel leaves { $size } uncut.
clearance_is_negative = The working clearance near { $place } is negative, so the flank rubs and the edge cannot cut: { $working }, against { $at_rest } at rest.
clearance_is_too_small = The working clearance near { $place } is too small: { $working }, against { $at_rest } at rest.
